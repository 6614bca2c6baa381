// The editor: a draft on the stage, to be drawn or played, with its par and the shortcut check.
import {
  LoaderCircle,
  Pencil,
  Play,
  Redo2,
  RotateCcw,
  Share2,
  TriangleAlert,
  Undo2,
} from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { showNews } from "../app/notices";
import { useCamera } from "../board/Board";
import { ZoomButtons } from "../board/CameraControls";
import type { Fault, Game } from "../core";
import { games } from "../games";
import { isCommand, letterOf } from "../ui/keys";
import { PlayBoard } from "../play/PlayBoard";
import { Score } from "../play/Score";
import { ShareDialog } from "../play/ShareDialog";
import { Button } from "../ui/Button";
import { useKeys, useOwned, useTitle } from "../ui/hooks";
import { capitalised } from "../ui/words";
import { DetailsCard } from "./DetailsCard";
import { titleOf } from "./drafts";
import { EditBoard } from "./EditBoard";
import { Editor } from "./editor";
import { FilesCard } from "./FilesCard";
import { Palette } from "./Palette";
import { LivePar, parInWords } from "./par";
import { judge } from "./shortcut";
import { ShortcutCard } from "./ShortcutCard";
import { TrialLine } from "./Trial";
import "./studio.css";

function ParChip({ editor, par }: { editor: Editor; par: LivePar }): JSX.Element {
  const answer = par.answer.value;
  const isPlayable = editor.source.value !== undefined;
  const look = answer && answer.report.cost !== 0 ? answer.report.status : "";
  const busy = isPlayable && (answer?.running ?? true);
  return (
    <span class={`chip par ${look}`} role="status" aria-label="Par" aria-busy={busy}>
      {busy && <LoaderCircle size={14} class="spin" aria-hidden />}
      {answer ? parInWords(answer.report) : isPlayable ? "Solving…" : "No par yet"}
    </span>
  );
}

function faultInWords({ cause, at }: Fault): string {
  return capitalised(at ? `row ${at.row + 1}, column ${at.column + 1}: ${cause}` : cause);
}

/**
 * The first fault in words; the board marks them all. It keeps its room when empty, so the board
 * never jumps.
 */
function Faults({ faults: [first, ...others] }: { faults: Fault[] }): JSX.Element {
  return (
    <p
      class="faults"
      role="status"
      aria-label="Problems"
      title={others.slice(0, 20).map(faultInWords).join("\n")}
    >
      {first && <TriangleAlert size={16} aria-hidden />}
      <span>
        {first && faultInWords(first)}
        {others.length > 0 && ` (and ${others.length} more)`}
      </span>
    </p>
  );
}

function Toolbar(props: { editor: Editor; onShare: () => void }): JSX.Element {
  const { editor } = props;
  const trial = editor.trial.value;
  const { past, future } = editor.history.value;
  const standing = trial?.view.value.standing;
  const toggle = (): void => {
    if (editor.trial.peek()) editor.endTrial();
    else if (!editor.startTrial())
      showNews("Mend the level's problems first; then it can be played.");
  };
  useKeys((event) => !isCommand(event) && letterOf(event) === "e" && (toggle(), true));
  return (
    <div class="toolbar">
      <Button
        label="Undo"
        icon={Undo2}
        shortcut="Z"
        disabled={(standing?.done ?? past.length) === 0}
        onClick={() => (trial ?? editor).undo()}
      />
      <Button
        label="Redo"
        icon={Redo2}
        shortcut="Y"
        disabled={standing ? standing.done === standing.length : future.length === 0}
        onClick={() => (trial ?? editor).redo()}
      />
      {trial && (
        <Button label="Restart" icon={RotateCcw} shortcut="R" onClick={() => trial.restart()} />
      )}
      <Button label="Share" icon={Share2} disabled={!editor.source.value} onClick={props.onShare} />
      <Button
        label={trial ? "Edit" : "Play it"}
        icon={trial ? Pencil : Play}
        look="primary"
        shortcut="E"
        onClick={toggle}
      />
    </div>
  );
}

/** Give it a `key`, so that each draft starts afresh. */
export function StudioView({ game, id }: { game: Game; id: string }): JSX.Element {
  const editor = useOwned(() => new Editor(game, id), []);
  const par = useOwned(() => new LivePar(editor), []);
  const camera = useCamera(8, 76);
  const [sharing, setSharing] = useState(false);
  const [work, source, trial] = [editor.work.value, editor.source.value, editor.trial.value];
  const { width, height, counts, faults } = editor.survey.value;
  const report = par.answer.value?.report;
  const judgement = useMemo(
    () => judge(source, work.metric, work.plan, report),
    [source, work.metric, work.plan, report?.plan, report?.lower_bound],
  );
  const plan = "intended" in judgement ? work.plan : undefined;
  useTitle(`Editing ${titleOf(work)}`);

  return (
    <main class="play studio">
      <div class="stage">
        <div class="stage-top">
          <div class="level-heading">
            <div>
              <h1>{titleOf(work)}</h1>
              <p class="muted">
                {games[game].name} draft · {width} × {height}
                {work.author && ` · by ${work.author}`}
              </p>
            </div>
          </div>
          <div class="row scores">
            {trial ? (
              <Score state={trial} />
            ) : (
              counts.map((count) => <span class="chip soft">{count}</span>)
            )}
            <ParChip editor={editor} par={par} />
          </div>
        </div>
        <div class="board-tools">
          <ZoomButtons camera={camera} look="tool" />
        </div>
        {trial ? (
          <PlayBoard state={trial} camera={camera} />
        ) : (
          <EditBoard editor={editor} camera={camera} />
        )}
        <div class="tools">
          {trial ? (
            <TrialLine trial={trial} judgement={judgement} />
          ) : (
            <>
              <Faults faults={faults} />
              <Palette editor={editor} />
            </>
          )}
        </div>
        <Toolbar editor={editor} onShare={() => setSharing(true)} />
      </div>
      <div class="side">
        <FilesCard editor={editor} par={par} plan={plan} />
        <ShortcutCard editor={editor} par={par} judgement={judgement} />
        <DetailsCard editor={editor} />
      </div>
      {sharing && source && (
        <ShareDialog source={source} entry={work} plan={plan} onClose={() => setSharing(false)} />
      )}
    </main>
  );
}
