// One level on the table: the player's own game, and perhaps a replay that is being watched in its
// place.
import { batch, computed, signal, type Signal } from "@preact/signals";
import {
  Play,
  type GameEvent,
  type Help,
  type Input,
  type Manner,
  type Origin,
  type SavedGame,
  type Source,
  type Standing,
} from "../../core";
import { games } from "../../core/games";
import { Clock } from "./clock";
import { Pace } from "./pace";
import { Replay } from "./replay";

/** `events` are those of the step that was just played, if the change was one. */
type Listener = (events: GameEvent[]) => void;

/** Storing a game at every tick of a fast clock would hold it up. */
const MILLISECONDS_BETWEEN_SAVES = 1000;

export class GameState {
  /** Only a level with rules of its own has one. */
  readonly manner: Manner | undefined;
  readonly about: Help & { name: string };
  readonly clock: Clock;
  /** Changes just when the player's own position or history does. */
  readonly standing: Signal<Standing>;
  /** Changes whenever the board must be drawn again. */
  readonly view: Signal<{ play: Play; standing: Standing; movedAt?: number }>;
  readonly replay = signal<Replay | undefined>(undefined);
  /**
   * The player has done nothing since the replay was offered, so its controls come before other
   * messages.
   */
  readonly replayIsLatest = signal(false);
  /** The last thing that happened, for a screen reader. */
  readonly said = signal("");
  /** The number of the orientation in which the board shows. */
  readonly orientation = signal(0);
  /** Counts the changes to the game and to its tree. */
  readonly edits = signal(0);
  /** Counts the times that the game has become another one at a stroke. */
  readonly loads = signal(0);

  /** Many ask for it after each move, and a long game's takes time to write. */
  private readonly wholePlan = computed(() => this.own.plan(this.standing.value.done));
  private readonly pace: Pace | undefined;
  private editedAt = 0;
  private readonly listeners = new Set<Listener>();
  private readonly editListeners = new Set<() => void>();

  constructor(
    readonly source: Source,
    readonly own = new Play(source),
  ) {
    this.manner = own.manner();
    this.about = this.manner ?? games[source.game];
    this.pace = this.manner && new Pace(this.manner);
    this.clock = new Clock(
      this.manner?.tickSeconds,
      () => this.tick(),
      () => this.noteEdit(),
    );
    this.standing = signal(this.own.standing());
    this.view = signal({ play: this.own, standing: this.standing.peek() });
  }

  /** The replay, while it is what the board shows. */
  get watched(): Replay | undefined {
    return this.view.value.play === this.own ? undefined : this.replay.value;
  }

  /** The replay, while it is watched or has just been offered. */
  get replayInFront(): Replay | undefined {
    return this.replayIsLatest.value ? this.replay.value : this.watched;
  }

