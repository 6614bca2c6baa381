// Reads a collection's text: at once if that is sure to be quick, and else in a worker.
import { Collection, type Entry } from "../../core";
import { needsScripts, prepareFor } from "../../core/games";
import { readEntries, type CollectionText, type Overview } from "../../workers/reading";
import { watched } from "./activity";

/** Raised by a release that numbers some text's levels differently, with a migration beside it. */
export const READER = 2;

const LONGEST_QUICK_TEXT = 100_000;
/** A pack's link is compressed, and run lengths can stand for millions of moves or cells. */
const EXPANDS = /#v1\.pack\.|\d\(|\d{4}[a-z]/i;

export interface Contents extends Overview {
  entries: Entry[];
}

export function isQuickToRead({ text, game }: CollectionText): boolean {
  return text.length <= LONGEST_QUICK_TEXT && !EXPANDS.test(text) && !needsScripts(text, game);
}

/** Throws if nothing can be read. */
export function readAtOnce(text: CollectionText): Contents {
  const entries: Entry[] = [];
  return { entries, ...readEntries(Collection, text, ({ items }) => entries.push(...items)) };
}

/** `title` names the text while it is being read. */
export async function read(text: CollectionText, title = text.name): Promise<Contents> {
  await prepareFor(text.text, text.game);
  if (isQuickToRead(text)) return readAtOnce(text);
  return watched("reading", title, async ({ runTask, report }) => {
    const entries: Entry[] = [];
    const task = runTask("read", text, ({ items, done, total }) => {
      entries.push(...items);
      report({ done, total });
    });
    const overview = await task.done;
    // Only now is it known what a pack's link holds.
    await prepareFor(...new Set(entries.map(({ source }) => source?.game)), overview.summary.game);
    return { entries, ...overview };
  });
}
