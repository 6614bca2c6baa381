// The games, as Rust describes them. The one whose rules come from a file is in a larger module,
// which takes the first one's place when it is needed. What the first one has made goes on working.
import { aboutGames, loadCore, useModule, type About, type Game } from ".";

/** What lists and stored records need of that game until its module has described it. */
const SCRIPTED: About = {
  game: "puzzlescript",
  name: "PuzzleScript",
  metrics: ["moves"],
  ending: "txt",
  help: { aim: "", keys: "", touch: "", rules: [] },
  hasReverse: false,
  hasOwnRules: true,
  methods: [],
};

/** Its name, links and sources all have one of these. A false alarm costs only a download. */
const SIGNS_OF_A_SCRIPT = /puzzlescript|collisionlayers|winconditions|^[ \t]*objects\s*[(\n]/im;

/** Both are filled by `loadGames`. */
export const games = {} as Record<Game, About & About["help"]>;
export const gameNames: Game[] = [];

/** The games that a legend, a screenshot or the generator can give a level of. */
export function fixedGames(): Game[] {
  return gameNames.filter((game) => !games[game].hasOwnRules);
}

let hasScripts = false;

function learnGames(): void {
  const known = aboutGames();
  hasScripts = known.some(({ game }) => game === SCRIPTED.game);
  const all = hasScripts ? known : [...known, SCRIPTED];
  for (const about of all) games[about.game] = { ...about, ...about.help };
  gameNames.splice(0, Infinity, ...all.map(({ game }) => game));
}

/** Loads the main thread's WebAssembly module, and learns the games from it. */
export async function loadGames(): Promise<void> {
  await loadCore();
  learnGames();
}

/** Whether `loadScripts` must come before the use of these texts, addresses or names of games. */
export function needsScripts(...texts: (string | undefined)[]): boolean {
  return !hasScripts && texts.some((text = "") => SIGNS_OF_A_SCRIPT.test(text));
}

export async function loadScripts(): Promise<void> {
  try {
    const scripted = await import("../wasm/scripted");
    await scripted.default();
    useModule(scripted);
  } catch (cause) {
    const advice = "Check your connection, and reload the page.";
    throw new Error(`${SCRIPTED.name} could not be loaded. ${advice}`, { cause });
  }
  learnGames();
}

/** Loads that module if one of these needs it. */
export async function prepareFor(...texts: (string | undefined)[]): Promise<void> {
  if (needsScripts(...texts)) await loadScripts();
}

export function isGame(name: unknown): name is Game {
  return gameNames.includes(name as Game);
}
