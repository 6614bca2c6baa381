// Solving in workers, replaying, hints, and the notice that a game is lost.
import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Page } from "@playwright/test";
import {
  button,
  downloaded,
  expect,
  gameStatus,
  hardLevel,
  heading,
  keys,
  largestLevel,
  open,
  openFile,
  planBox,
  solverStatus,
  test,
} from "./helpers";

const publicLevels =
  process.env.GRIDPLAN_LEVELS ?? resolve(import.meta.dirname, "../../../shared/levels");

async function expert(page: Page, settings: Record<string, string>) {
  await page.getByText("Expert settings").click();
  for (const [label, value] of Object.entries(settings)) {
    const field = page.getByLabel(label, { exact: true });
    await (/^\d+$/.test(value)
      ? field.fill(value).then(() => field.blur())
      : field.selectOption(value));
  }
}

async function solveReplayAndShare(page: Page, verdict: string | RegExp) {
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(verdict);
  await expect(page.getByRole("table", { name: "Horizons" })).toContainText(
    /satisfied\s*[\d.]+ m?s\s*\d/,
  );
  const slider = page.getByRole("slider", { name: "Replay position" });
  await slider.fill(String(Math.max(0, Number(await slider.getAttribute("max")) - 2)));
  await button(page, "Play").click();
  await expect(gameStatus(page)).toHaveText(/^Won/);

  await button(page, "Share").click();
  await page.getByLabel("Include the solution").check();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const friend = await (await page.context().browser()!.newContext()).newPage();
  await friend.goto(link);
  await expect(heading(friend)).toHaveText(await heading(page).innerText());
  await expect(planBox(friend)).toHaveValue(await planBox(page).inputValue());
  await friend.getByRole("slider").press("End");
  await expect(gameStatus(friend)).toHaveText(await gameStatus(page).innerText());
  await friend.context().close();
}

for (const [file, verdict] of [
  ["sokoban/Microban_155.xsb", "Optimal: 8 pushes"],
  ["snowman/andy.txt", "Optimal: 6 pushes"],
  ["puzznic/9x5-ps1-b22.prob.param", "Optimal: 10 moves"],
  ["plotting/plt0_3_3_3_2.prob", "Optimal: 5 shots"],
] as const) {
  test(`${file} is opened, solved by splr, replayed and shared`, async ({ page }) => {
    test.skip(!existsSync(publicLevels), "set GRIDPLAN_LEVELS to the public level sets");
    await page.goto("./");
    await openFile(page, basename(file), readFileSync(resolve(publicLevels, file)));
    await expect(page).toHaveURL(/play\/[0-9a-f]{16}\//);
    await solveReplayAndShare(page, verdict);
  });
}

test("a level of our own is solved by splr, replayed and shared", async ({ page }) => {
  await open(page, "snowman");
  await solveReplayAndShare(page, "Optimal: 3 pushes");
});

test("a replay steps, pauses, and leaves the player's game alone until they move", async ({
  page,
}) => {
  await open(page, "sokoban");
  await keys(page, "r");
  await planBox(page).fill("dRRurD");
  for (const name of ["Step forward", "Step forward", "Step forward", "Step back"])
    await button(page, name).click();
  await expect(gameStatus(page)).toHaveText("2 moves, 1 push");
  await button(page, "Back to my game").click();
  await expect(gameStatus(page)).toHaveText("1 move, 0 pushes");
  await button(page, "Step forward").click();
  await keys(page, "u");
  await expect(gameStatus(page)).toHaveText("4 moves, 2 pushes");

  await planBox(page).fill("rl".repeat(2000));
  await button(page, "Play").click();
  await button(page, "Pause").click();
  await expect(button(page, "Play")).toBeVisible();
  await planBox(page).fill("ddd");
  await expect(page.getByRole("alert")).toContainText(
    "step 3 (d) is illegal: a wall is in the way",
  );
});

test("an unsolvable level is proven so", async ({ page }) => {
  await open(page, "sokoban", "#####\n#$ .#\n# @ #\n#####");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Unsolvable");
});

test("the game plays on while solving, and Stop keeps the best plan and the bound", async ({
  page,
}) => {
  await open(page, "sokoban", hardLevel);
  await expert(page, { Fewest: "moves" });
  await button(page, "Solve").click();
  await expect(planBox(page)).not.toHaveValue("");
  await keys(page, "rr");
  await expect(gameStatus(page)).toHaveText("2 moves, 0 pushes");
  await button(page, "Stop").click();
  expect(await solverStatus(page).innerText()).toMatch(
    /^Solved: \d+ moves, and at least [1-9]\d+ needed/,
  );
  await page.getByRole("slider").press("End");
  await expect(gameStatus(page)).toHaveText(/^Won/);
});

test("a worker that runs out of memory is reported and replaced", async ({ page }) => {
  await open(page, "sokoban", hardLevel);
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  await expert(page, { "MB a worker": "4" });
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Stopped: memory limit/);
  await open(page, "plotting");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Optimal: 2 shots");
});

