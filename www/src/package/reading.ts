// Picks one level out of whatever a program or a web page hands over.
import { reach, readCollection, type Source } from "../core";
import { loadGames, loadScripts, prepareFor } from "../core/games";
import { GridplanError, refusing } from "./errors.js";
import { checkGame, warn } from "./options";
import type { Collection, Game, LevelInput, LevelOptions } from "./types.js";

let loading: Promise<unknown> | undefined;

/** Loads what `texts` need, which may name games too. The next call retries a failed download. */
export async function ready(...texts: (string | undefined)[]): Promise<void> {
  try {
    await (loading ??= loadGames());
  } catch (error) {
    loading = undefined;
    throw error;
  }
  await prepareFor(...texts);
}

/** A pack's link is compressed, so only a failure to read it shows that it may hold a script. */
function isSound(read: () => Collection): boolean {
  try {
    return read().levels.every(({ error }) => !error);
  } catch {
    return false;
  }
}

export async function readText(text: string, game?: Game, legend = ""): Promise<Collection> {
  await ready(text, game);
  if (game !== undefined) checkGame(game);
  if (typeof legend !== "string") throw new TypeError("the legend must be a string");
  const read = (): Collection =>
    refusing("level", () => readCollection(text, game, legend)) as Collection;
  if (text.includes("v1.pack.") && !isSound(read)) await loadScripts();
  return read();
}

/** Rejects, with line and cause, if the level cannot be read. */
export async function readLevel(
  input: LevelInput,
  { game, level: number = 1, legend }: LevelOptions,
): Promise<{ source: Source; title: string }> {
  const given: Partial<Record<"text" | "title", unknown>> & { game?: Game } =
    typeof input === "object" ? { ...input } : { text: input };
  if (typeof given.text !== "string")
    throw new TypeError("the level must be a string: its text, or a link");
  if (given.game !== undefined) {
    // A position, such as a cleared board, may not look like a level. So it is not searched for.
    await ready(given.game);
    checkGame(given.game);
    const source = { game: given.game, text: given.text };
    refusing("level", () => reach(source, ""));
    return { source, title: typeof given.title === "string" ? given.title : "" };
  }
  const { levels, warnings } = await readText(given.text, game, legend);
  const level = Number.isInteger(number) ? levels[number - 1] : undefined;
  if (!level) throw new RangeError(`there is no level ${number}: the text has ${levels.length}`);
  if (level.error) throw new GridplanError(level.error);
  [...warnings, ...level.warnings].forEach(warn);
  return { source: { game: level.game as Game, text: level.text }, title: level.title };
}
