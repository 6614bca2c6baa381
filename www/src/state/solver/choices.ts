// The user's solver settings for each game, and the options that they come to.
import {
  encodings,
  type EncodingInfo,
  type Engine,
  type Game,
  type Metric,
  type Options,
  type Solver,
} from "../../core";
import { games } from "../../core/games";
import { preference, setPreference } from "../../store/settings";
import { fitted } from "../../workers/client";
import { megabytesPerWorker } from "../../workers/pool";
import { componentSwitches, leftOut } from "./components";
import { changesTo } from "./switches";

/** Stands for a number that was left empty. */
export const UNSET = -1;

/** The most that a horizon's field takes: no formula that deep fits into a worker's memory. */
export const MOST_HORIZON = 100_000;

export const defaultChoices = {
  engine: "auto" as Engine,
  /** Empty for the game's default, as are the encoding and the solver. */
  metric: "",
  encoding: "",
  solver: "",
  /** `NAME` or `no-NAME` for each switch that was changed, with spaces between. */
  switches: "",
  /** The same for the components of search, which are all on by default. */
  components: "",
  /** Among the best plans, find the best by the game's other metric. */
  breakTies: false,
  any: false,
  seconds: UNSET,
  megabytes: UNSET,
  threads: UNSET,
  firstHorizon: UNSET,
  lastHorizon: UNSET,
};

export const solvers: readonly (readonly [Solver, string])[] = [
  ["splr", "starts afresh at each horizon"],
  ["batsat", "keeps what it has learned from one horizon to the next"],
];

export type Choices = typeof defaultChoices;

export function choicesFor(game: Game): Choices {
  return preference(`solver ${game}`, defaultChoices);
}

export function choose(game: Game, changes: Partial<Choices>): void {
  setPreference(`solver ${game}`, changes);
}

export function given(number: number): number | undefined {
  return number === UNSET ? undefined : number;
}

export function metricOf(game: Game): Metric {
  const { metrics } = games[game];
  const { metric, encoding } = choicesFor(game);
  const implied = encodings(game).find(({ name }) => name === encoding)?.metric;
  return implied ?? metrics.find((each) => each === metric) ?? metrics[0];
}

export function otherMetricOf(game: Game): Metric | undefined {
  return games[game].metrics.find((metric) => metric !== metricOf(game));
}

/** The one chosen, or else the default for the metric. */
export function encodingOf(game: Game): EncodingInfo | undefined {
  const [all, { encoding }] = [encodings(game), choicesFor(game)];
  return (
    all.find(({ name }) => name === encoding) ?? all.find(({ metric }) => metric === metricOf(game))
  );
}

/** What the device allows, where the user has set no limits. */
export function usualLimits(game: Game): { threads?: number; megabytes: number } {
  const { threads } = fitted(game, { engine: choicesFor(game).engine });
  return { threads, megabytes: megabytesPerWorker() };
}

export function optionsFor(game: Game): Options {
  const choices = choicesFor(game);
  const encoding = encodingOf(game);
  const offered = changesTo(encoding?.switches ?? []);
  const options: Options = {
    engine: choices.engine,
    metric: metricOf(game),
    then: choices.breakTies ? otherMetricOf(game) : undefined,
    encoding: encoding?.name,
    switches: choices.switches.split(" ").filter((change) => offered.includes(change)),
    solver: solvers.find(([name]) => name === choices.solver)?.[0],
    any: choices.any,
    statistics: true,
    without: leftOut(choices.components, componentSwitches(game)),
    time_limit: given(choices.seconds),
    threads: given(choices.threads),
    min_horizon: given(choices.firstHorizon),
    max_horizon: given(choices.lastHorizon),
  };
  return fitted(game, options, given(choices.megabytes));
}
