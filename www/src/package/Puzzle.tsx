// What `<gridplan-puzzle>` shows. As a guest in another page it takes no focus, no outside key and
// no storage.
import { Redo2, RotateCcw, Sparkles, Square, Undo2 } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Board, useCamera } from "../board/Board";
import type { Camera } from "../board/camera";
import { PanButtons, steer, ZoomButtons } from "../board/CameraControls";
import { COMFORTABLE_CELL, fittingCell } from "../board/layout";
import type { Source, Theme } from "../core";
import { directionOf, historyKey, isCommand, isConfirm, isPlainX, letterOf } from "../ui/keys";
import { Messages, OwnButtons } from "../views/play/OwnRules";
import { ReplayBar } from "../views/play/ReplayBar";
import { Score } from "../views/play/Score";
import { GameState } from "../state/game/state";
import { SolverRun } from "../state/solver/run";
import { subjectOf, type Result } from "../state/solver/subject";
import { verdict } from "../state/solver/verdict";
import { Button } from "../ui/Button";
import { useOwned } from "../ui/hooks";
import { messageOf } from "../core/words";

interface Props {
  source: Source;
  title: string;
  theme: Theme;
  animated: boolean;
  onWin: (plan: string, assisted: boolean) => void;
}

function press(state: GameState, camera: Camera, event: KeyboardEvent): boolean {
  const [dir, history] = [directionOf(event), historyKey(event)];
  if (event.altKey || event.target instanceof HTMLInputElement) return false;
  if (dir) state.input({ kind: "arrow", dir, shift: event.shiftKey }, event.repeat);
  else if (isConfirm(event) || (state.manner?.hasAction && isPlainX(event)))
    state.input({ kind: "confirm" }, event.repeat);
  else if (history) state[history]();
  else if (!isCommand(event) && letterOf(event) === "r" && !state.manner?.forbidsRestart)
    state.restart();
  else if (event.key === "Escape") state.input({ kind: "cancel" });
  else return steer(camera, event);
  return true;
}

export function Puzzle({ source, title, theme, animated, onWin }: Props): JSX.Element {
  const state = useOwned(() => new GameState(source), []);
  const camera = useCamera();
  const [run, setRun] = useState<SolverRun | undefined>(undefined);
  const [refusal, setRefusal] = useState("");
  useLayoutEffect(() => () => run?.free(), [run]);
  useLayoutEffect(
    () =>
      state.standing.subscribe(({ won, origin }) => {
        const plan = won ? state.plan() : undefined;
        if (plan) onWin(plan, origin !== "player");
      }),
    [],
  );

  const start = (): void => {
    try {
      const onVerdict = ({ report }: Result): void => state.offerReplay(report.plan);
      setRun(new SolverRun(subjectOf({ source, title }, {}), { onVerdict }));
    } catch (error) {
      setRefusal(`The solver cannot start: ${messageOf(error)}`);
    }
  };

  const [isSolving, report] = [run?.phase.value === "solving", run?.report.value];
  const answer = isSolving ? "Solving…" : report ? verdict(report) : refusal;
  const { play, standing, movedAt } = state.view.value;
  const replay = state.replay.value;
  const { about } = state;
  return (
    <div
      class="puzzle"
      data-game={source.game}
      onKeyDown={(event) => press(state, camera, event) && event.preventDefault()}
    >
      <div class="row scores">
        <Score state={state} />
        <span class={answer ? "chip" : "visually-hidden"} role="status" aria-label="Solver">
          {answer}
        </span>
        {(camera.canZoomOut ||
          fittingCell(camera.frame.value, camera.room.value) < COMFORTABLE_CELL) && (
          <ZoomButtons camera={camera} look="quiet small icon" />
        )}
      </div>
      <div
        class="play-board"
        role="application"
        aria-label={`${about.name} board: ${title}`}
        aria-describedby="rows"
        tabIndex={0}
      >
        <Board
          source={play}
          camera={camera}
          isGuest
          theme={theme}
          movedAt={animated ? movedAt : undefined}
          focus={standing.focus}
          onGesture={(gesture) => state.input(gesture)}
        />
        <PanButtons camera={camera} />
      </div>
      <div class={state.manner ? "guidance telling" : "guidance"}>
        <Messages state={state} />
        {replay ? <ReplayBar state={state} replay={replay} /> : <p class="how-to">{about.aim}</p>}
      </div>
      <div class="toolbar">
        <Button label="Undo" icon={Undo2} look="icon" shortcut="Z" onClick={() => state.undo()} />
        <Button label="Redo" icon={Redo2} look="icon" shortcut="Y" onClick={() => state.redo()} />
        <Button
          label="Restart"
          icon={RotateCcw}
          look="icon"
          shortcut="R"
          onClick={() => state.restart()}
        />
        <Button
          label={isSolving ? "Stop" : "Solve"}
          icon={isSolving ? Square : Sparkles}
          onClick={() => (isSolving ? run?.stop() : start())}
        />
        <OwnButtons state={state} />
      </div>
      <div class="visually-hidden">
        <p id="rows">{play.rowsInWords().join(" ")}</p>
        <p aria-live="polite">{state.said}</p>
      </div>
    </div>
  );
}
