// The draft on the stage, to be drawn or played, with its par and its faults.
import { useComputed } from "@preact/signals";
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
import { useCamera } from "../../board/Board";
import { ZoomButtons } from "../../board/CameraControls";
import type { Fault } from "../../core";
import { games } from "../../core/games";
import { capitalised } from "../../core/words";
import { titleOf } from "../../state/studio/drafts";
import { placeOf } from "../../state/studio/place";
import type { Studio } from "../../state/studio/studio";
import { parInWords } from "../../state/studio/wording";
import { Button } from "../../ui/Button";
import { useKeys } from "../../ui/hooks";
import { isCommand, letterOf } from "../../ui/keys";
import { LevelHeading } from "../play/LevelHeading";
import { Messages, OwnButtons } from "../play/OwnRules";
import { PlayBoard } from "../play/PlayBoard";
import { Score } from "../play/Score";
import { EditBoard } from "./EditBoard";
import { Palette } from "./Palette";
import { ToolButtons } from "./ToolButtons";
import { TrialLine } from "./Trial";

interface Props {
  studio: Studio;
  onShare: () => void;
}

function ParChip({ editor, par }: Pick<Studio, "editor" | "par">): JSX.Element {
  const [report, busy] = [par.report.value, par.isRunning.value];
  return (
    <span
      class={`chip par ${report && report.cost !== 0 ? report.status : ""}`}
      role="status"
      aria-label="Par"
      aria-busy={busy}
      title={`Par is the fewest ${editor.metric.value} that win`}
    >
      {busy && <LoaderCircle size={14} class="spin" aria-hidden />}
      {report ? parInWords(report) : busy ? "Solving…" : "No par yet"}
    </span>
  );
}

function faultInWords({ cause, at, line }: Fault): string {
  if (line !== undefined) return `Line ${line} of the rules: ${cause}`;
  return capitalised(at ? `row ${at.row + 1}, column ${at.column + 1}: ${cause}` : cause);
}

/**
 * Shows the first fault in words, or else the tip; the board marks all faults. It keeps its room
 * when empty, so the board never jumps.
 */
function Faults({ editor, par }: Pick<Studio, "editor" | "par">): JSX.Element {
  const { faults, tip } = editor.survey.value;
  // Warnings about rules that can be read are in the rules' own card.
  const [first, ...others] = faults.filter(({ line }) => !line || !editor.hasSoundRules.value);
  return (
    <p class="faults" title={others.slice(0, 20).map(faultInWords).join("\n")}>
      {first && <TriangleAlert size={16} aria-hidden />}
      <span role="status" aria-label="Problems">
        {first && faultInWords(first)}
        {others.length > 0 && ` (and ${others.length} more)`}
      </span>
      {!first && <span class="tip">{par.report.value?.cost ? "" : tip}</span>}
    </p>
  );
}

function Toolbar({ studio: { editor, tools, trial }, onShare }: Props): JSX.Element {
  const game = trial.game.value;
  const { past, future } = editor.history.value;
  const standing = game?.view.value.standing;
  useKeys((event) => !isCommand(event) && letterOf(event) === "e" && (trial.toggle(), true));
  return (
    <div class={game?.manner ? "toolbar crowded" : "toolbar"}>
      <Button
        label="Undo"
        icon={Undo2}
        shortcut="Z"
        repeats
        disabled={game ? !game.canUndo : past.length === 0}
        onClick={() => (game ?? tools).undo()}
      />
      <Button
        label="Redo"
        icon={Redo2}
        shortcut="Y"
        repeats
        disabled={standing ? standing.done === standing.length : future.length === 0}
        onClick={() => (game ?? tools).redo()}
      />
      {game && (
        <Button label="Restart" icon={RotateCcw} shortcut="R" onClick={() => game.restart()} />
      )}
      {game && <OwnButtons state={game} />}
      <Button label="Share" icon={Share2} disabled={!editor.source.value} onClick={onShare} />
      <Button
        label={game ? "Edit" : "Play it"}
        icon={game ? Pencil : Play}
        look="primary"
        shortcut="E"
        onClick={() => trial.toggle()}
      />
    </div>
  );
}

export function Stage({ studio, onShare }: Props): JSX.Element {
  const { editor, tools, par } = studio;
  const camera = useCamera(8, 76);
  const [work, game] = [editor.work.value, studio.trial.game.value];
  const { width, height, counts } = editor.survey.value;
  const place = useComputed(() => placeOf(editor)).value;
  return (
    <div class="stage">
      <div class="stage-top">
        <LevelHeading title={titleOf(work)} author={work.author} place={place}>
          {" "}
          · {games[editor.game].name} draft · {width} × {height}
        </LevelHeading>
        <div class="row scores">
          {game ? (
            <Score state={game} />
          ) : (
            counts.map((count) => <span class="chip soft">{count}</span>)
          )}
          <ParChip editor={editor} par={par} />
        </div>
      </div>
      <div class={game ? "board-tools" : "board-tools drawing"}>
        <ZoomButtons camera={camera} look="tool" />
        {!game && <ToolButtons tools={tools} />}
      </div>
      {game ? (
        <PlayBoard state={game} camera={camera} />
      ) : (
        <EditBoard studio={studio} camera={camera} />
      )}
      <div class="tools">
        {game ? (
          <>
            {game.manner && (
              <div class="guidance telling">
                <Messages state={game} />
              </div>
            )}
            <TrialLine studio={studio} game={game} />
          </>
        ) : (
          <>
            <Faults editor={editor} par={par} />
            <Palette studio={studio} />
          </>
        )}
      </div>
      <Toolbar studio={studio} onShare={onShare} />
    </div>
  );
}
