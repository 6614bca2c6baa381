// Hints in steps, and the way back from a lost game.
import { button, expect, gameStatus, keys, narration, open, picture, tab, test } from "./helpers";

for (const [game, played, piece, move] of [
  ["sokoban", "drr", "Move the box at row 3, column 5.", "Go up, go right, push down."],
  [
    "snowman",
    "rr",
    "Move the small ball at row 4, column 5.",
    "Go down 2 steps, go right, push up.",
  ],
  ["puzznic", " r", "Move the red heart at row 2, column 3.", "Slide the red heart right"],
  ["plotting", "", /Aim for the \w+ \w+ at row \d/, /Shoot (along row|down column) \d\./],
] as const) {
  test(`a hint in ${game} tells the verdict, then the piece, then the move`, async ({ page }) => {
    await open(page, game);
    await keys(page, played);
    await button(page, "Hint").click();
    await expect(narration(page)).toHaveText("Hint: This can still be won.");
    const pictures = new Set([await picture(page)]);
    await button(page, "Which piece?").click();
    await expect(narration(page)).toContainText(piece);
    pictures.add(await picture(page));
    await button(page, "Hint").click();
    await expect(narration(page)).toContainText(move);
    expect(pictures.add(await picture(page)).size).toBe(3);
  });
}

test("the steps go on after a walk, and start again after a push", async ({ page }) => {
  await open(page, "sokoban");
  await keys(page, "drr");
  await button(page, "Hint").click();
  await button(page, "Which piece?").click();
  await keys(page, "u");
  await page.keyboard.press("h");
  await expect(narration(page)).toHaveText("Hint: Go right, push down.");
  await page.keyboard.type("zz");
  await page.keyboard.press("h");
  await expect(narration(page)).toHaveText("Hint: This can still be won.");
});

test("a lost game gets a notice and a way back; with that off, a hint gives both", async ({
  page,
}) => {
  await open(page, "sokoban");
  await keys(page, "drdrulr");
  await expect(page.getByText("It could be won 3 moves ago.")).toBeVisible();
  await button(page, "Go back").click();
  await expect(gameStatus(page)).toHaveText("4 moves, 1 push");

  await tab(page, "Settings").click();
  await page.getByLabel("Tell me when").uncheck();
  await page.goBack();
  await expect(gameStatus(page)).toBeVisible();
  await keys(page, "ul");
  await page.waitForTimeout(1000);
  await expect(page.getByText("no longer be won")).toHaveCount(0);
  await button(page, "Hint").click();
  await expect(narration(page)).toContainText("no way to win from here");
  await button(page, "Go back").click();
  await expect(gameStatus(page)).toHaveText("4 moves, 1 push");
  await button(page, "Hint").click();
  await expect(narration(page)).toContainText("can still be won");
});

test("a level that never could be won says so, and offers no way back", async ({ page }) => {
  await open(page, "sokoban", "#####\n#$ .#\n# @ #\n#####");
  await button(page, "Hint").click();
  await expect(page.getByText("This level cannot be won.")).toBeVisible();
  await expect(button(page, "Go back")).toHaveCount(0);
});
