// Which key means what, on any layout.
import type { Dir } from "../core";
import { STEPS } from "../core/steps";

const arrows: Record<string, Dir> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
};
const numpad: Record<string, Dir> = {
  Numpad8: "up",
  Numpad2: "down",
  Numpad4: "left",
  Numpad6: "right",
};
const letters: Record<string, Dir> = { w: "up", s: "down", a: "left", d: "right" };

export function isCommand(event: KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey;
}

/**
 * The letter that a key stands for, or else its name, in lower case. W, A, S and D are four places
 * on the keyboard, whatever is printed there. Any other key goes by its Latin letter, and where it
 * has none, by its place.
 */
export function letterOf(event: KeyboardEvent): string {
  const key = event.key.toLowerCase();
  const place = /^Key([A-Z])$/.exec(event.code)?.[1]?.toLowerCase();
  if (!place || !/^[a-z]$/.test(key)) return place ?? key;
  return !isCommand(event) && (place in letters || key in letters) ? place : key;
}

/** Arrows, the numpad and WASD. */
export function directionOf(event: KeyboardEvent): Dir | undefined {
  if (isCommand(event)) return undefined;
  return numpad[event.code] ?? arrows[event.key] ?? letters[letterOf(event)];
}

export function stepOf(event: KeyboardEvent): { x: number; y: number } | undefined {
  const dir = directionOf(event);
  return dir && STEPS[dir];
}

/** Z and Y, with Ctrl or without; Shift+Z redoes. U, Backspace and the numpad's 0 undo too. */
export function historyKey(event: KeyboardEvent): "undo" | "redo" | undefined {
  const letter = letterOf(event);
  if (letter === "y" || (letter === "z" && event.shiftKey)) return "redo";
  const isPlainUndo = ["u", "backspace"].includes(letter) || event.code === "Numpad0";
  return letter === "z" || (isPlainUndo && !isCommand(event)) ? "undo" : undefined;
}

/** X alone. In a game that has an action, it is that. */
export function isPlainX(event: KeyboardEvent): boolean {
  return letterOf(event) === "x" && !event.shiftKey && !isCommand(event);
}

/** The control that the event is on, within a shadow tree too. */
function controlOf(event: Event): Element | null {
  const [target] = event.composedPath();
  return target instanceof Element ? target.closest("button, a, summary, input, label") : null;
}

/** Those that got the focus from a pointer. It lingers there, though the user has moved on. */
let clicked = new WeakSet<Element>();

export function noteClickedControls(): void {
  const note = (event: Event): void => {
    const control = controlOf(event);
    const labelled = control instanceof HTMLLabelElement ? control.control : control;
    if (labelled) clicked.add(labelled);
  };
  addEventListener("pointerdown", note, true);
  addEventListener("keydown", ({ key }) => key === "Tab" && (clicked = new WeakSet()), true);
}

/** Space, Enter or the numpad's 5, unless they are for a control that was reached by keyboard. */
export function isConfirm(event: KeyboardEvent): boolean {
  const control = controlOf(event);
  const isPress = event.key === " " || event.key === "Enter";
  return event.code === "Numpad5" || (isPress && (!control || clicked.has(control)));
}
