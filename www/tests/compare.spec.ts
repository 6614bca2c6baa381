// Comparing encodings: scores, charts and the numbers as CSV.
import type { Page } from "@playwright/test";
import { csvParse } from "d3-dsv";
import { expectAccessible } from "./axe";
import {
  button,
  downloaded,
  expect,
  hardLevel,
  heading,
  keepAllControls,
  levels,
  openFile,
  phone,
  tab,
  test,
} from "./helpers";

const status = (page: Page) => page.getByRole("status", { name: "Comparison" });
const rows = (page: Page) => page.getByRole("table", { name: "Scores" }).locator("tbody tr");

async function compare(page: Page, pack: string, title: string) {
  await page.goto("#/settings");
  await openFile(page, "pack.sok", pack);
  await expect(heading(page)).toHaveText(title);
  await page.getByRole("link", { name: "Compare" }).click();
}

async function table(page: Page, name: string) {
  return csvParse((await downloaded(page, () => button(page, name).click())).text);
}

test("chosen encodings run on a pack, with charts, scores and CSV", async ({ page }) => {
  const title = '=HYPERLINK("x"), <b>';
  const pack = `${levels.sokoban}\nTitle: ${title}\n\n#####\n#$@.#\n#####\n\n#####\n#@$ #\n#####\n`;
  await compare(page, pack, title);
  await page.getByLabel("Seconds").fill("60");
  await page.getByLabel("search").check();
  await button(page, "Run").click();
  await expect(status(page)).toHaveText("Finished: 6 runs");
  await expect(page.getByText("of another game: 1 level")).toBeVisible();
  await expect(rows(page)).toHaveText([/2 of 2/, /2 of 2/, /search.*2 of 2/]);
  await expect(
    page.getByRole("img", { name: "Levels solved over time" }).locator(".line"),
  ).toHaveCount(3);
  await page.getByLabel("Level shown").selectOption("1");
  await expect(
    page.getByRole("img", { name: `Time per horizon in ${title}` }).locator(".marker"),
  ).toHaveCount(2);
  await expectAccessible(page);

  const results = await table(page, "Levels as CSV");
  expect(results.map((row) => row.status)).toEqual([
    ...Array(3).fill("optimal"),
    ...Array(3).fill("unsolvable"),
  ]);
  expect(results[0]).toMatchObject({ title: `'${title}`, level: "1", metric: "pushes", cost: "3" });
  const horizons = await table(page, "Horizons as CSV");
  expect(horizons).toContainEqual(
    expect.objectContaining({ solver: results[0].solver, horizon: "3", state: "satisfied" }),
  );
});

test.describe("on a phone, in the dark", () => {
  test.use({ ...phone, colorScheme: "dark" });
  test.beforeEach(keepAllControls);

  test("an unsolved level counts twice the limit, and a stopped run not at all", async ({
    page,
  }) => {
    await compare(page, `${hardLevel}\nTitle: Hard`, "Hard");
    await page.getByLabel("Seconds").fill("1");
    await expectAccessible(page);
    await button(page, "Run").click();
    await expect(status(page)).toHaveText("Finished: 2 runs");
    await expect(rows(page).last()).toContainText("0 of 12.0 s");
    await expectAccessible(page);

    await page.getByLabel("Seconds").fill("600");
    await button(page, "Run").click();
    await button(page, "Stop").click();
    await expect(status(page)).toHaveText("Stopped: 0 of 2");
  });
});

test("an encoding races itself on both SAT solvers", async ({ page }) => {
  await compare(page, `${levels.sokoban}\nTitle: One`, "One");
  await page.getByLabel("cells (").uncheck();
  for (const solver of ["splr", "batsat"]) await page.getByLabel(solver).check();
  await button(page, "Run").click();
  await expect(rows(page)).toHaveText([/push on splr.*1 of 1/, /push on batsat.*1 of 1/]);
});

