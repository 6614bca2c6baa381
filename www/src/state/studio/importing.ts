// Makes drafts of the levels of a collection, and remembers what the collection said of each.
import { batch } from "@preact/signals";
import type { CollectionRecord, Game, LevelRecord, Par } from "../../core";
import { go } from "../page/router";
import { addDraft, storeDraft, workOf, type Work } from "./drafts";
import { draftsIn, listPacks, newPack, packHref, wordsOf } from "./packs";
import { winOf } from "./solution";

/** `usual` is the game of a level whose own is not known. */
export function workFrom(level: LevelRecord, usual: Game): Work {
  const { text = "", title = "", author, notes, par, solutions = [] } = level;
  const imported = par || solutions.length > 0 ? JSON.stringify({ text, par, solutions }) : "";
  const game = level.game ?? usual;
  const plan = solutions.find((it) => winOf({ game, text }, it.plan))?.plan;
  return workOf({ game, text, title, author, notes, plan, imported });
}

/** Returns the level as its file had it. */
export function importedLevel({ imported }: Work): LevelRecord {
  try {
    return { ...(JSON.parse(imported) as LevelRecord) };
  } catch {
    return {};
  }
}

/** Returns the par that the draft's file stated, for as long as the drawing is the file's. */
export function statedPar(work: Work): Par | undefined {
  const { text, par } = importedLevel(work);
  return text === work.text ? par : undefined;
}

/** Puts the drafts at the end of a pack, in their order. Returns their keys. */
export function addToPack(pack: string, works: Work[]): string[] {
  const first = (draftsIn(pack).at(-1)?.[1].place ?? -1) + 1;
  // Looking for a draft that is there already takes a pass over all of them.
  const add = works.length === 1 ? addDraft : storeDraft;
  return batch(() => works.map((work, index) => add({ ...work, pack, place: first + index })));
}

/** Returns the collection's pack. One that was made before, and is unchanged, is not made twice. */
export function packOf(record: CollectionRecord, name: string, usual: Game): string {
  const { author = "", notes = "", levels = [] } = record;
  const title = record.title || name;
  const works = levels.map((level) => workFrom(level, usual));
  const gist = (all: Work[]): string =>
    JSON.stringify(all.map(({ text, title, notes }) => [text, title, notes]));
  const isIt = (key: string): boolean =>
    wordsOf(key).title === title && gist(draftsIn(key).map(([, work]) => work)) === gist(works);
  return (
    listPacks().find(isIt) ??
    batch(() => {
      const pack = newPack({ title, author, notes, game: usual });
      addToPack(pack, works);
      return pack;
    })
  );
}

export function openAsPack(record: CollectionRecord, name: string, usual: Game): void {
  go(packHref(packOf(record, name, usual)));
}
