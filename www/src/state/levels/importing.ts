// Adds a text to the library: reads it, asks what is unclear, and stores it with its solutions.
import { fingerprint } from "../../core";
import { showError } from "../../core/notices";
import { messageOf } from "../../core/words";
import { collections } from "../../store/records";
import { interpret, type Interpretation } from "./interpreting";
import { askingBeforeLeaving } from "./leaving";
import { forgetFailure, loadShelf, shelve } from "./library";
import { OpeningError, wordsFor, type Problem } from "./problems";
import { ask, gameQuestion, legendQuestion, type Reading } from "./questions";
import { read, READER, type Contents } from "./reading";
import type { Shelf } from "./shelf";
import { takeSolutions } from "./solutionFiles";

const MOST_FAULTS_NAMED = 3;

export function problemsOf(shelf: Shelf): Problem[] {
  const { faulty } = shelf.summary;
  // A published game may have dozens, which are for its author and are shown in the studio.
  const warnings = shelf.hasOwnRules ? [] : shelf.summary.warnings;
  const problems = faulty.slice(0, MOST_FAULTS_NAMED).map((index): Problem => {
    const { title, fault } = shelf.entry(index + 1);
    return { kind: "unplayable", title, fault };
  });
  const levels = faulty.length - problems.length;
  if (levels > 0) problems.push({ kind: "more-unplayable", levels });
  return problems.concat(
    warnings.map(({ message }) => ({ kind: "reader-warning", warning: message })),
  );
}

type Levels = Pick<Contents, "summary" | "entries">;

function firstFault({ summary, entries }: Levels): string {
  return entries[summary.faulty[0] ?? 0]?.fault ?? "";
}

export function askForLegend(
  { text, contents, refusal, guesses }: Omit<Interpretation, "contents"> & { contents?: Levels },
  name: string,
): Promise<Reading | undefined> {
  const { alphabet = "", game } = contents?.summary ?? {};
  const fault = contents ? firstFault(contents) : messageOf(refusal);
  return ask(legendQuestion, { text, name, alphabet, game, fault, guesses });
}

/** Resolves to nothing if the user gives up. Throws if a legend is needed and not given. */
async function askWhatIsUnclear(found: Interpretation, name: string): Promise<Reading | undefined> {
  const { contents, guesses } = found;
  if (!contents) {
    const reading = guesses.length > 0 && (await askForLegend(found, name));
    if (!reading) throw found.refusal;
    return reading;
  }
  const { length, faulty, alphabet, doubt } = contents.summary;
  if (guesses.length > 0 || (alphabet && faulty.length * 2 > length)) {
    const reading = await askForLegend(found, name);
    if (!reading && faulty.length === length)
      throw new OpeningError({ kind: "faulty", fault: firstFault(contents) });
    return reading ?? {};
  }
  if (doubt.length === 0) return {};
  const game = await ask(gameQuestion, { name, games: doubt });
  return game && { game };
}

/**
 * Nothing is asked if a reading is `given`, nor if a guess is one of those that the user has just
 * `accepted`. Resolves to nothing if the user gives up, and throws if nothing can be read.
 */
export async function addLevels(
  written: string,
  name: string,
  given?: Reading,
  accepted: Reading[] = [],
): Promise<Shelf | undefined> {
  const found: Interpretation = given
    ? { text: written, guesses: [] }
    : await interpret(written, name);
  const isAccepted = ({ game, legend }: Reading): boolean =>
    accepted.some((it) => it.game === game && it.legend === legend);
  const reading = given ?? found.guesses.find(isAccepted) ?? (await askWhatIsUnclear(found, name));
  if (!reading) return undefined;
  const [{ text }, { game, legend }] = [found, reading];
  const source = { text, name, game, legend, reader: READER };
  const contents = (game ? undefined : found.contents) ?? (await read(source));
  const { length, faulty } = contents.summary;
  if (length === 1 && faulty.length === 1)
    throw new OpeningError({ kind: "faulty", fault: firstFault(contents) });

  const key = fingerprint(`${game ?? ""}${legend ? ` ${legend}` : ""}\n${text}`);
  forgetFailure(key);
  // A text that is stored already keeps the numbers that its routes have.
  const isStored = collections.get(key) !== undefined;
  const shelf = isStored ? await loadShelf(key) : shelve(key, source, contents);
  const record = { ...source, title: shelf.name, added: Date.now() };
  if (!isStored) collections.update(key, (old) => old ?? record);
  askingBeforeLeaving(() => takeSolutions(shelf, isStored)).catch((cause: unknown) =>
    showError(wordsFor({ kind: "not-saved", name: `The solutions in ${name}`, cause })),
  );
  return shelf;
}
