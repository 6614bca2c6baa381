// Each route's view. A new view is one more entry in `views`.
import { comparePage } from "../views/compare/page";
import { dayOf, isDay } from "../state/daily/days";
import type { Game } from "../core";
import { games, isGame, needsScripts } from "../core/games";
import { readOne } from "../state/levels/library";
import { lessonBefore } from "../state/levels/packs";
import { lastLevelOf } from "../state/levels/shelf";
import { noteElsewhere } from "../state/levels/place";
import { OpeningError } from "../state/levels/problems";
import { resume } from "../state/levels/resuming";
import { go, href, parse, type Route } from "../state/page/router";
import { planOf } from "../state/solver/subject";
import { lazyView } from "../views/frame/Lazy";
import type { Page } from "../views/frame/page";
import {
  levelPage,
  listPage,
  packLinkPage,
  playPage,
  readingPage,
  scriptsPage,
  shelfPage,
} from "../views/levels/pages";
import { studioPage } from "../views/studio/page";

const DailyView = lazyView(async () => (await import("../views/daily/DailyView")).DailyView);
const EndlessView = lazyView(async () => (await import("../views/daily/EndlessView")).EndlessView);
const ExploreView = lazyView(
  async () => (await import("../views/explore/ExploreView")).ExploreView,
);
const FetchView = lazyView(async () => (await import("../views/levels/FetchView")).FetchView);
const GamesView = lazyView(async () => (await import("../views/levels/GamesView")).GamesView);
const SettingsView = lazyView(
  async () => (await import("../views/settings/SettingsView")).SettingsView,
);

/** With no collection named, it goes to the last place: on a first visit, the very first level. */
function play([key, level]: string[]): Page {
  if (key !== undefined) {
    const isFirstVisit = level === undefined && lastLevelOf(key) === 0;
    const lesson = isFirstVisit ? lessonBefore(key) : undefined;
    return shelfPage(lesson ?? key, (shelf) => levelPage(shelf, level));
  }
  const last = resume((address) => pageFor(parse(address)));
  if (last instanceof Promise) return readingPage(last);
  const [address, page] = last;
  return { ...page, visit: () => go(address, "replace") };
}

/** With `reviewIn`, which names a metric, the plan in the link is reviewed at once. */
function link(fragment = "", reviewIn?: string): Page {
  if (fragment.startsWith("#url="))
    return { content: <FetchView key={fragment} link={fragment} /> };
  if (fragment.startsWith("#v1.pack.")) return packLinkPage(fragment);
  const entry = readOne(fragment, "Shared level");
  const game = entry.source?.game ?? "sokoban";
  const metric = games[game].metrics.find((each) => each === reviewIn);
  if (reviewIn !== undefined && !metric)
    throw new Error(`${games[game].name} is not counted in “${reviewIn}”, as this address has it.`);
  const solutions = entry.solutions.map((linked) =>
    entry.source && planOf(entry.source, linked.plan)?.won === false
      ? { ...linked, title: "Game in progress" }
      : linked,
  );
  const page = playPage(
    { ...entry, solutions },
    { caption: `${games[game].name}, from a link`, list: href("levels", game) },
    entry.solutions[0]?.plan,
    metric,
  );
  return { ...page, visit: () => noteElsewhere(fragment) };
}

/** Throws unless `name` is that of a game with a generator. */
function generated(name?: string): Game {
  if (!isGame(name)) throw new Error("There is no such game.");
  if (games[name].hasOwnRules) throw new Error(`${games[name].name} has no generator.`);
  return name;
}

function examples([game]: string[]): Page {
  if (!isGame(game) || !games[game].hasOwnRules)
    throw new Error("There is nothing at this address.");
  return { content: <GamesView game={game} />, game };
}

function daily([name, date = dayOf()]: string[]): Page {
  const game = generated(name);
  if (!isDay(date))
    throw new Error(
      `“${date}” in this address is no date. Write it as YYYY-MM-DD, like ${dayOf()}.`,
    );
  const visit = (): void => noteElsewhere(href("daily", game, date));
  return { content: <DailyView key={`${game} ${date}`} game={game} date={date} />, game, visit };
}

function endless([name]: string[]): Page {
  const game = generated(name);
  const visit = (): void => noteElsewhere(href("endless", game));
  return { content: <EndlessView key={game} game={game} />, game, visit };
}

function explore([link = "", parameters = ""]: string[]): Page {
  if (!/^#(?!url=|v1\.pack\.)/.test(link)) throw new Error("This address has no level to explore.");
  const { source, title, fault } = readOne(link, "a shared level");
  if (!source) throw new OpeningError({ kind: "unplayable", title, fault });
  if (games[source.game].hasOwnRules)
    throw new Error(
      `There is no SAT engine for ${games[source.game].name}, so no formula to explore.`,
    );
  const level = { source, title, link, parameters };
  return { content: <ExploreView level={level} />, game: source.game };
}

const views: Record<string, (parts: string[]) => Page> = {
  "": play,
  play,
  link: ([fragment]) => link(fragment),
  review: ([metric = "", fragment]) => link(fragment, metric),
  levels: ([key, page]) => shelfPage(key, (shelf) => listPage(shelf, page)),
  games: examples,
  daily,
  endless,
  edit: studioPage,
  compare: comparePage,
  explore,
  shared: () => ({ content: <FetchView /> }),
  settings: () => ({ content: <SettingsView /> }),
};

/** Throws, with words for the user, if the route leads nowhere. */
export function pageFor({ name, parts }: Route): Page {
  const view = Object.hasOwn(views, name) ? views[name] : undefined;
  if (!view) throw new Error("There is nothing at this address.");
  return needsScripts(...parts) ? scriptsPage() : view(parts);
}
