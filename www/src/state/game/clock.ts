// The clock of a game that runs in real time. It runs only from the player's move on, so nothing
// happens behind their back after a reload, an undo or a look at another tab.
import { signal } from "@preact/signals";

export class Clock {
  readonly isRunning = signal(false);
  private timer: ReturnType<typeof setInterval> | undefined;

  /** Without `seconds` between its ticks, it never runs. */
  constructor(
    private readonly seconds: number | undefined,
    private readonly onTick: () => void,
    private readonly onStop: () => void,
  ) {}

  start(): void {
    if (!this.seconds || this.isRunning.peek()) return;
    this.isRunning.value = true;
    const isAway = (): boolean => document.hidden || document.querySelector("dialog") !== null;
    this.timer = setInterval(() => (isAway() ? this.stop() : this.onTick()), this.seconds * 1000);
  }

  stop(): void {
    if (!this.isRunning.peek()) return;
    clearInterval(this.timer);
    this.isRunning.value = false;
    this.onStop();
  }
}
