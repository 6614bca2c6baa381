// Picks one level out of whatever text a program or a web page hands over.
import { Collection, loadCore, type Entry, type Game, type Source } from "../core";
import { gameNames, isGame } from "../games";

let loading: Promise<unknown> | undefined;

/** A failed download is tried again by the next call. */
async function ready(): Promise<void> {
  try {
    await (loading ??= loadCore());
  } catch (error) {
    loading = undefined;
    throw error;
  }
}

/** Rejects, with line and cause, if the level cannot be read. `number` counts from 1. */
export async function readLevel(
  text: string,
  game?: Game,
  number?: number,
): Promise<Entry & { source: Source }> {
  if (typeof text !== "string") throw new TypeError("the level must be a string: its text, or a link");
  if (game !== undefined && !isGame(game))
    throw new RangeError(`the game must be one of ${gameNames.join(", ")}`);
  await ready();
  const levels = new Collection(text, undefined, game);
  try {
    const { length } = levels.summary();
    const chosen = number ?? 1;
    if (!Number.isInteger(chosen) || chosen < 1 || chosen > length) {
      throw new RangeError(`there is no level ${chosen}: the text has ${length}`);
    }
    const { source, ...entry } = levels.entry(chosen - 1);
    if (!source) throw new Error(entry.fault);
    return { ...entry, source };
  } finally {
    levels.free();
  }
}
