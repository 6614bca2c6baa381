// A comparison of encodings: resuming it, its failures, and how its contenders look.
import { beforeEach, expect, test } from "vitest";
import { reload, until, visit, workers } from "./browser";
import { ROOM } from "./play";

beforeEach(() => visit());

async function latest() {
  return (await import("../../src/state/compare/keeping")).latestRace.value!;
}

async function programme(levels: number) {
  const { contendersFor } = await import("../../src/state/compare/contenders");
  const source = { game: "sokoban", text: ROOM } as const;
  const courses = Array.from({ length: levels }, (_, at) => ({
    number: at + 1,
    title: "",
    source,
  }));
  const contenders = contendersFor("sokoban").slice(0, 2);
  return { name: "Rooms", courses, contenders, seconds: 60, leftOut: 0 };
}

async function begin(levels: number) {
  (await import("../../src/state/compare/keeping")).begin(await programme(levels));
  return latest();
}

test("a reload keeps every result, and the race goes on from there", async () => {
  const first = await begin(15);
  await until(() => first.results.value.length === 28);
  await reload();
  const race = await latest();
  expect(race.results.value).toEqual(first.results.value);
  race.resume();
  await until(() => !race.job.isRunning.value);
  expect(race.results.value.map(({ report }) => report.status)).toEqual(Array(30).fill("optimal"));

  await begin(15);
  await reload();
  expect((await latest()).results.value).toEqual([]);
});

test("a race that holds its own reports, as a release stored it, opens and goes on", async () => {
  const { setPreference } = await import("../../src/store/settings");
  const reports = [{ status: "unknown", seconds: 60, horizons: [] }];
  setPreference("comparison", { saved: JSON.stringify({ ...(await programme(1)), reports }) });
  const race = await latest();
  race.resume();
  await until(() => !race.job.isRunning.value);
  await reload();
  const statuses = (await latest()).results.value.map(({ report }) => report.status);
  expect(statuses).toEqual(["unknown", "optimal"]);
});

test("a race with no workers stops with the cause, and scores nothing", async () => {
  workers.areBroken = true;
  const race = await begin(1);
  await until(() => !race.job.isRunning.value);
  expect(race.job.failure.value?.message).toContain("could not start");
  expect(race.results.value).toEqual([]);
  workers.areBroken = false;
  race.resume();
  await until(() => race.results.value.length === 2);
});

test("no two contenders look alike, in any game, with every ablation on both solvers", async () => {
  const { fixedGames } = await import("../../src/core/games");
  const { contendersFor, entrantsOf, styleOf, variantsOf } =
    await import("../../src/state/compare/contenders");
  for (const [game, ablates] of fixedGames().flatMap((it) => [
    [it, true] as const,
    [it, false] as const,
  ])) {
    const variants = contendersFor(game).flatMap((each) => variantsOf(each, "", ablates));
    const entrants = entrantsOf(variants, ["splr", "batsat"]);
    const styles = new Set(entrants.map(({ look }) => JSON.stringify(styleOf(look))));
    expect(styles.size, game).toBe(entrants.length);
  }
});
