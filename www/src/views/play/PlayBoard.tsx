// The board of a game in progress: takes keys and gestures, and speaks to screen readers.
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { animated, theme } from "../../state/page/theme";
import { Board } from "../../board/Board";
import type { Camera } from "../../board/camera";
import type { Gesture } from "../../board/gestures";
import { PanButtons, steer } from "../../board/CameraControls";
import type { Dir, Mark, Spot } from "../../core";
import { settings } from "../../store/settings";
import { useKeys } from "../../ui/hooks";
import { directionOf, historyKey, isCommand, isConfirm, isPlainX, letterOf } from "../../ui/keys";
import { acceptMoves } from "../../state/play/pasting";
import type { GameState } from "../../state/game/state";

/** Larger boards are explored cell by cell, since a list of them would be no help. */
const MOST_CELLS_LISTED = 2500;

/** A press that lasts this long asks what can reach what, and plays nothing. */
const LONG_PRESS_MILLISECONDS = 500;

function stepped({ row, column }: Spot, dir: Dir, rows: number, columns: number): Spot {
  const clamp = (index: number, size: number): number => Math.max(0, Math.min(size - 1, index));
  return {
    row: clamp(row + Number(dir === "down") - Number(dir === "up"), rows),
    column: clamp(column + Number(dir === "right") - Number(dir === "left"), columns),
  };
}

interface Props {
  state: GameState;
  camera: Camera;
  /** They are in the level's own orientation. */
  marks?: Mark[];
  /** The game that takes pasted moves, if that is not the one on the board. */
  pasteInto?: GameState;
}

export function PlayBoard({ state, camera, marks = [], pasteInto = state }: Props): JSX.Element {
  const { play, standing, movedAt } = state.view.value;
  const element = useRef<HTMLDivElement>(null);
  const [exploring, setExploring] = useState<Spot | undefined>(undefined);
  const frame = useMemo(() => state.own.frame(), [state, state.orientation.value]);
  const cells = frame.rows * frame.columns;
  const lit = state.orientation.value ? marks.map((mark) => play.placed(mark)) : marks;
  const focus = (): void => element.current?.focus({ preventScroll: true });
  useLayoutEffect(focus, []);
  useLayoutEffect(() => acceptMoves(pasteInto), [pasteInto]);

  const { showDeadCells } = settings.value;
  useLayoutEffect(() => play.showDeadCells(showDeadCells), [play, showDeadCells]);

  const explore = (spot: Spot | undefined, preface = ""): void => {
    state.clock.stop();
    setExploring(spot);
    state.say(spot ? preface + play.cellInWords(spot) : "Playing again.");
  };

  const pressedAt = useRef<number | undefined>(undefined);
  const take = (gesture: Gesture): void => {
    const held = performance.now() - (pressedAt.current ?? Infinity);
    const isPressed = gesture.kind === "point" && gesture.from !== undefined;
    pressedAt.current = isPressed ? (pressedAt.current ?? performance.now()) : undefined;
    const isLong = gesture.kind === "tap" && held >= LONG_PRESS_MILLISECONDS;
    state.input(isLong ? { ...gesture, kind: "inspect" } : gesture);
  };

  useKeys((event) => {
    const [dir, history, letter] = [
      directionOf(event),
      historyKey(event),
      isCommand(event) ? "" : letterOf(event),
    ];
    const acts = isConfirm(event) || (state.manner?.hasAction && isPlainX(event) && !exploring);
    if (dir || acts) focus();
    if (dir && exploring)
      explore(
        stepped(exploring, dir, frame.rows - 2 * frame.margin, frame.columns - 2 * frame.margin),
      );
    else if (dir) state.input({ kind: "arrow", dir, shift: event.shiftKey }, event.repeat);
    else if (isConfirm(event) && exploring) state.input({ kind: "inspect", at: exploring });
    else if (acts) state.input({ kind: "confirm" }, event.repeat);
    else if (history) state[history]();
    else if (letter === "," || letter === ".") state.stepByPush(letter === ".");
    else if (letter === "r" && !state.manner?.forbidsRestart) state.restart();
    else if (exploring && (letter === "x" || letter === "escape")) explore(undefined);
    else if (letter === "escape") state.input({ kind: "cancel" });
    else if (letter === "x") {
      const start = {
        row: Math.max(0, standing.focus.row),
        column: Math.max(0, standing.focus.column),
      };
      explore(
        start,
        "Exploring: arrows read the board, Enter asks what can reach what, X plays again. ",
      );
    } else return steer(camera, event);
    return true;
  });

  return (
    <>
      <div
        ref={element}
        class="play-board"
        role="application"
        aria-label={`${state.about.name} board`}
        aria-describedby="board-help"
        tabIndex={0}
      >
        <Board
          source={play}
          camera={camera}
          orientation={state.orientation.value}
          theme={theme.value}
          movedAt={animated.value ? movedAt : undefined}
          marks={exploring ? [...lit, { kind: "cursor", at: exploring }] : lit}
          focus={exploring ?? standing.focus}
          onGesture={take}
        />
        <PanButtons camera={camera} />
        {exploring && <p class="chip exploring">{play.cellInWords(exploring)} X plays again.</p>}
      </div>
      <div class="visually-hidden">
        <p id="board-help">
          {state.about.aim} Arrow keys play. {state.manner?.hasAction && "X acts. Shift with "}X
          explores the board in words, Z undoes, and R restarts.
        </p>
        <p aria-live="polite" data-testid="narration">
          {state.said}
        </p>
        {cells <= MOST_CELLS_LISTED && (
          <ul aria-label="Board in words">
            {play.rowsInWords().map((row, index) => (
              <li key={index}>{row}</li>
            ))}
          </ul>
        )}
      </div>
    </>
  );
}
