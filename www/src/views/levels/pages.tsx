// The addresses of levels and collections: `#/play/COLLECTION/LEVEL`, `#/levels/COLLECTION/PAGE`,
// where the page may be `scores`, and the link of a whole pack.
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import type { Entry, Metric } from "../../core";
import { loadScripts } from "../../core/games";
import { capitalised, messageOf } from "../../core/words";
import { failureOf, findShelf } from "../../state/levels/library";
import { lastShelf, noteLevel } from "../../state/levels/place";
import { afterLesson } from "../../state/levels/packs";
import { OpeningError } from "../../state/levels/problems";
import { prepareLastShelf } from "../../state/levels/resuming";
import { Shelf } from "../../state/levels/shelf";
import { go, href, revisit, route } from "../../state/page/router";
import { collections } from "../../store/records";
import { lazyView } from "../frame/Lazy";
import { Failure, Waiting } from "../frame/Message";
import type { Page } from "../frame/page";
import type { Place } from "../play/LevelHeading";
import { PlayView } from "../play/PlayView";

const LevelsView = lazyView(async () => (await import("./LevelsView")).LevelsView);
const Unreadable = lazyView(async () => (await import("./LevelsView")).Unreadable);

/** Waits for a collection to be fetched or read, and then works out the address again. */
export function readingPage(reading: Promise<void>): Page {
  const waitingAt = route.peek();
  const visit = (): void => void reading.then(() => route.peek() === waitingAt && revisit());
  return { content: <Waiting title="Opening the collection" />, visit };
}

/** Waits for `work`, and says so if that fails. */
export function waitingPage(title: string, failed: string, work: () => Promise<void>): Page {
  const failure = signal("");
  const Outcome = (): JSX.Element =>
    failure.value ? <Failure title={failed} cause={failure.value} /> : <Waiting title={title} />;
  const visit = (): void =>
    void work().catch((error: unknown) => (failure.value = capitalised(messageOf(error))));
  return { content: <Outcome />, visit };
}

/** Loads the module for games that come from a file, and then works out the address again. */
export function scriptsPage(): Page {
  const waitingAt = route.peek();
  return waitingPage("Loading", "This cannot be opened", async () => {
    await loadScripts();
    if (route.peek() === waitingAt) revisit();
  });
}

/** Makes a page of the collection `key`, or else of the one that was last played. */
export function shelfPage(key: string | undefined, make: (shelf: Shelf) => Page): Page {
  let found;
  try {
    found = key === undefined ? (prepareLastShelf() ?? findShelf(lastShelf())) : findShelf(key);
  } catch (error) {
    if (key === undefined || !failureOf(key)) throw error;
    return { content: <Unreadable collection={key} cause={messageOf(error)} /> };
  }
  return found instanceof Shelf ? make(found) : readingPage(found);
}

export function playPage(entry: Entry, place: Place, plan?: string, reviewIn?: Metric): Page {
  const { source, title, fault } = entry;
  if (!source) throw new OpeningError({ kind: "unplayable", title, fault });
  const content = (
    <PlayView
      // Levels with the same board share an id, but each has its own title and plans.
      key={[entry.id, place.list, place.previous, plan, reviewIn].join(" ")}
      reviewIn={reviewIn}
      entry={entry}
      source={source}
      place={place}
      plan={plan}
    />
  );
  return { content, game: source.game };
}

/** With no `level` named, it shows the one that was last open: on a first visit, the first. */
export function levelPage(shelf: Shelf, level?: string): Page {
  const number = level === undefined ? shelf.current : shelf.whole(Number(level));
  if (!Number.isInteger(number) || number < 1 || number > shelf.length)
    throw new OpeningError({ kind: "no-such-level", collection: shelf.name, level: `${level}` });
  const beside = (step: 1 | -1): string | undefined => {
    const neighbour = shelf.playable(number + step, step);
    return neighbour === undefined ? undefined : shelf.href(neighbour);
  };
  const alone = collections.get(shelf.key) ? "Your levels" : shelf.name;
  const caption = shelf.length > 1 ? `${shelf.name}, ${number} of ${shelf.length}` : alone;
  const nextUnsolved = (): string | undefined => {
    const unsolved = shelf.nextUnsolved(number);
    return unsolved === undefined || unsolved === number ? undefined : shelf.href(unsolved);
  };
  const page = playPage(shelf.entry(number), {
    caption,
    nextUnsolved,
    edit: shelf.hasOwnRules ? href("edit", "levels", shelf.key, number) : undefined,
    list: href("levels", shelf.key),
    previous: beside(-1),
    next: beside(1) ?? afterLesson(shelf.key),
  });
  const visit = (): void => {
    noteLevel(shelf, number);
    if (number !== Number(level)) go(shelf.href(number), "replace");
  };
  return { ...page, visit };
}

export function listPage(shelf: Shelf, page?: string): Page {
  const content = (
    <LevelsView shelf={shelf} page={Math.floor(Number(page))} showsScores={page === "scores"} />
  );
  return { content, game: shelf.summary.game };
}

export function packLinkPage(fragment: string): Page {
  return waitingPage("Opening the pack", "This link cannot be opened", async () =>
    (await import("../../state/levels/opening")).openPackLink(fragment),
  );
}
