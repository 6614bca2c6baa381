// The explorer, as a student and a designer use it, and the lesson's links.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expectAccessible } from "./axe";
import {
  button,
  downloaded,
  expect,
  finger,
  heading,
  largestLevel,
  levels,
  link,
  mouse,
  open,
  phone,
  picture,
  test,
  type Game,
} from "./helpers";

/** The box on a goal must make way in a shortest plan, but not in one of five pushes. */
const level = "########\n#      #\n#      #\n#@$ *. #\n#      #\n########";

const address = (parameters: string, text = level, game: Game = "sokoban") =>
  `#/explore/${encodeURIComponent(link(game, text))}/${parameters}`;
const answer = (page: Page) => page.getByRole("status", { name: "Answer" });
const caption = (page: Page) => page.getByRole("status", { name: "What the board shows" });
const why = (page: Page) => page.getByRole("region", { name: "Why it fails" });
const choices = (page: Page) => page.getByRole("list", { name: "Your choices" });
const option = (page: Page, name: string, label: string) =>
  page.getByRole("group", { name, exact: true }).getByRole("button", { name: label });

test("it loads only when opened, and starts at the shortest plan's horizon", async ({ page }) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, "sokoban", level);
  expect(fetched.join()).not.toContain("Explore");
  await button(page, "Explore the formula").click();
  await expect(answer(page)).toHaveText("There is a plan within 3 pushes");
  expect(fetched.join()).toContain("Explore");

  await button(page, "Lower horizon").click();
  await expect(answer(page)).toHaveText("No plan within 2 pushes");
  await expect(why(page)).toContainText("Without any one of them, the rest can.");
  await expect(why(page)).toContainText("The box on r4c3The box on r4c5");
  await button(page, "Explain it by goals").click();
  await expect(why(page)).toContainText("A box ends on the goal r4c6");
  await expectAccessible(page);
  await page.goBack();
  await expect(page.getByRole("application", { name: "sokoban" })).toBeVisible();
});

test("a designer asks whether a box must move, and a colleague gets the same", async ({ page }) => {
  await page.goto(address("horizon=3"));
  await expect(answer(page)).toContainText("There is a plan");
  await mouse(page, [3, 4]);
  await button(page, "Must a piece ever move off this cell?").click();
  await expect(answer(page)).toHaveText("No plan within 3 pushes allows this choice");
  await expect(choices(page)).toHaveText("Never: a push off r4c5 (clashes)");
  await page.getByLabel("Horizon, in pushes").fill("5");
  await page.keyboard.press("Enter");
  await expect(answer(page)).toHaveText("There is a plan within 5 pushes, with your choices");
  await page.getByText("Switches and solver").click();
  await page.getByLabel("SAT solver").selectOption("splr");
  await page.getByLabel("push-order").uncheck();

  await expect(page).toHaveURL(/no-push-order&solver=splr&horizon=5&forbid=a\+push\+off\+r4c5/);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await expect(answer(other)).toHaveText("There is a plan within 5 pushes, with your choices");
  await expect(other.getByLabel("SAT solver")).toHaveValue("splr");
  await other.getByRole("link", { name: "Watch it" }).click();
  await expect(other.getByText(/Wins in 5 pushes/)).toBeAttached();
});

test("by keyboard alone, a cell's clauses are read and two moves clash", async ({ page }) => {
  await page.goto(address("horizon=5"));
  await expect(button(page, "Timeline")).toBeVisible();
  await page.getByRole("application").focus();
  for (const key of ["ArrowLeft", "."]) await page.keyboard.press(key);
  await option(page, "step 1: push r4c5 right", "Force").press("Enter");
  await expect(caption(page)).toContainText("After step 1, in the model: push r4c5 right.");
  await page.getByRole("application").focus();
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  await option(page, "step 1: push r4c3 up", "Force").press("Space");
  await expect(answer(page)).toHaveText("No plan within 5 pushes allows these choices together");

  const phrase = page.getByRole("list", { name: "Clauses" }).getByRole("link").first();
  const unlit = await picture(page);
  await phrase.focus();
  await expect.poll(() => picture(page)).not.toEqual(unlit);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: /^Variable \d+$/ })).toBeFocused();
  await expectAccessible(page);
  const dimacs = await downloaded(page, () => button(page, "DIMACS").press("Enter"));
  expect(dimacs.text).toContain("c The kinds of variable.");
});

test.describe("on a phone, in the dark", () => {
  test.use({ ...phone, colorScheme: "dark" });

  test("every game has its variables, its timeline and its groups", async ({ page }) => {
    for (const game of Object.keys(levels) as Game[]) {
      await page.goto(address("step=1", levels[game], game));
      await expect(answer(page)).toContainText("There is a plan");
      // Plotting's board has a margin, where the shots wait.
      await finger(page, game === "plotting" ? [2, 2] : [1, 1]);
      await expect(page.getByRole("heading", { name: "r2c2, at step 1" })).toBeVisible();
      await expect(page.getByRole("list", { name: "Variables" })).toContainText("on r2c2");
      if (game === "sokoban") await expectAccessible(page);
      await button(page, "Timeline").tap();
      await page.getByRole("table", { name: "Timeline" }).getByRole("button").first().tap();
      await expect(caption(page)).toContainText("After step 1, by propagation");
      if (game === "snowman") await expectAccessible(page);
      await button(page, "Groups").tap();
      await expect(page.getByRole("table", { name: "Constraint groups" })).toContainText("%");
      if (game === "puzznic") await expectAccessible(page);
    }
  });
});

test("a formula that is too large, or an address that is wrong, is told in words", async ({
  page,
}) => {
  const problems = [
    [address("horizon=500", largestLevel("@$.")), "is too large to explore"],
    [address("encoding=trails"), "“encoding” is “trails”, and it must be one of push, cells"],
    [address("horizon=3&force=step+9:+push+r4c3+up"), "names no step of this formula"],
    [address("horizon=3&cell=r40c1"), "R40c1 is not on the board"],
    ["#/explore/nothing", "has no level to explore"],
  ] as const;
  for (const [wrong, words] of problems) {
    await page.goto(wrong);
    await expect(page.getByRole("alert").first()).toContainText(words, { ignoreCase: true });
  }
});

test("each link of the lesson opens on what the lesson says", async ({ page }) => {
  const lesson = readFileSync(new URL("../../docs/lesson.md", import.meta.url), "utf8");
  const steps = [...lesson.matchAll(/\(http:[^#]+(#\/explore\/[^)]+)\)([^[]*)/g)];
  expect(steps.length).toBeGreaterThanOrEqual(6);
  for (const [, target = "", text = ""] of steps) {
    await page.goto(target);
    await expect(heading(page)).toHaveText("The formula of Make way");
    const quotations = [...text.replaceAll(/\s+/g, " ").matchAll(/“([^”]+)”/g)];
    expect(quotations.length, text).toBeGreaterThan(0);
    for (const [, words = ""] of quotations)
      await expect(page.getByRole("main")).toContainText(words);
  }
});
