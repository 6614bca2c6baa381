// The board being drawn: takes strokes and keys, marks faults, and speaks to screen readers.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { theme } from "../app/theme";
import { Board } from "../board/Board";
import type { Camera } from "../board/camera";
import { PanButtons, steer } from "../board/CameraControls";
import type { Gesture } from "../board/gestures";
import { cellInWords, Picture, type Dir, type Mark, type Spot } from "../core";
import { games } from "../games";
import { directionOf, historyKey, isCommand, isConfirm } from "../ui/keys";
import { useKeys, useOwned } from "../ui/hooks";
import type { Editor } from "./editor";
import { Rulers } from "./Rulers";

const offsets: Record<Dir, [number, number]> = {
  up: [-1, 0],
  down: [1, 0],
  left: [0, -1],
  right: [0, 1],
};

export function EditBoard({ editor, camera }: { editor: Editor; camera: Camera }): JSX.Element {
  const { sketch, faults, width, height, eraser } = editor.survey.value;
  const picture = useOwned(() => new Picture(editor.game, sketch), [sketch]);
  const element = useRef<HTMLDivElement>(null);
  // Keys can come faster than frames, so the cursor's place does not wait for one.
  const cursor = useRef<Spot>({ row: 1, column: 1 });
  const strokeEnd = useRef<Spot | undefined>(undefined);
  const [shown, setShown] = useState<Spot | undefined>(undefined);
  const [said, setSaid] = useState("");
  const focus = (): void => element.current?.focus({ preventScroll: true });
  useLayoutEffect(() => void (document.activeElement?.matches("input, textarea") || focus()), []);

  const moveTo = ({ row, column }: Spot): void => {
    const { margin } = picture.frame();
    const within = (index: number, size: number): number =>
      Math.max(-margin, Math.min(size - 1, index));
    cursor.current = { row: within(row, height), column: within(column, width) };
    setShown(cursor.current);
  };

  const onGesture = (gesture: Gesture): void => {
    if (gesture.kind === "point") moveTo(gesture.at);
    else if (gesture.kind === "leave") setShown(undefined);
    const at = gesture.kind === "point" && gesture.from ? gesture.at : undefined;
    if (at)
      editor.sketch({ kind: "paint", brush: editor.brush.peek(), at, after: strokeEnd.current });
    else if (gesture.kind === "cancel") editor.pending.value = undefined;
    else editor.commit();
    strokeEnd.current = at;
  };

  /** Moves the cursor, paints under it if there is a brush, and says what is there. */
  const visit = (to: Spot, brush?: string): void => {
    moveTo(to);
    if (brush !== undefined) editor.apply({ kind: "paint", brush, at: cursor.current });
    setSaid(cellInWords(editor.game, editor.survey.peek().sketch, cursor.current));
  };

  useKeys((event) => {
    const [dir, history] = [directionOf(event), historyKey(event)];
    const { row, column } = cursor.current;
    if (dir) {
      const [down, across] = offsets[dir];
      focus();
      visit(
        { row: row + down, column: column + across },
        event.shiftKey ? editor.brush.peek() : undefined,
      );
    } else if (isConfirm(event)) {
      focus();
      visit(cursor.current, editor.brush.peek());
    } else if (!isCommand(event) && ["Delete", "Backspace"].includes(event.key))
      visit(cursor.current, eraser);
    else if (history) editor[history]();
    else return steer(camera, event);
    return true;
  });

  const marks: Mark[] = faults.flatMap(({ at }) => (at ? [{ kind: "problem", at }] : []));
  return (
    <div
      ref={element}
      class="play-board edit-board"
      role="application"
      aria-label={`${games[editor.game].name} drawing board`}
      aria-describedby="drawing-help"
      tabIndex={0}
    >
      <Board
        source={picture}
        theme={theme.value}
        marks={shown ? [...marks, { kind: "cursor", at: shown }] : marks}
        focus={cursor.current}
        camera={camera}
        onGesture={onGesture}
        overlay={(layout) => (
          <Rulers layout={layout} width={width} height={height} cursor={shown} />
        )}
      />
      <PanButtons camera={camera} />
      <div class="visually-hidden">
        <p id="drawing-help">
          Arrow keys move, digits choose a brush, Space paints, Delete erases, E plays.
        </p>
        <p aria-live="polite" data-testid="narration">
          {said}
        </p>
      </div>
    </div>
  );
}
