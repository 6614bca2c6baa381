// All about a draft that is not painted: its name, size and goal, turns and flips, and its text.
import {
  CaretsToAxisDashedHorizontal,
  CaretsToAxisDashedVertical,
  FileText,
  RotateCw,
  type LucideIcon,
} from "lucide-preact";
import type { JSX } from "preact";
import { cameraKeys } from "../board/CameraControls";
import type { Turn } from "../core";
import { games } from "../games";
import { Button } from "../ui/Button";
import { Field, Fold, NumberField, Select } from "../ui/fields";
import { KeyList } from "../ui/KeyList";
import type { Editor } from "./editor";

const LARGEST_SIDE = 255;

const turnButtons: Record<Turn, [string, LucideIcon]> = {
  rotate: ["Rotate", RotateCw],
  mirror: ["Mirror", CaretsToAxisDashedVertical],
  flip: ["Flip", CaretsToAxisDashedHorizontal],
};

const keys = [
  ["Arrows", "Move the cursor; with Shift, paint on the way"],
  ["1 to 0", "Choose a brush"],
  ["Space", "Paint"],
  ["Delete", "Erase"],
  ["Z, Y", "Undo, redo"],
  ["E", "Play, and edit again"],
  ...cameraKeys,
] as const;

function Words(props: { editor: Editor; label: string; name: "title" | "author" }): JSX.Element {
  const { editor, label, name } = props;
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          maxLength={200}
          value={editor.work.value[name]}
          onInput={(event) => editor.describe({ [name]: event.currentTarget.value })}
        />
      )}
    </Field>
  );
}

function Size({ editor }: { editor: Editor }): JSX.Element {
  const { width, height, goal } = editor.survey.value;
  const { metrics } = games[editor.game];
  const side = (label: string, name: "width" | "height", value: number): JSX.Element => (
    <NumberField
      label={label}
      value={value}
      placeholder={String(value)}
      min={1}
      max={LARGEST_SIDE}
      onChange={(size) => editor.apply({ kind: "resize", width, height, [name]: size ?? value })}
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
          min={0}
          max={LARGEST_SIDE ** 2}
          onChange={(blocks = 0) => editor.apply({ kind: "goal", blocks })}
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

export function DetailsCard({ editor }: { editor: Editor }): JSX.Element {
  const { turns } = editor.survey.value;
  const { text } = editor.work.value;
  return (
    <section class="card stack details" aria-label="About this level">
      <div class="fields">
        <Words editor={editor} label="Title" name="title" />
        <Words editor={editor} label="Author" name="author" />
      </div>
      <Size editor={editor} />
      {turns.length > 0 && (
        <div class="columns">
          {turns.map((turn) => {
            const [label, icon] = turnButtons[turn];
            const onClick = (): void => editor.apply({ kind: "turn", turn });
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
            onInput={(event) => editor.write(event.currentTarget.value, "typing")}
            onBlur={() => editor.endGroup()}
          />
        </Fold>
        <KeyList keys={keys} />
      </div>
    </section>
  );
}