test("the cap on a worker's heap holds where an engine's own count does not", async ({ page }) => {
  await open(page, "sokoban", largestLevel("@$ ."));
  await expert(page, { "MB a worker": "1" });
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Stopped: memory limit/);
  await expect(page.getByRole("alert")).toContainText("One worker gave up: memory limit");
});

test("a trap is no memory limit unless an allocation failed", async ({ page }) => {
  await open(page, "sokoban", hardLevel);
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  // Of the two solvers, splr reads the clock.
  await expert(page, { "SAT solver": "splr" });
  const trap =
    'performance.now = Date.now = () => { throw new WebAssembly.RuntimeError("unreachable"); };';
  await page.route(/worker.*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: trap + (await response.text()) });
  });
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Stopped: a worker crashed \(unreachable\)/);
});

test("a setting that cannot be taken as it stands says so", async ({ page }) => {
  await open(page, "snowman");
  await page.getByRole("combobox", { name: "Engine" }).selectOption("search");
  await expert(page, { Workers: "100" });
  await expect(page.getByRole("alert")).toHaveText(
    "Changed from 100: this is a whole number from 1 to 64.",
  );
  await expect(
    page.getByText("In Snowman, search alone runs on 8 workers at most, not 64."),
  ).toBeVisible();
});

test("a worker that cannot start is reported and replaced", async ({ page }) => {
  await open(page, "sokoban", hardLevel);
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  await page.route(/worker.*\.js$/, (route) => route.abort(), { times: 1 });
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Stopped: a worker could not start/);
  await expect(page.getByRole("alert")).toContainText("could not start");
  await open(page, "puzznic");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Optimal: 3 moves");
});

test("encoding, horizons and workers are chosen in the settings", async ({ page }) => {
  await open(page, "sokoban");
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  await expert(page, { Fewest: "moves", "Last horizon": "4", Workers: "2" });
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Stopped: horizon limit; at least [56] moves/);
  await page.getByLabel("First horizon").fill("9");
  await button(page, "Solve").click();
  await expect(page.getByRole("alert")).toHaveText("The last horizon lies before the first.");
  await button(page, "Use the defaults").click();
  await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
  await page.getByLabel("Encoding", { exact: true }).selectOption("split");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Optimal: 6 moves");
  await expect(page.getByText("split encoding on")).toBeVisible();
});

test("Solve can start from the player's position", async ({ page }) => {
  await open(page, "sokoban");
  await keys(page, "dr");
  await page.getByLabel("Start from my position").check();
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Optimal: 2 pushes");
  await expect(page.getByRole("slider")).toHaveValue("2");
  await button(page, "Play").click();
  await expect(gameStatus(page)).toHaveText(/^Won: \d+ moves, 3 pushes/);
});

test("a level downloads for other tools", async ({ page }) => {
  await open(page, "sokoban");
  await page.getByText("Export", { exact: true }).click();
  for (const [format, ending, content] of [
    ["svg", ".svg", "<svg"],
    ["dimacs", ".cnf", "\np cnf "],
    ["asp", ".lp", "init("],
    ["pddl", "domain.pddl", "(define (domain"],
  ] as const) {
    await page.getByLabel("Format").selectOption(format);
    const file = await downloaded(page, () => button(page, "Download").click());
    expect([file.name.endsWith(ending), file.text.includes(content)], format).toEqual([true, true]);
  }
});