test("a comparison goes on behind other views, and outlasts a reload", async ({ page }) => {
  await compare(page, `${hardLevel}\nTitle: Hard\n\n${levels.sokoban}`, "Hard");
  await page.getByLabel("Seconds").fill("1");
  await page.getByLabel("To level").fill("1");
  await button(page, "Run").click();
  await tab(page, "Settings").click();
  await page.goBack();
  await expect(status(page)).toHaveText("Finished: 2 runs");
  const before = await table(page, "Levels as CSV");
  await page.reload();
  await expect(page.getByLabel("To level")).toHaveValue("1");
  await expect(rows(page)).toHaveText([/0 of 1/, /0 of 1/]);
  expect(await table(page, "Levels as CSV")).toEqual(before);
});

test("a solver that cannot be loaded is an error, and the race resumes once it can", async ({
  page,
}) => {
  await compare(page, `${levels.sokoban}\nTitle: One`, "One");
  await page.route(/worker.*\.wasm$/, (route) => route.abort());
  await button(page, "Run").click();
  await expect(page.getByRole("alert")).toContainText("the solver could not be loaded");
  await expect(status(page)).toHaveText("Stopped: 0 of 2");
  await page.unrouteAll();
  await button(page, "Resume").click();
  await expect(status(page)).toHaveText("Finished: 2 runs");
});

test("an encoding that counts steps has its plans counted, and its lack of proofs explained", async ({
  page,
}) => {
  await page.goto("#/compare/puzznic");
  await page.getByLabel("To level").fill("2");
  await page.getByLabel("modes (").check();
  await button(page, "Run").click();
  await expect(status(page)).toHaveText("Finished: 6 runs");
  await expect(rows(page).filter({ hasText: "modes" }).getByRole("cell").first()).toHaveText("2");
  await expect(page.getByText("The horizons of modes are steps")).toBeVisible();
});

test("an ablation runs each switch flipped, and the scores are saved as text", async ({ page }) => {
  await compare(page, `Collection: =1+1\n\n${levels.sokoban}\nTitle: One`, "One");
  await page.getByLabel("cells (").uncheck();
  await page.getByLabel("push (").uncheck();
  await page.getByLabel("plain (").check();
  await page.getByText("Switches of plain").click();
  await page.getByRole("checkbox", { name: /^clutter/ }).check();
  await page.getByLabel("Ablation").check();
  await page.getByLabel("Seconds").fill("60");
  await button(page, "Run").click();
  await expect(status(page)).toHaveText("Finished: 6 runs");
  await expect(rows(page)).toContainText(["plain clutter", "plain, without clutter"]);
  await expectAccessible(page);
  const scores = await table(page, "Scores as CSV");
  expect(scores[0]).toMatchObject({ collection: "'=1+1", switches: "clutter", solved: "1" });
  const horizons = await table(page, "Horizons as CSV");
  const formulas = horizons.filter(({ state }) => state === "satisfied");
  expect(new Set(formulas.map(({ switches }) => switches)).size).toBe(6);
  expect(new Set(formulas.map(({ clauses }) => clauses)).size).toBeGreaterThan(2);
});

test("a race is a link, which takes the user's own levels with it", async ({ page, browser }) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await compare(page, "Near\n#####\n#@$.#\n#####\n\nFar\n######\n#@$ .#\n######\n", "Near");
  await page.getByLabel("cells (moves)").uncheck();
  await page.getByLabel("splr").check();
  await page.getByText("Switches of push").click();
  await page.getByLabel("clutter").uncheck();
  await button(page, "Copy a link to this race").click();
  const address = await page.evaluate(() => navigator.clipboard.readText());

  const colleague = await browser.newPage();
  await colleague.goto(address);
  await button(colleague, "Run").click();
  await expect(colleague.getByRole("status", { name: "Comparison" })).toHaveText(
    "Finished: 4 runs",
  );
  await expect(rows(colleague)).toContainText([/push no-clutter on/, /push no-clutter on/]);
  await colleague.getByLabel("splr").uncheck();
  await expect(colleague).toHaveURL(/run=push&solvers=batsat&from=1&to=2/);
  // What came in a link does not become the colleague's own choice.
  await colleague.goto(address.replace(/#.*/, "#/compare/sokoban"));
  await expect(colleague.getByLabel("cells (moves)")).toBeChecked();
  await colleague.goto(address.replace(/#.*/, "#/compare/sokoban/run=trails"));
  await expect(colleague.getByRole("alert")).toContainText("“run” is “trails”");
  await colleague.close();
});
