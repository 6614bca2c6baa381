// Holds a key that repeats to the pace that a level asks for.
import type { Input, Manner } from "../../core";

export class Pace {
  private last = { key: "", at: -Infinity };

  constructor(private readonly manner: Manner) {}

  /** Whether `input` may be played now. `isHeld` if it comes from a key that was not let go. */
  admits(input: Input, isHeld: boolean): boolean {
    const { repeatsAction, repeatSeconds, isThrottled } = this.manner;
    const [key, at] = ["dir" in input ? input.dir : "", performance.now()];
    const isPaced = isHeld || (isThrottled && key !== "" && key === this.last.key);
    if (isHeld && !key && !repeatsAction) return false;
    if (isPaced && at - this.last.at < repeatSeconds * 1000) return false;
    this.last = { key, at };
    return true;
  }
}
