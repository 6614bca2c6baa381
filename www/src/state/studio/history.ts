// A draft's undo history. It is stored with the draft, so it outlasts a reload.
import type { Edit } from "../../core";

const MOST_UNDOS = 1000;
/** Every stroke stores the history again, so the history of a huge board is kept short. */
const MOST_CHARACTERS = 2_000_000;

/** What Undo or Redo leads to. */
export interface Step {
  /** The level, without any rules that its draft carries. */
  text: string;
  /** The author's solution, if the change replaced it or could not move it along. */
  plan?: string;
  /** The change, if it moved the board's cells, so that the solution has to move with them. */
  edit?: Edit;
}

/** Each list starts with its oldest step. */
export interface History {
  past: Step[];
  future: Step[];
}

function stepsOf(stored: unknown): Step[] {
  // Earlier releases stored each step as its drawing alone.
  const steps = (Array.isArray(stored) ? stored : []).map((step: unknown) =>
    typeof step === "string" ? { text: step } : (step as Partial<Step> | null),
  );
  const isSound = (step: Partial<Step> | null): step is Step =>
    typeof step?.text === "string" && typeof (step.plan ?? "") === "string";
  return steps.every(isSound) ? steps : [];
}

export function historyOf(stored: unknown): History {
  const { past, future } = (stored ?? {}) as Record<string, unknown>;
  return { past: stepsOf(past), future: stepsOf(future) };
}

/** Returns `past` with one more step, and without the oldest ones that no longer fit. */
export function remembering(past: Step[], step: Step): Step[] {
  const size = ({ text, plan = "" }: Step): number => text.length + plan.length;
  const kept = [...past.slice(1 - MOST_UNDOS), step];
  let characters = kept.reduce((sum, each) => sum + size(each), 0);
  while (characters > MOST_CHARACTERS && kept.length > 1) characters -= size(kept.shift()!);
  return kept;
}
