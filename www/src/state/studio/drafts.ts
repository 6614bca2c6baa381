// Drafts as the editor sees them: a stored record, with every field of the editor's own made safe
// to use.
import { computed } from "@preact/signals";
import { href } from "../page/router";
import { blankText, type Game, type Metric, type Sheet } from "../../core";
import { games } from "../../core/games";
import { drafts, type Draft } from "../../store/records";

/** The key of the pack that holds every draft which is in no other. */
export const LOOSE = "drafts";

export interface Work extends Sheet {
  /** What par and the shortcut check count. */
  metric: Metric;
  pack: string;
  /** A pack's drafts are sorted by this number. A new one gets the time, which puts it last. */
  place: number;
  /** When it was put in the bin, or 0. */
  binned: number;
  /** The level as an imported file had it, with its par and solutions, as JSON; or empty. */
  imported: string;
  /** The rules that the draft had before they were changed, until the change is kept; or empty. */
  formerRules: string;
}

export type Keyed = [id: string, work: Work];

export function workOf(
  record: Partial<Work & Draft> & Pick<Work, "game" | "text" | "title">,
): Work {
  const words = (value: unknown): string => (typeof value === "string" ? value : "");
  const number = (value: unknown, usual: number): number =>
    typeof value === "number" ? value : usual;
  const { game, text, title } = record;
  const { metrics } = games[game];
  return {
    game,
    text,
    title,
    author: words(record.author),
    notes: words(record.notes),
    plan: words(record.plan),
    metric: metrics.find((metric) => metric === record.metric) ?? metrics[0],
    pack: words(record.pack) || LOOSE,
    place: number(record.place, record.updated ?? Date.now()),
    binned: number(record.binned, 0),
    imported: words(record.imported),
    formerRules: words(record.formerRules),
  };
}

/** In a game with rules of its own, it has those of the draft that it comes `after`. */
export function blankWork(game: Game, after?: Work): Work {
  const [text, formerRules] = [blankText(game, after?.text), after?.formerRules];
  return workOf({ game, text, title: "", formerRules });
}

/** Whether nothing has been drawn or written on the draft. */
export function isBlank({ game, text, title, author, notes }: Work): boolean {
  return !games[game].hasOwnRules && text === blankText(game) && !title && !author && !notes;
}

export function titleOf({ title }: { title: string }): string {
  return title.trim() || "Untitled level";
}

const latestFirst = computed(() =>
  drafts
    .entries()
    .sort(([, a], [, b]) => b.updated - a.updated)
    .map(([id, draft]): Keyed => [id, workOf(draft)]),
);

/** Lists the drafts that are not in the bin, the latest first. */
export function listDrafts(): Keyed[] {
  return latestFirst.value.filter(([, work]) => !work.binned);
}

export function listBinned(): Keyed[] {
  return latestFirst.value
    .filter(([, work]) => work.binned)
    .sort(([, a], [, b]) => b.binned - a.binned);
}

export function newId(): string {
  return Math.random().toString(36).slice(2, 12);
}

export function draftHref(game: Game, id: string): string {
  return href("edit", game, id);
}

/** A new draft is stored only once it is changed, so until then its address names its pack. */
export function newDraftHref(game: Game, pack: string): string {
  return href("edit", game, newId(), ...(pack === LOOSE ? [] : [pack]));
}

/** Returns the draft's key. */
export function storeDraft(work: Work): string {
  const [id, record] = [newId(), { ...work, updated: Date.now() }];
  drafts.update(id, () => record);
  return id;
}

/** Like `storeDraft`, but a level that is a draft of that pack already is not stored twice. */
export function addDraft(work: Work): string {
  const holdsIt = (draft: Work): boolean =>
    (["game", "text", "title", "pack"] as const).every((field) => draft[field] === work[field]) &&
    (["author", "notes", "plan"] as const).every((field) =>
      [draft[field], ""].includes(work[field]),
    );
  const id = listDrafts().find(([, draft]) => holdsIt(draft))?.[0];
  if (id) changeDraft(id, { updated: Date.now() });
  return id ?? storeDraft(work);
}

export function changeDraft(id: string, changes: Partial<Work & Draft>): void {
  // A draft with no place of its own is sorted by `updated`, and must not move when that changes.
  drafts.update(id, (old) => old && { place: old.updated, ...old, ...changes });
}
