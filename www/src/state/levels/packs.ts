// Our own packs. A pack's key is its file's stem: the game for the first, and then such as `GAME-2`.
import firstPack from "../../../../levels/sokoban.sok?raw";
import type { Game } from "../../core";
import { gameNames, games, needsScripts, prepareFor } from "../../core/games";
import { href } from "../page/router";
import { OpeningError } from "./problems";

export const FIRST_PACK = "sokoban";

const keyOf = (path: string): string => /([^/]+)\.\w+$/.exec(path)?.[1] ?? "";
const paths = Object.keys(import.meta.glob(["../../../../levels/*.*", "!**/*.md"]));
const keys = paths.map(keyOf).sort();
const texts = new Map([[FIRST_PACK, firstPack]]);
let failure: Error | undefined;

/** Gives nothing if `key` is not that of a pack. */
export function gameOfPack(key: string): Game | undefined {
  return keys.includes(key) ? gameNames.find((game) => game === key.split("-")[0]) : undefined;
}

/** A new game may have no levels yet. Its tab then leads to the studio. */
export function hasPack(game: Game): boolean {
  return keys.includes(game);
}

export function packsOf(game: Game): string[] {
  return keys.filter((key) => gameOfPack(key) === game);
}

/** A pack that is a game of its own goes by the title in its source. */
export function packName(key: string, game: Game): string {
  const own = games[game].hasOwnRules ? /^title (.+)/m.exec(texts.get(key) ?? "")?.[1] : undefined;
  return own ?? games[game].name + key.slice(game.length).replace("-", " ");
}

export function addPacks(textsByPath: Record<string, string>): void {
  for (const [path, text] of Object.entries(textsByPath)) texts.set(keyOf(path), text);
}

/** Gives a pack's text, or else a promise: ask again when that resolves. */
export function packText(key: string): string | Promise<void> {
  const text = texts.get(key);
  if (text !== undefined && !needsScripts(key)) return text;
  if (failure) throw failure;
  return Promise.all([import("./morePacks"), prepareFor(key)]).then(
    ([{ morePacks }]) => addPacks(morePacks),
    () => void (failure = new OpeningError({ kind: "not-loaded" })),
  );
}

const LESSON = "-lesson";

/** The pack that teaches a game by playing, if `key` is the game's first pack and it has one. */
export function lessonBefore(key: string): string | undefined {
  return keys.find((each) => each === key + LESSON);
}

/** The address that follows the last level of a lesson. */
export function afterLesson(key: string): string | undefined {
  const game = key.endsWith(LESSON) ? gameOfPack(key) : undefined;
  return game && href("play", game, 1);
}