  /** Hears of each change that the user makes to the game. A game that is restored is none. */
  onPlay(listener: Listener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Hears of those changes too, and of those that only the tree shows. */
  onEdit(listener: () => void): () => void {
    this.editListeners.add(listener);
    return () => this.editListeners.delete(listener);
  }

  /** The player's moves since the last restart; there is no plan once a life was spent. */
  plan(done?: number): string | undefined {
    return done === undefined ? this.wholePlan.peek() : this.own.plan(done);
  }

  /** The same of whatever the board shows. */
  shownPlan(): string | undefined {
    const { play, standing } = this.view.peek();
    return play.plan(standing.done);
  }

  /** The player's position as a level. */
  position(): Source {
    return { game: this.source.game, text: this.own.text() };
  }

  /** A move during a replay takes the game over from there. `isHeld` if a key repeats. */
  input(input: Input, isHeld = false): void {
    const passive = ["point", "leave", "cancel"].includes(input.kind);
    const { play, standing, movedAt } = this.view.peek();
    if (standing.won || (passive && play !== this.own)) return;
    if (!passive && this.pace) {
      // A key that is still down must not sweep away what its last move has to show or say.
      if (isHeld && (this.isAnimating || standing.messages.length > 0)) return;
      if (!this.pace.admits(input, isHeld)) return;
    }
    if (play !== this.own) this.takeOver();
    const { words, events } = this.own.input(input);
    const now = this.own.standing();
    if (now.node !== this.standing.peek().node) {
      this.clock.start();
      return this.change(() => (now.tally ? `${words} ${now.tally}.` : words), events);
    }
    this.view.value = {
      play: this.own,
      standing: now,
      movedAt: play === this.own ? movedAt : undefined,
    };
    if (!passive) this.say(words);
  }

  /**
   * The player's game goes on from the position in the replay. The start of their own game stays
   * theirs, whoever else has the same moves.
   */
  takeOver(): void {
    const [moves, replay] = [this.shownPlan() ?? "", this.replay.peek()];
    const isOwn = this.own.restOf(this.plan() ?? "", moves) !== undefined;
    const better = replay?.better;
    this.load(() => {
      this.own.adopt(moves, isOwn ? this.standing.peek().origin : (replay?.origin ?? "solver"));
      if (better) this.own.hint(better);
    });
  }

  /** A game may forbid it to the player, but a replay can always be stepped through. */
  get canUndo(): boolean {
    return this.view.value.standing.done > 0 && (!this.manner?.forbidsUndo || !!this.watched);
  }

  undo(): void {
    if (this.watched) return this.watched.stepBack();
    if (this.manner?.forbidsUndo) return this.say("This game has no undo.");
    if (this.standing.peek().done === 0) return this.input({ kind: "cancel" });
    this.change(() => (this.own.undo(), "Undone."));
  }

  redo(): void {
    if (this.watched) return this.watched.stepForward();
    const { done, length } = this.standing.peek();
    if (done === length) return;
    const { words, events } = this.own.redo();
    this.change(() => `Redone. ${words}`, events);
  }

  restart(): void {
    const { checkpoint } = this.standing.peek();
    this.change(() => {
      if (checkpoint)
        return (this.own.seek(checkpoint), "At the checkpoint. Restart again for the start.");
      this.own.restart();
      return this.manner?.forbidsUndo ? "Restarted." : "Restarted. Undo brings your game back.";
    });
  }

  spendLife(): void {
    this.change(() => (this.own.spendLife(), "You hold a wildcard again."));
  }

  goBackTo(done: number): void {
    this.change(() => (this.own.seek(done), "Went back."));
  }

  /** Goes to just after the next push or the one before, in whatever the board shows. */
  stepByPush(isForward: boolean): void {
    const { watched } = this;
    if (!watched) return this.change(() => (this.own.stepByPush(isForward), "Stepped by a push."));
    watched.play.stepByPush(isForward);
    watched.seek(watched.play.standing().done);
  }

  /** Goes to the line through `node` of the tree: to that node, or to so many steps on the line. */
  visit(node: number, depth?: number): void {
    this.load(() => this.own.visit(node, depth));
    this.say(`At move ${this.standing.peek().moves}.`);
  }

  /** Takes out what follows the first `depth` steps on the way to `node`. */
  prune(node: number, depth: number): void {
    this.load(() => this.own.prune(node, depth));
  }

  /** Restarts, and plays `plan`. Throws if the rules refuse it. */
  adopt(plan: string, origin: Origin): void {
    this.load(() => this.own.adopt(plan, origin));
  }

  noteEdit(): void {
    this.editedAt = performance.now();
    this.edits.value = this.edits.peek() + 1;
    this.editListeners.forEach((listener) => listener());
  }

  /** Plays imported `moves`, which the rules must allow. */
  playOn(moves: string, isFromStart: boolean): void {
    this.load(() => {
      if (isFromStart) this.own.restart();
      this.own.playOn(moves);
    });
  }

  /** False, with nothing changed, if one of the histories is not of this level. */
  restore(earlier: string[], saved: SavedGame): boolean {
    const restored = this.own.restore(earlier, saved);
    if (restored)
      batch(() => (this.show(), this.countLoad(), (this.edits.value = this.edits.peek() + 1)));
    return restored;
  }

  orient(orientation: number): void {
    if (orientation === this.orientation.peek()) return;
    const { play } = this.view.peek();
    for (const each of [this.own, this.replay.peek()?.play]) each?.orient(orientation);
    batch(() => {
      this.orientation.value = orientation;
      this.view.value = { play, standing: play.standing() };
    });
  }

  /**
   * Offers `plan` for watching from step `start`; no plan takes the offer back. Throws if the rules
   * refuse it.
   */
  offerReplay(plan?: string, start = 0, origin: Origin = "solver"): void {
    const old = this.replay.peek();
    // Whoever hears that the watching has stopped must not find the old replay still on offer.
    batch(() => {
      if (old && this.view.peek().play === old.play) this.stopWatching();
      this.replay.value = undefined;
    });
    old?.free();
    if (!plan) return;
    const replay: Replay = new Replay(this.source, plan, start, origin, (words) => {
      this.clock.stop();
      this.view.value = {
        play: replay.play,
        standing: replay.play.standing(),
        movedAt: performance.now(),
      };
      if (words) this.say(words);
    });
    if (this.orientation.peek()) replay.play.orient(this.orientation.peek());
    this.replay.value = replay;
    this.replayIsLatest.value = true;
  }

  /** Shows the player's own game, as it now looks. */
  stopWatching(): void {
    this.replay.peek()?.pause();
    this.view.value = { play: this.own, standing: this.own.standing() };
  }

  say(words: string): void {
    // A live region speaks only when its text changes.
    this.said.value = words === this.said.peek() ? `${words}\u00a0` : words;
  }

  free(): void {
    this.clock.stop();
    this.replay.peek()?.free();
    this.own.free();
  }

  private get isAnimating(): boolean {
    const { movedAt = -Infinity } = this.view.peek();
    return performance.now() - movedAt < this.own.seconds() * 1000;
  }

  private tick(): void {
    if (this.isAnimating) return;
    const { words, events } = this.own.tick();
    if (events.length === 0) return;
    batch(() => {
      this.show(performance.now());
      if (!this.clock.isRunning.peek()) this.say(words);
      else if (performance.now() - this.editedAt > MILLISECONDS_BETWEEN_SAVES) this.noteEdit();
      this.listeners.forEach((listener) => listener(events));
    });
  }

  private countLoad(): void {
    this.loads.value = this.loads.peek() + 1;
  }

  private load(act: () => void): void {
    this.change(() => (act(), this.countLoad()));
  }

  /** A change that has `events` is a step, and is animated. */
  private change(act: () => string | void, events?: GameEvent[]): void {
    batch(() => {
      const words = act();
      this.show(events && performance.now());
      if (words) this.say(words);
      this.noteEdit();
      this.listeners.forEach((listener) => listener(events ?? []));
    });
  }

  /** Puts the player's own game on the board, after a change to it. */
  private show(movedAt?: number): void {
    this.replay.peek()?.pause();
    this.replayIsLatest.value = false;
    const standing = this.own.standing();
    this.standing.value = standing;
    this.view.value = { play: this.own, standing, movedAt };
    const { won, messages, refusal } = standing;
    if (movedAt === undefined || won || refusal || messages.length > 0) this.clock.stop();
  }
}
