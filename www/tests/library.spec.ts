// A library of many collections, and the daily puzzle's streak.
import type { Page } from "@playwright/test";
import { database } from "./database";
import {
  button,
  downloaded,
  expect,
  gameStatus,
  heading,
  keys,
  manyLevels,
  openFile,
  paste,
  tab,
  test,
  textFile,
} from "./helpers";
import { playSteps, solversPlan, winBySolversPlan } from "./touch";

const shelves = (page: Page) =>
  page.getByRole("navigation", { name: "Collections" }).getByRole("link");
const cards = (page: Page) => page.getByRole("list", { name: "Levels" }).getByRole("link");

test("a hundred collections with 20,000 levels are searched without being read", async ({
  page,
}) => {
  await page.goto("./#/settings");
  await button(page, "Open").click();
  const file = (index: number) =>
    textFile(`set ${index + 1}.sok`, manyLevels(200, index * 200 + 1));
  await page.getByLabel("Choose files").setInputFiles([...Array(100).keys()].map(file));
  await expect(page.getByText("Opened 100 collections.")).toBeVisible();
  const records = async () => Object.entries((await database(page)).collections!);
  await expect
    .poll(async () => (await records()).filter(([, it]) => "catalogue" in (it as object)).length)
    .toBe(100);

  // With their texts gone, only the catalogues can tell what the others hold.
  const others = (await records()).filter(([, it]) => !JSON.stringify(it).includes('"set 100"'));
  const emptied = others.map(([key, it]) => [key, { ...(it as object), text: "" }]);
  await database(page, { collections: Object.fromEntries(emptied) });
  await page.reload();
  await expect(shelves(page).filter({ hasText: "0/200" })).toHaveCount(100);
  await expect(cards(page)).toHaveCount(60);
  await page.getByRole("searchbox").fill("ROOM 1234");
  await expect(shelves(page)).toHaveText([
    /set 7\s*1 found/,
    /set 57\s*1 found/,
    /set 62\s*10 found/,
  ]);
  await page.getByRole("searchbox").fill("19999");
  await cards(page).click();
  await expect(heading(page)).toHaveText("Room 19999");
});

test("levels are filtered, continued and skipped once solved", async ({ page }) => {
  await page.goto("./#/settings");
  const text = manyLevels(5).replace("Room 2", "Café 2\nSolution: R");
  await openFile(page, "rooms.sok", text);
  await expect(heading(page)).toHaveText("Room 1");
  await keys(page, "r");
  await button(page, "Next unsolved").click();
  await expect(heading(page)).toHaveText("Room 3");
  await page.keyboard.press("n");
  await expect(heading(page)).toHaveText("Room 4");

  await tab(page, "Levels").click();
  await expect(page.getByText("1 of 5 won · 1 solved by import")).toBeVisible();
  for (const [shown, titles] of [
    ["Solved", [/Room 1/, /Café 2.*Imported 1/]],
    ["Unsolved", [/Room 3/, /Room 4/, /Room 5/]],
    ["Not won by me", [/Café/, /Room 3/, /Room 4/, /Room 5/]],
  ] as const) {
    await page.getByLabel("Show").selectOption(shown);
    await expect(cards(page)).toHaveText([...titles]);
  }
  await page.getByRole("searchbox").fill("cafe");
  await expect(cards(page)).toHaveText([/Café/]);
  await page.reload();
  await button(page, "Continue level 4").click();
  await expect(heading(page)).toHaveText("Room 4");
  await page.goBack();
  await button(page, "Next unsolved").click();
  await expect(heading(page)).toHaveText("Room 5");
  await page.keyboard.press("Shift+N");
  await expect(heading(page)).toHaveText("Room 3");
});

test("a new name is kept, exported, and not undone by an older backup", async ({ page }) => {
  await page.goto("./#/settings");
  await openFile(page, "rooms.sok", manyLevels(2));
  await expect(heading(page)).toHaveText("Room 1");
  await tab(page, "Settings").click();
  const backup = await downloaded(page, () => button(page, "Save a backup").click());
  expect(backup.text).not.toContain("catalogue");
  await tab(page, "Levels").click();
  await button(page, "Rename").click();
  await page.getByLabel("Name", { exact: true }).fill("<b>Cellar</b>");
  await page.keyboard.press("Enter");
  await openFile(page, backup.name, backup.text);
  await expect(page.getByText(/^Restored/)).toBeVisible();
  await page.reload();
  await expect(heading(page)).toHaveText("<b>Cellar</b>");
  const file = await downloaded(page, () => button(page, "Save as .sok").click());
  expect(file.text).toContain("Collection: <b>Cellar</b>");
});

test("the streak counts days won on the day, and the result spoils nothing", async ({ page }) => {
  const visit = async (today: string, date = today) => {
    await page.clock.setFixedTime(new Date(`2031-03-${today}T10:00`));
    await page.goto(`./#/daily/plotting/2031-03-${date}`);
    await expect(heading(page)).toContainText(` ${Number(date)} March`);
  };
  const caption = page.getByRole("link", { name: /^Daily Plotting/ });
  await visit("03");
  await winBySolversPlan(page);
  await expect(caption).toHaveText("Daily Plotting · 1-day streak");

  await visit("04");
  const plan = await solversPlan(page);
  await paste(page, plan);
  await expect(gameStatus(page)).toHaveText(/^Won/);
  await expect(caption).toHaveText("Daily Plotting · 1-day streak");
  await button(page, "Restart").click();
  await button(page, "Dismiss").click();
  await playSteps(page, plan);
  await button(page, "Share result").click();
  await expect(page.getByLabel("Result to share")).toHaveValue(
    /^Gridplan daily Plotting, 2031-03-04\n★★★ Par\n🔥 2 days in a row\n\S+#\/daily\/plotting\/2031-03-04$/,
  );

  await visit("06", "05");
  await winBySolversPlan(page);
  await expect(caption).toHaveText("Daily Plotting");
  await button(page, "Result").click();
  await expect(page.getByText("Streak: 0 days. Longest: 2 days.")).toBeVisible();
});
