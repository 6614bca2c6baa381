// Screen readers and keyboards: the board in words, and axe-core on every view.
import {
  button,
  expect,
  gameStatus,
  keys,
  narration,
  open,
  openFile,
  phone,
  solverStatus,
  test,
} from "./helpers";
import { expectAccessible } from "./axe";

test("moves are announced, and the board can be explored in words", async ({ page }) => {
  await open(page, "sokoban");
  await expect(page.getByRole("list", { name: "Board in words" })).toContainText(
    "Row 3: wall, floor, box, floor 2 times, wall.",
  );
  await keys(page, "u");
  await expect(narration(page)).toHaveText("Blocked: a wall is in the way.");
  await keys(page, "dr");
  await expect(narration(page)).toHaveText(
    "Moved to row 3, column 4: box. You are at row 3, column 3. 0 of 1 box placed.",
  );
  await page.keyboard.press("x");
  await keys(page, "drr");
  await expect(narration(page)).toHaveText("Row 4, column 5: goal.");
  await page.keyboard.press("Escape");
  await keys(page, "r");
  await expect(gameStatus(page)).toHaveText("3 moves, 2 pushes");
});

test("a level is solved and replayed by keyboard alone", async ({ page }) => {
  await open(page, "puzznic");
  const tabTo = async (name: string, key: string) => {
    for (let presses = 0; presses < 20; presses++) {
      await page.keyboard.press(key);
      if (await button(page, name).evaluate((element) => element === document.activeElement)) break;
    }
    await expect(button(page, name)).toBeFocused();
  };
  await tabTo("Solve", "Tab");
  await page.keyboard.press("Enter");
  await expect(solverStatus(page)).toHaveText("Optimal: 3 moves");
  await tabTo("Play", "Shift+Tab");
  await page.keyboard.press("Space");
  await expect(gameStatus(page)).toHaveText("Won: 3 moves");
});

for (const [name, options] of [
  ["a light desktop", { colorScheme: "light" }],
  ["a dark phone", { colorScheme: "dark", ...phone }],
] as const) {
  test.describe(() => {
    test.use({ ...options, contextOptions: { reducedMotion: "reduce" } });
    test(`axe-core finds no violation on ${name}`, async ({ page }) => {
      test.slow();
      for (const game of ["snowman", "puzznic", "plotting", "sokoban"] as const) {
        await page.goto(`./#/play/${game}/2`);
        await expect(page.getByRole("application", { name: game })).toBeVisible();
        await expectAccessible(page);
      }
      await open(page, "sokoban");
      await page.getByRole("combobox", { name: "Engine" }).selectOption("sat");
      await button(page, "Solve").click();
      await expect(solverStatus(page)).toHaveText(/^Optimal/);
      for (const fold of await page.locator("summary").all()) await fold.click();
      await expectAccessible(page);
      await keys(page, "drrurd");
      await expectAccessible(page);
      await button(page, "Share").click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await openFile(page, "set.sok", "#####\n#@$$#\n#####\n\n#####\n#@$.#\n#####");
      await expect(page.getByRole("alert")).toContainText("cannot be played");
      await expectAccessible(page);
      for (const view of ["#/levels", "#/levels/snowman", "#/settings", "#v1.sokoban.AAAA"]) {
        await page.goto(view);
        await expectAccessible(page);
      }
      await button(page, "Open").click();
      await expectAccessible(page);
    });
  });
}
