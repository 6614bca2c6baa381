// What the explorer's board shows at the step in focus, and that in words.
import type { Mark, MarkKind, Sketch, Spot } from "../../core";
import { count } from "../../core/words";
import type { Core, CorePart, StepFrame } from "../../wasm/worker";
import type { Exploration } from "./exploration";

export interface Shown {
  step: number;
  /** Until the formula is read, there is none. */
  sketch?: Sketch;
  marks: Mark[];
  caption: string;
}

const marked = (kind: MarkKind, spots: Spot[]): Mark[] => spots.map((at) => ({ kind, at }));
const spotsOf = (parts: CorePart[]): Spot[] => parts.flatMap(({ spots }) => spots);

function coreMarks({ pieces, goals, spare_pieces }: Core): Mark[] {
  const blamed = marked("problem", spotsOf([...pieces, ...goals]));
  return [...blamed, ...marked("idle", spotsOf(spare_pieces))];
}

export function movesInWords({ moves, open_moves }: StepFrame): string {
  if (moves.length > 0) return moves.join(", ");
  return open_moves.length > 0 ? `${count(open_moves.length, "move")} still open` : "idle";
}

export function modelFrames({ verdict }: Exploration): StepFrame[] | undefined {
  const answer = verdict.answer.value;
  return answer?.status === "satisfied" ? answer.frames : undefined;
}

export function shownBy(exploration: Exploration): Shown {
  const [setup, overview] = [exploration.setup.value, exploration.overview.answer.value];
  const step = Math.min(setup.step, overview?.steps ?? 0);
  const model = setup.board === "model" ? modelFrames(exploration) : undefined;
  const frame = (model ?? exploration.propagation.answer.value?.frames)?.[step - 1];
  if (!frame) {
    const core = exploration.core.answer.value;
    const marks = core ? coreMarks(core) : [];
    const isBlamed = marks.some(({ kind }) => kind === "problem");
    const caption = isBlamed ? "The start. What is framed in red is to blame." : "The start.";
    return { step, sketch: overview?.start, marks, caption };
  }
  const arrows = frame.arrows.map(([at, dir]): Mark => ({ kind: { arrow: dir }, at }));
  const dots = frame.open.length > 0 ? " A dot marks an undecided cell." : "";
  return {
    step,
    sketch: frame.sketch,
    marks: [...marked("dot", dots ? frame.open : frame.spots), ...arrows],
    caption: `After step ${step}, ${model ? "in the model" : "by propagation"}: ${movesInWords(frame)}.${dots}`,
  };
}
