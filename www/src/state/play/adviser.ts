// Hints in steps, from the solver in the background: whether the game can still be won and at par,
// which piece to move, and the move. It also notices a lost game unasked, and learns why it is lost.
import { computed, effect, signal, untracked } from "@preact/signals";
import { games } from "../../core/games";
import { capitalised, cost } from "../../core/words";
import { settings } from "../../store/settings";
import type { Loss } from "../../wasm/worker";
import type { GameState } from "../game/state";
import { Job } from "../page/job";
import { boundsOf, Reviewer, type Review } from "./reviewer";
import { noteVerdicts } from "./verdicts";

/** How long the player must pause before the position is looked at. */
const QUIET_MILLISECONDS = 350;

/** A review has a distance for each move, and those of a longer game would hold up the page. */
const MOST_MOVES_CHECKED = 20_000;

const SECONDS = {
  /** To find out unasked whether the game is lost, and where and why. */
  checking: 6,
  /** A hint waits this long for a proof that its plan is the shortest. */
  proving: 1.5,
  /** After that, all workers look this long for any plan at all. */
  finding: 15,
};

const steps = ["verdict", "piece", "move"] as const;

export interface Hint {
  text: string;
  thinking?: boolean;
  /** The label of the step that follows, if one does. */
  more?: string;
  /** The last entry of the history from which the game is known to reach par, if it no longer can. */
  backToPar?: number;
}

export interface WayBack {
  /** The entry of the history just before the first position that is proven lost. */
  done: number;
  /** A plan from there was found. Otherwise the search ran out of time. */
  isWinnable: boolean;
}

export interface Lost {
  /** Absent while it is sought, and null if the level was never winnable. */
  back?: WayBack | null;
  /** Absent while it is sought. */
  why?: Loss;
}

/** A whole plan from the level's start, which hints follow for as long as the player does. */
interface Course {
  /** The player's moves when it was found. Before those it is no good plan. */
  from: string;
  plan: string;
  missed?: { par: number; lastAtPar: number };
}

/** Says nothing unless the level's optimum is proven, and the game is proven to exceed it. */
function missedPar({ distances, spent }: Review): Course["missed"] {
  const totals = distances.map((distance, done) => {
    const { lower, upper } = boundsOf(distance);
    return { least: spent[done]! + lower, most: spent[done]! + upper };
  });
  const par = totals[0]!.most;
  if (totals[0]!.least !== par || totals.at(-1)!.least <= par) return undefined;
  return { par, lastAtPar: totals.findLastIndex(({ most }) => most === par) };
}

export class Adviser {
  readonly hint = signal<Hint | undefined>(undefined);
  readonly lost = signal<Lost | undefined>(undefined);
  private readonly reviewer: Reviewer;
  private readonly thinking = new Job();
  private stepsGiven = 0;
  private course: Course | undefined;
  /** The moves that led to the first lost position, and the way back from there. */
  private lastLost: { from: string; attemptStart: number; back: WayBack | null } | undefined;
  private checkTimer: number | undefined;
  private readonly disposers: (() => void)[];

  /** `solutions` gives plans to fall back on, where the solver finds none in time. */
  constructor(
    private readonly state: GameState,
    private readonly solutions: () => string[],
  ) {
    this.reviewer = new Reviewer(state.source);
    // Walking can always be taken back, so only a push changes whether the game can be won.
    const situation = computed(() => {
      const { attemptStart, pushes, livesSpent } = state.standing.value;
      return `${attemptStart} ${pushes} ${livesSpent} ${state.loads.value}`;
    });
    const warns = computed(() => settings.value.warnWhenLost && !state.manner?.noVerdict);
    this.disposers = [
      state.standing.subscribe(() => this.forgetHint()),
      effect(() => {
        const [, isWanted] = [situation.value, warns.value];
        return untracked(() => this.watch(isWanted));
      }),
    ];
  }

  /** Each call goes one step further, until a piece has moved. */
  async giveHint(): Promise<void> {
    const { state } = this;
    if (this.thinking.isRunning.peek()) return;
    state.stopWatching();
    state.replayIsLatest.value = false;
    const played = state.plan();
    if (state.standing.peek().won) return this.tell({ text: "You have already won." });
    if (state.manner?.noVerdict)
      return this.tell({ text: `There is no hint: ${state.manner.noVerdict}.` });
    if (played === undefined)
      return this.tell({ text: "Hints never use a spent life. Undo it to get one." });
    if (this.lost.peek()) return this.sayLost();
    if (!this.restOfCourse(played) && !(await this.think(played))) return;
    if (this.lost.peek()) return void (this.hint.value = undefined);
    const rest = this.restOfCourse(played);
    if (rest) this.showStep(rest);
    else this.tell({ text: "No plan was found in time. Solve can look for longer." });
  }

  free(): void {
    this.forgetHint();
    this.disposers.forEach((dispose) => dispose());
    this.reviewer.free();
  }

  private restOfCourse(played: string): string | undefined {
    const { course, state } = this;
    const isOnIt = course && state.own.restOf(played, course.from) !== undefined;
    return isOnIt ? state.own.restOf(course.plan, played) : undefined;
  }

