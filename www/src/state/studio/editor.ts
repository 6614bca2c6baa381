// The open draft, and its changes with their undo history.
import { batch, computed, signal, type ReadonlySignal } from "@preact/signals";
import {
  editText,
  partsOf,
  surveyText,
  type Edit,
  type Game,
  type Source,
  type Survey,
} from "../../core";
import { games } from "../../core/games";
import { showNews } from "../../core/notices";
import { drafts } from "../../store/records";
import { blankWork, LOOSE, workOf, type Work } from "./drafts";
import { historyOf, remembering, type History, type Step } from "./history";
import { draftsIn } from "./packs";
import { carried, movesCells, reversed, winOf } from "./solution";

export class Editor {
  /** The draft is read from the store, so a change in another tab shows at once. */
  readonly work: ReadonlySignal<Work>;
  readonly text = computed(() => this.work.value.text);
  /** In a game with fixed rules, the whole text is the level. */
  readonly parts = computed(() => partsOf(this.game, this.text.value));
  readonly plan = computed(() => this.work.value.plan);
  readonly metric = computed(() => this.work.value.metric);
  /** A draft in the bin can be neither changed nor played. */
  readonly isBinned = computed(() => this.work.value.binned > 0);
  readonly history = computed(() => historyOf(drafts.get(this.id)?.history));
  /** The drawing as a gesture has it so far. It is no part of the draft until the gesture ends. */
  readonly pending = signal<string | undefined>(undefined);
  private readonly shown = computed(() => this.pending.value ?? this.text.value);
  private readonly latest = computed(() => surveyText(this.game, this.shown.value));
  /** Rules that cannot be read give no brushes. */
  readonly hasSoundRules = computed(() => this.latest.value.brushes.length > 0);
  /** The last survey under rules that could be read. */
  private lastSound: Survey | undefined;
  /** While the rules are being typed and have a fault, the board keeps its looks. */
  readonly survey = computed((): Survey => {
    const survey = this.latest.value;
    if (this.hasSoundRules.value) return (this.lastSound = survey);
    const { brushes, eraser, sketch } = this.lastSound ?? survey;
    return { ...survey, brushes, eraser, sketch: { ...survey.sketch, faces: sketch.faces ?? [] } };
  });
  readonly ruleFaults = computed(() => this.survey.value.faults.filter(({ line }) => line));
  private readonly playable = computed(() => !this.isBinned.value && this.survey.value.playable);
  /** The level, if it can be played. It changes only when the level does. */
  readonly source = computed((): Source | undefined =>
    this.playable.value ? { game: this.game, text: this.playable.value } : undefined,
  );
  /** The author's solution, if it wins. No other plan is saved or shared as theirs. */
  readonly solution = computed(() => winOf(this.source.value, this.plan.value));
  /** Changes of one group that follow each other are undone together. */
  private group: string | undefined;

  /** A new draft is stored at its first change, in `pack`. */
  constructor(
    readonly game: Game,
    readonly id: string,
    pack = LOOSE,
  ) {
    const [, last] = draftsIn(pack).findLast(([, work]) => work.game === game) ?? [];
    const blank = { ...blankWork(game, last), pack };
    this.work = computed(() => workOf(drafts.get(id) ?? blank));
  }

  get hasOwnRules(): boolean {
    return games[this.game].hasOwnRules;
  }

  /** The whole text of a level under the present rules. Undo and Redo leave those alone. */
  withRules(level: string): string {
    const { rules, heading } = this.parts.peek();
    return rules + heading + level;
  }

  describe(changes: Partial<Work & { history: History }>): void {
    if (this.isBinned.peek()) return;
    const work = this.work.peek();
    drafts.update(this.id, (old) => ({ ...work, ...old, ...changes, updated: Date.now() }));
  }

  write(text: string, group?: string): void {
    if (text !== this.text.peek()) this.change({ text }, {}, group);
  }

  apply(edit: Edit): void {
    const [before, plan] = [this.drawing(), this.plan.peek()];
    const text = editText(this.game, before.text, edit);
    if (text === before.text || !movesCells(edit)) return this.write(text);
    const moved = carried(plan, before, [edit]);
    this.change({ text, plan: moved ?? plan }, moved === undefined ? { plan } : { edit });
  }

  /** Makes `plan` the author's solution, as a change that Undo takes back. */
  replaceSolution(plan: string): void {
    this.change({ plan }, { plan: this.plan.peek() });
  }

  commit(): void {
    batch(() => {
      this.write(this.shown.peek());
      this.pending.value = undefined;
    });
  }

  endGroup(): void {
    this.group = undefined;
  }

  undo(): void {
    const { past, future } = this.history.peek();
    const step = past.at(-1);
    if (!step) return;
    const edits = step.edit
      ? reversed(step.edit, { game: this.game, text: this.withRules(step.text) })
      : [];
    this.travel(step, edits, (left) => ({ past: past.slice(0, -1), future: [left, ...future] }));
  }

  redo(): void {
    const { past, future } = this.history.peek();
    const [step, ...rest] = future;
    if (!step) return;
    const edits = step.edit ? [step.edit] : [];
    this.travel(step, edits, (left) => ({ past: [...past, left], future: rest }));
  }

  private drawing(): Source {
    return { game: this.game, text: this.text.peek() };
  }

  private change(changes: Partial<Work>, back: Omit<Step, "text">, group?: string): void {
    const { past } = this.history.peek();
    const goesOn = group !== undefined && group === this.group;
    this.group = group;
    const steps = goesOn ? past : remembering(past, { ...back, text: this.parts.peek().level });
    this.describe({ ...changes, history: { past: steps, future: [] } });
  }

  /** `historyWith` puts the state that is left into the history. */
  private travel(to: Step, edits: Edit[], historyWith: (left: Step) => History): void {
    const [from, plan] = [this.drawing(), this.plan.peek()];
    const moved = to.plan === undefined ? carried(plan, from, edits) : undefined;
    // A solution that is replaced, or cannot move with the board, is kept whole for the way back.
    const left = {
      text: this.parts.peek().level,
      ...(moved === undefined ? { plan } : { edit: to.edit }),
    };
    this.endGroup();
    this.describe({
      text: this.withRules(to.text),
      plan: to.plan ?? moved ?? plan,
      history: historyWith(left),
    });
    // The board does not show this change.
    if (to.plan !== undefined && to.plan !== plan)
      showNews(to.plan ? "Your other solution is back." : "No solution is kept now.");
  }
}
