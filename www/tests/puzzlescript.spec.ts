// Games whose rules come from a file: opening, playing, solving and designing them.
import type { Page } from "@playwright/test";
import { expectAccessible } from "./axe";
import { garden, PULLING, PUSHING } from "./garden";
import {
  button,
  downloaded,
  expect,
  finger,
  gameStatus,
  keys,
  mouse,
  narration,
  open,
  openFile,
  paste,
  smallPhone,
  solverStatus,
  tab,
  test,
} from "./helpers";

const KNOCKING = "[ action Player ] -> message <b>Knock</b>";
const messages = (page: Page) => page.getByRole("region", { name: "Messages" });
const par = (page: Page) => page.getByRole("status", { name: "Par", exact: true });

async function openLink(page: Page, source: string) {
  await page.goto(`#text=${encodeURIComponent(source)}`);
  await expect(page.getByRole("application", { name: "My game" })).toBeVisible();
}

test("a pasted source loads its module only then, and is played, kept and solved", async ({
  page,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, "sokoban");
  await tab(page, "Levels").click();
  await expect(page.getByRole("list", { name: "Levels" })).toBeVisible();
  expect(fetched.filter((url) => url.includes("scripted"))).toEqual([]);

  await paste(page, garden("message Welcome//P.OM//PO.M").replace(PUSHING, `$&\n${KNOCKING}`));
  await expect(messages(page)).toHaveText("Welcome");
  await page.keyboard.press("x");
  await expect(messages(page)).toHaveText("<b>Knock</b>");
  await expectAccessible(page);
  await keys(page, "r");
  await expect(narration(page)).toContainText("At row 1, column 2: player.");
  await page.reload();
  await expect(gameStatus(page)).toHaveText("2 moves");
  await mouse(page, [0, 3]);
  await expect(gameStatus(page)).toHaveText("Won: 3 moves");
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText("Optimal: 2 moves");
  await expect(page.getByText("There is no SAT engine for PuzzleScript games.")).toBeVisible();
  await expect(button(page, "Explore the formula")).toBeHidden();
});

test("an exported page is read and never run, and a fault is named by its line", async ({
  page,
}) => {
  await open(page, "sokoban");
  const faulty = garden("P.OM", "", "[ Pan ] -> [ ]");
  const line = faulty.split("\n").indexOf("[ Pan ] -> [ ]") + 1;
  await paste(page, faulty);
  await expect(page.getByRole("alert")).toContainText(new RegExp(`line ${line}, .*pan`, "i"));
  const script = `throw new Error("ran"); var sourceCode=${JSON.stringify(garden("P.OM"))};`;
  await openFile(page, "game.html", `<!DOCTYPE html><html><script>${script}</script></html>`);
  await expect(page.getByRole("application", { name: "My game" })).toBeVisible();
});

test("sprites are drawn in their own colours alone, at any size", async ({ page }) => {
  await openLink(page, garden("P.OM/####"));
  await button(page, "Zoom in").click();
  const colours = () =>
    page.locator("[role=application] canvas").evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(data.buffer)).size;
    });
  await expect.poll(colours).toBe(9);
  await page.setViewportSize({ width: 411, height: 700 });
  await button(page, "Fit").dispatchEvent("click");
  await expect.poll(colours).toBe(9);
});

test("a real-time game runs from the first key, and says why it has no verdict", async ({
  page,
}) => {
  const drifting = "right [ stationary Player ] [ Pot ] -> [ Player ] [ > Pot ]";
  await openLink(page, garden("O..M/P...", "realtime_interval 0.05", drifting));
  await expect(solverStatus(page)).toContainText(/no verdict: .*real.time/);
  await keys(page, "r");
  await expect(gameStatus(page)).toHaveText("Won: 4 moves");
});

test("a game is made: rules are typed, a mix is painted, and the source is saved", async ({
  page,
}) => {
  await page.goto("#/games/puzzlescript");
  await button(page, "Make a game").click();
  await expect(par(page)).toHaveText("Par: 6 moves");
  const rules = page.getByRole("textbox", { name: "Rules" });
  const written = await rules.inputValue();
  await rules.fill(written.replace(PUSHING, "[ > Player | Pan ] -> [ ]"));
  const line = written.split("\n").indexOf(PUSHING) + 1;
  await expect(page.getByRole("alert")).toContainText(`Line ${line}: `);
  await rules.fill(written.replace(PUSHING, PULLING));
  await expect(page.getByRole("list", { name: "Changed levels" })).toContainText(
    /Changed: was 6 moves, now \d+ moves/,
  );
  await expectAccessible(page);
  await button(page, "Take it back").click();
  await expect(par(page)).toHaveText("Par: 6 moves");

  await button(page, "Mix…").click();
  for (const name of ["mat", "pot", "Paint with it"])
    await page.getByRole("dialog").getByRole("button", { name, exact: true }).click();
  await mouse(page, [1, 1]);
  await button(page, "Pack").click();
  await button(page, "Export").click();
  const { text } = await downloaded(page, () => button(page, "Save as a file").click());
  expect(text).toMatch(/^A = mat and pot$[^]*^#A\.{5}#$/m);
});

test.describe("on a small phone", () => {
  test.use(smallPhone);

  test("an example is two taps away, and a game is played by touch", async ({ page }) => {
    await open(page, "sokoban");
    await tab(page, "PuzzleScript").tap();
    const examples = page.getByRole("list", { name: "Examples" }).getByRole("link");
    await expect(examples).toHaveCount(3);
    await expectAccessible(page);
    await examples.last().tap();
    await expect(gameStatus(page)).toHaveText("0 moves");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);

    await openLink(page, garden("P.OM/....", "", "[ action Player ] -> message Knock"));
    await button(page, "Action").tap();
    await expect(messages(page)).toHaveText("Knock");
    await finger(page, [1, 0], [1, 2]);
    await finger(page, [0, 3]);
    await expect(gameStatus(page)).toHaveText("Won: 3 moves");
  });
});