  private showStep(rest: string): void {
    const { own, manner } = this.state;
    // Rules that come from a file do not say which of their objects are pieces.
    const step = steps.filter((it) => !manner || it !== "piece")[this.stepsGiven++] ?? "move";
    if (step === "verdict")
      return this.tell({ ...this.verdict(), more: manner ? "Show the move" : "Which piece?" });
    const words = step === "piece" ? own.hintPiece(rest) : own.hint(rest);
    this.state.stopWatching();
    const more = step === "piece" ? "Show the move" : undefined;
    this.tell({ text: `${capitalised(words ?? "")}.`, more });
  }

  private verdict(): Hint {
    const missed = this.course?.missed;
    if (!missed) return { text: "This can still be won." };
    const par = cost(missed.par, games[this.state.source.game].metrics[0]);
    const backToPar = this.state.standing.peek().attemptStart + missed.lastAtPar;
    return { text: `This can still be won, but no longer in ${par}.`, backToPar };
  }

  private tell(hint: Hint): void {
    this.hint.value = hint;
    this.state.say(`Hint: ${hint.text}`);
  }

  private sayLost(): void {
    this.state.say(
      `There is no way to win from here. ${this.lost.peek()?.why?.cause ?? ""}`.trim(),
    );
  }

  private forgetHint(): void {
    if (this.thinking.isRunning.peek()) this.reviewer.stop();
    this.thinking.stop();
    this.hint.value = undefined;
  }

  /** Looks for a course from here. False if the player moved meanwhile. */
  private async think(played: string): Promise<boolean> {
    const { state, thinking } = this;
    clearTimeout(this.checkTimer);
    this.hint.value = { text: "Thinking…", thinking: true };
    const isDone = await thinking.run(async ({ solved }) => {
      let review: Review | undefined;
      const question = { plan: played, scope: "game", seconds: SECONDS.proving } as const;
      await this.reviewer.ask(question, (found, isFinal) =>
        this.hear(played, (review = found), isFinal),
      );
      if (review?.loss) return true;
      const options = { any: true, time_limit: SECONDS.finding };
      const report = review?.rest
        ? undefined
        : await solved(state.source, options, { after: played });
      if (report?.status === "unsolvable") this.noteLost({});
      const rest = review?.rest ?? report?.plan;
      const follows = (plan: string): boolean => Boolean(state.own.restOf(plan, played));
      const plan = rest ? `${played} ${rest}` : this.solutions().find(follows);
      this.course = plan ? { from: played, plan, missed: review && missedPar(review) } : undefined;
      return true;
    });
    const failure = thinking.failure.peek();
    if (failure) this.tell({ text: `There is no hint: ${failure.message}.` });
    return isDone === true;
  }

  private noteLost(lost: Lost): void {
    const before = this.lost.peek();
    this.lost.value = { ...before, ...lost };
    if (!before) this.sayLost();
  }

  /** Takes what a review of the player's game says about its being lost. */
  private hear(plan: string, review: Review, isFinal: boolean): void {
    const { distances, loss } = review;
    if (isFinal) noteVerdicts(this.state, plan, review);
    if (!loss) return;
    const { attemptStart } = this.state.standing.peek();
    const first = distances.findIndex(({ kind }) => kind === "lost");
    const before = distances[first - 1];
    const isWinnable = before !== undefined && boundsOf(before).upper < Infinity;
    if (before && !isWinnable && !isFinal) return this.noteLost({ why: loss });
    const back = before ? { done: attemptStart + first - 1, isWinnable } : null;
    this.lastLost = { from: this.state.plan(attemptStart + first) ?? "", attemptStart, back };
    this.noteLost({ why: loss, back });
  }

  /** Looks at a new situation, if that `isWanted`. The returned function ends the look. */
  private watch(isWanted: boolean): () => void {
    const { state, lastLost } = this;
    const { attemptStart, moves, pushes, livesSpent, won } = state.standing.peek();
    const check = (): void => {
      const plan = state.plan() ?? "";
      const question = { plan, scope: "unless-winnable", seconds: SECONDS.checking } as const;
      // Nobody asked, and no notice is no promise, so a failure goes untold.
      this.reviewer
        .ask(question, (review, isFinal) => this.hear(plan, review, isFinal))
        .catch(() => {});
    };
    if (isWanted && !won && pushes > 0 && livesSpent === 0 && moves <= MOST_MOVES_CHECKED) {
      // Moving on from a lost position leaves it lost, though other pieces may then be to blame.
      const isStillLost =
        lastLost?.attemptStart === attemptStart &&
        state.own.restOf(state.plan() ?? "", lastLost.from) !== undefined;
      if (isStillLost) this.lost.value = { back: lastLost.back };
      this.checkTimer = window.setTimeout(check, QUIET_MILLISECONDS);
    }
    return () => {
      clearTimeout(this.checkTimer);
      this.reviewer.stop();
      this.stepsGiven = 0;
      this.lost.value = undefined;
    };
  }
}
