// The board being drawn: passes on gestures and keys, marks faults, and speaks to screen readers.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Camera } from "../../board/camera";
import { PanButtons, steer } from "../../board/CameraControls";
import { Rulers } from "../../board/Rulers";
import { Picture, type Mark } from "../../core";
import { games } from "../../core/games";
import { theme } from "../../state/page/theme";
import type { Cursor } from "../../state/studio/cursor";
import type { Studio } from "../../state/studio/studio";
import type { Tools } from "../../state/studio/tools";
import { copyText } from "../../ui/clipboard";
import { isTyping, useKeys, useOwned } from "../../ui/hooks";
import { directionOf, historyKey, isCommand, isConfirm, letterOf } from "../../ui/keys";

/** Returns whether the key acts at the cursor. */
function actAtCursor(cursor: Cursor, event: KeyboardEvent): boolean {
  const dir = directionOf(event);
  if (dir) cursor.step(dir, event.shiftKey);
  else if (isConfirm(event)) cursor.press();
  else if (!isCommand(event) && ["Delete", "Backspace"].includes(event.key)) cursor.erase();
  else return false;
  return true;
}

/** Returns whether the key acts on the selection. Text that is selected on the page keeps its keys. */
function actOnSelection(tools: Tools, event: KeyboardEvent): boolean {
  const [letter, { selection }] = [isCommand(event) ? letterOf(event) : "", tools];
  if (event.key === "Escape") tools.drop();
  else if (letter === "a") {
    tools.choose("select");
    selection.select();
  } else if (["c", "x"].includes(letter) && selection.area.peek() && !String(getSelection())) {
    selection.copy(copyText);
    if (letter === "x") selection.erase();
  } else return false;
  return true;
}

function acceptPastes({ tools, cursor }: Studio): () => void {
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (isTyping(event) || event.clipboardData?.files.length) return;
    if (!tools.selection.isCopied(text)) return;
    event.preventDefault();
    cursor.paste();
  };
  // This comes before the page's own listener, which would open the text as a level.
  addEventListener("paste", paste, true);
  return () => removeEventListener("paste", paste, true);
}

export function EditBoard({ studio, camera }: { studio: Studio; camera: Camera }): JSX.Element {
  const { editor, tools, cursor } = studio;
  const { sketch, faults, width, height } = editor.survey.value;
  const picture = useOwned(() => new Picture(editor.game, sketch), [sketch]);
  const element = useRef<HTMLDivElement>(null);
  const focus = (): void => element.current?.focus({ preventScroll: true });
  useLayoutEffect(() => void (document.activeElement?.matches("input, textarea") || focus()), []);
  useLayoutEffect(() => () => cursor.release(), []);
  useLayoutEffect(() => acceptPastes(studio), []);
  useKeys((event) => {
    const history = historyKey(event);
    if (actAtCursor(cursor, event)) focus();
    else if (history) tools[history]();
    else return actOnSelection(tools, event) || steer(camera, event);
    return true;
  });

  const problems = faults.flatMap(({ at }): Mark[] => (at ? [{ kind: "problem", at }] : []));
  const [marks, area] = [[...studio.analysis.marks.value, ...problems], tools.selection.area.value];
  const shown = cursor.isShown.value ? cursor.at.value : undefined;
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
        focus={cursor.at.value}
        camera={camera}
        onGesture={(gesture, isSecondary) => cursor.point(gesture, isSecondary)}
        takesSecondary
        overlay={(layout) => (
          <Rulers layout={layout} width={width} height={height} cursor={shown} selected={area} />
        )}
      />
      <PanButtons camera={camera} />
      <div class="visually-hidden">
        <p id="drawing-help">
          Arrow keys move, digits choose a brush, Space paints, Delete erases, E plays. With a line,
          a rectangle or a selection, Space marks its start and then its end.
        </p>
        <p aria-live="polite" data-testid="narration">
          {cursor.said}
        </p>
      </div>
    </div>
  );
}
