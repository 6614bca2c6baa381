// Losing and reviewing a game on a phone, endless play, the calendar, and Plotting's lesson.
import type { Page } from "@playwright/test";
import { expectAccessible } from "./axe";
import {
  button,
  expect,
  finger,
  gameStatus,
  heading,
  keys,
  open,
  phone,
  result,
  tab,
  test,
  type Cell,
  type Game,
} from "./helpers";

const findings = (page: Page) => page.getByRole("status", { name: "Findings" });
const remark = (page: Page) => page.getByRole("status", { name: "Remark" });

async function shoot(page: Page, name: string) {
  const folder = process.env.GRIDPLAN_SHOTS;
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, animations: "disabled" });
}

const losses: [Game, level: string, drags: [Cell, Cell?][], cause: string][] = [
  [
    "sokoban",
    "#######\n#     #\n# $$  #\n# @ ..#\n#######",
    [
      [
        [2, 2],
        [1, 2],
      ],
    ],
    "This box can never be pushed to a goal.",
  ],
  [
    "snowman",
    "#######\n#'''''#\n#q1.4'#\n#'''1'#\n#'''''#\n#######",
    [
      [
        [2, 2],
        [2, 3],
      ],
      [
        [3, 4],
        [3, 5],
      ],
      [
        [3, 5],
        [4, 5],
      ],
    ],
    "This ball can never be moved again",
  ],
  [
    "puzznic",
    "#######\n# R   #\n# ### #\n# # R #\n#######",
    [
      [
        [1, 2],
        [1, 1],
      ],
    ],
    "no partner that it can reach",
  ],
  ["plotting", "RRR\nRRG\ng 2", [[[2, 0]]], "no marked block is like the one in your hand"],
];

test.describe("on a phone", () => {
  test.use(phone);

  for (const [game, level, drags, cause] of losses) {
    test(`a game of ${game} is lost by touch, explained, reviewed and tried again`, async ({
      page,
    }) => {
      await open(page, game, level);
      for (const [from, to] of drags) await finger(page, from, to);
      await expect(page.locator(".banner")).toContainText(cause);
      expect((await page.locator(".banner").boundingBox())!.height).toBeLessThan(150);
      await shoot(page, `lost-${game}`);
      await button(page, "Look back").tap();
      await expect(findings(page)).toHaveText(/^Lost at move \d+, par \d/);
      await expect(remark(page)).toHaveText(/^Move \d+ lost the game\. Better: \w/);
      await expect(button(page, "Try again from here")).toBeInViewport({ ratio: 1 });
      await shoot(page, `review-${game}`);
      await page.getByRole("slider", { name: "Move under review" }).press("End");
      await expect(remark(page)).toContainText(cause);
      await expect(button(page, "Try again from here")).toBeDisabled();
      while (!(await remark(page).innerText()).includes("lost the game"))
        await button(page, "Remark before").tap();
      await button(page, "Try again from here").tap();
      await button(page, "Hint").tap();
      await expect(page.locator(".banner")).toContainText("This can still be won");
    });
  }

  test("the board, Undo, Restart and Hint are in front, and the rest is one tap away", async ({
    page,
  }) => {
    await page.goto("./");
    const inFront = page.locator(":is(header, .stage) :is(a, button):visible");
    await expect(inFront).toHaveCount(12);
    await shoot(page, "calm");
    await button(page, "More").tap();
    for (const name of ["Redo", "Review", "Share", "Edit", "Zoom in", "Open"])
      await expect(button(page, name)).toBeInViewport();
    await shoot(page, "more");
  });

  test("Plotting starts with a lesson in the hand and the swap, and no lives", async ({ page }) => {
    await page.goto("./");
    await tab(page, "Plotting").tap();
    await expect(page.locator(".how-to")).toContainText("in your hand");
    await expect(page.getByRole("link", { name: "Plotting lesson" })).toBeVisible();
    await expect(page.getByRole("img", { name: /^Lives/ })).toHaveCount(0);
    await finger(page, [1, 0]);
    await expect(page.locator(".how-to")).toContainText("It swapped");
    await shoot(page, "lesson");
    await finger(page, [2, 0]);
    await button(page, "Next level").tap();
    await expect(heading(page)).toHaveText("Straight Through");
    await tab(page, "Sokoban").tap();
    await tab(page, "Plotting").tap();
    await expect(heading(page)).toHaveText("Straight Through");
  });
});

test("a review is scrubbed by mouse, and opens the same from its link", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, "sokoban");
  await keys(page, "drurrdlulldrrurd");
  await button(page, "Review").click();
  await expect(findings(page)).toHaveText("Won in 5 pushes, par 3: 2 pushes wasted.");
  await expectAccessible(page);
  await shoot(page, "review-desktop");
  await page.getByRole("slider", { name: "Move under review" }).click({ position: { x: 2, y: 9 } });
  await expect(remark(page)).toHaveText("3 pushes to go.");
  await expect(gameStatus(page)).toHaveText("0 moves, 0 pushes");
  await button(page, "In moves").click();
  await button(page, "Copy a link to this").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await button(page, "Back to my game").click();
  await expect(result(page)).toBeVisible();

  const friend = await (await context.browser()!.newContext()).newPage();
  await friend.goto(link);
  await expect(findings(friend)).toHaveText("Won in 16 moves, par 6: 10 moves wasted.");
  await friend.context().close();
});

test("the calendar leads to past days, and Endless to a level of a chosen grade", async ({
  page,
}) => {
  await page.clock.setFixedTime(new Date("2031-03-04T10:00"));
  await page.goto("./#/daily/plotting");
  await button(page, "Calendar").click();
  await expect(page.getByRole("dialog").getByRole("link")).toHaveCount(4);
  await expectAccessible(page);
  await shoot(page, "calendar");
  await button(page, "Month before").click();
  await page.getByRole("link", { name: "28 February" }).click();
  await expect(heading(page)).toHaveText("Friday 28 February");

  await button(page, "Endless").click();
  await button(page, "Grade").click();
  await button(page, "3").click();
  await expect(page.getByText("Grade 3 of 7")).toBeVisible();
  await expect(page.getByText("Par 6")).toBeVisible();
  await button(page, "Skip").click();
  await expect(page.getByText("Grade 2 of 7")).toBeVisible();
});
