// All about a draft that is not painted: its name, size and goal, turns and flips, and its text.
import {
  CaretsToAxisDashedHorizontal,
  CaretsToAxisDashedVertical,
  FileText,
  RotateCw,
  type LucideIcon,
} from "lucide-preact";
import type { JSX } from "preact";
import { cameraKeys } from "../../board/CameraControls";
import type { Turn } from "../../core";
import { games } from "../../core/games";
import { planOf } from "../../state/solver/subject";
import { ExportFold } from "../solver/folds";
import { Button } from "../../ui/Button";
import { Fold, NumberField, Select } from "../../ui/fields";
import { KeyList } from "../../ui/KeyList";
import { listPacks, packName } from "../../state/studio/packs";
import type { Studio } from "../../state/studio/studio";
import { toolKeys } from "./ToolButtons";
import { Words } from "./Words";

const LARGEST_SIDE = 255;

const turnButtons: Record<Turn, [string, LucideIcon]> = {
  rotate: ["Rotate", RotateCw],
  mirror: ["Mirror", CaretsToAxisDashedVertical],
  flip: ["Flip", CaretsToAxisDashedHorizontal],
};

const keys = [
  ["Arrows", "Move the cursor; with Shift, paint on the way"],
  ["1 to 0", "Choose a brush"],
  ["Space", "Paint; or start a shape or a selection, and end it"],
  ["Delete", "Erase, as does the right button"],
  ...toolKeys,
  ["Z, Y", "Undo, redo"],
  ["E", "Play, and edit again"],
  ["N, P", "The next and the previous level of the pack"],
  ...cameraKeys,
] as const;

function Size({ editor, tools }: Pick<Studio, "editor" | "tools">): JSX.Element {
  const { width, height, goal } = editor.survey.value;
  const { metrics } = games[editor.game];
  const side = (label: string, name: "width" | "height", value: number): JSX.Element => (
    <NumberField
      label={label}
      value={value}
      placeholder={String(value)}
      min={1}
      max={LARGEST_SIDE}
      onChange={(size) => tools.apply({ kind: "resize", width, height, [name]: size ?? value })}
    />
  );
  return (
    <div class="columns">
      {side("Width", "width", width)}
      {side("Height", "height", height)}
      {goal !== undefined && (
        <NumberField
          label="Goal"
          value={goal}
          placeholder="0"
          min={0}
          max={LARGEST_SIDE ** 2}
          onChange={(blocks = 0) => tools.apply({ kind: "goal", blocks })}
        />
      )}
      {metrics.length > 1 && (
        <Select
          label="Par counts"
          value={editor.work.value.metric}
          options={metrics.map((metric) => [metric, metric] as const)}
          onChange={(metric) => editor.describe({ metric })}
        />
      )}
    </div>
  );
}

/** Where the author has no solution, the solver's plan is the one that is filmed. */
function Export({ studio }: { studio: Studio }): JSX.Element | null {
  const [subject, report] = [studio.subject.value, studio.par.report.value];
  if (!subject) return null;
  const chosen = subject.chosen ?? planOf(subject.level.source, report?.plan);
  return <ExportFold subject={{ ...subject, chosen }} result={report && { subject, report }} />;
}

export function DetailsCard({ studio }: { studio: Studio }): JSX.Element {
  const { editor, tools } = studio;
  const { turns, goal, tip } = editor.survey.value;
  const { title, author, notes, pack } = editor.work.value;
  const text = editor.parts.value.level;
  const packs = listPacks();
  return (
    <section class="card stack details" aria-label="About this level">
      <div class="fields">
        <Words label="Title" value={title} onChange={(title) => editor.describe({ title })} />
        <Words label="Author" value={author} onChange={(author) => editor.describe({ author })} />
      </div>
      <Words
        label="Note for the player"
        rows={2}
        value={notes}
        onChange={(notes) => editor.describe({ notes })}
      />
      {packs.length > 1 && (
        <Select
          label="In the pack"
          value={pack}
          options={packs.map((key) => [key, packName(key)] as const)}
          onChange={(pack) => editor.describe({ pack, place: Date.now() })}
        />
      )}
      <Size editor={editor} tools={tools} />
      <p class="muted">
        {goal !== undefined && "The goal is how many blocks may be left. "}
        {tip}
      </p>
      {turns.length > 0 && (
        <div class="columns">
          {turns.map((turn) => {
            const [label, icon] = turnButtons[turn];
            const onClick = (): void => tools.apply({ kind: "turn", turn });
            return <Button key={turn} label={label} icon={icon} look="small" onClick={onClick} />;
          })}
        </div>
      )}
      <div>
        <Fold label="Text" icon={FileText}>
          <textarea
            aria-label="Level text"
            rows={Math.min(16, text.split("\n").length + 1)}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            value={text}
            onInput={(event) => editor.write(editor.withRules(event.currentTarget.value), "typing")}
            onBlur={() => editor.endGroup()}
          />
        </Fold>
        <Export studio={studio} />
        <KeyList keys={keys} />
      </div>
    </section>
  );
}
