// Opening levels by file, drop, paste and link, and browsing them.
import type { Page } from "@playwright/test";
import {
  button,
  downloaded,
  expect,
  gameStatus,
  heading,
  keys,
  levels,
  manyLevels,
  open,
  openFile,
  paste,
  test,
} from "./helpers";

const tiny = "#####\n#@$.#\n#####";

async function start(page: Page) {
  await page.goto("./");
  await expect(gameStatus(page)).toBeVisible();
}

test("a UTF-16 file with CRLF opens, and plays at once", async ({ page }) => {
  await start(page);
  await openFile(
    page,
    "old.sok",
    Buffer.from(`\ufeff${tiny}\nTitle: Café`.replaceAll("\n", "\r\n"), "utf16le"),
  );
  await expect(heading(page)).toHaveText("Café");
  await keys(page, "r");
  await expect(gameStatus(page)).toHaveText(/^Won/);
});

test("a file can be dropped anywhere", async ({ page }) => {
  await start(page);
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "garden.lvl"));
    return data;
  }, levels.snowman);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(heading(page)).toHaveText("garden");
  await expect(page.getByRole("application")).toHaveAccessibleName("Snowman board");
});

test("a level quoted in a mail can be pasted anywhere", async ({ page }) => {
  await start(page);
  await paste(page, `> Corridor\n${tiny.replace(/^/gm, "> ")}`);
  await expect(heading(page)).toHaveText("Corridor");
});

test("where the game is in doubt, the user chooses", async ({ page }) => {
  await start(page);
  await paste(page, "RG\nGR");
  await page
    .getByRole("dialog", { name: "Which game" })
    .getByRole("button", { name: "Puzznic" })
    .click();
  await expect(page.getByRole("application")).toHaveAccessibleName("Puzznic board");
});

test("a faulty level is named with its place and cause, and the rest opens", async ({ page }) => {
  await start(page);
  await openFile(page, "set.sok", `######\n#@$.@#\n######\nTitle: Twins\n\n${tiny}\nTitle: Fine`);
  await expect(page.getByRole("alert")).toContainText(
    /Twins cannot be played: line 2, column 5: .*player/,
  );
  await expect(heading(page)).toHaveText("Fine");
  await page.getByRole("link", { name: "Levels", exact: true }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Twins" })).toContainText(
    "Line 2, column 5",
  );
});

test("a corrupt saved solution is reported beside its level, and a good one replays", async ({
  page,
}) => {
  await start(page);
  await openFile(page, "set.vxl", "1;Bad;5/1a~a1/5;Z\n2;Good;5/1a~a1/5;bB\n");
  await expect(page.getByRole("alert")).toContainText(/line 1.*solution/);
  await page.keyboard.press("n");
  await page.getByRole("button", { name: /^Load/ }).click();
  await button(page, "Play").click();
  await expect(gameStatus(page)).toHaveText("Won: 1 move");
});

test("text that is no level stays in the dialog, with the cause", async ({ page }) => {
  await start(page);
  await button(page, "Open").click();
  await page.getByLabel("Level text").fill("######\n#@$$.#\n######");
  await button(page, "Open the text").click();
  await expect(page.getByRole("alert")).toContainText(/line \d.*2 boxes.*1 goal/);
  await expect(page.getByLabel("Level text")).toHaveValue(/@\$\$/);
});

test("a file beyond the limit is refused", async ({ page }) => {
  await start(page);
  await button(page, "Open").click();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(40 << 20)], "huge.sok"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(page.getByRole("alert")).toContainText(
    "huge.sok cannot be opened: the file is too large",
  );
});

test("a cut-off link says so", async ({ page }) => {
  await open(page, "sokoban");
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.goto(link.slice(0, -6));
  await expect(page.getByRole("alert")).toContainText("cut off");
  await expect(page.getByRole("application")).toHaveCount(0);
});

test("titles stay text, and no other origin is asked for anything", async ({ page, baseURL }) => {
  const asked: string[] = [];
  page.context().on("request", (request) => asked.push(request.url()));
  await start(page);
  const title = "<img src=x onerror=alert(1)><b>bold</b>";
  await openFile(page, "x.sok", `${tiny}\nTitle: ${title}\nAuthor: ${title}`);
  await expect(heading(page)).toHaveText(title);
  await button(page, "Solve").click();
  await expect(page.getByRole("slider")).toBeVisible();
  await expect(page.locator("main img")).toHaveCount(0);
  expect(asked.filter((url) => !url.startsWith(baseURL!))).toEqual([]);
  const policy = await page
    .locator("meta[http-equiv=Content-Security-Policy]")
    .getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toMatch(/'unsafe-|\*|https?:/);
});

test("the browser shows 2,000 levels a page at a time, with progress and thumbnails", async ({
  page,
}) => {
  await start(page);
  await openFile(page, "many.sok", manyLevels(2000));
  await expect(heading(page)).toHaveText("Room 1");
  await keys(page, "r");
  await page.getByRole("link", { name: "many, 1 of 2000" }).click();
  await expect(page.getByText("1 of 2000 won")).toBeVisible();
  const cards = page.getByRole("list", { name: "Levels" }).getByRole("link");
  await expect(cards).toHaveCount(60);
  await expect(cards.first()).toContainText("Best 1");
  await expect(cards.first().locator("canvas")).toBeVisible();
  await page.getByRole("combobox", { name: "Levels" }).selectOption("1981 to 2000");
  await expect(cards).toHaveCount(20);
  await cards.last().click();
  await expect(heading(page)).toHaveText("Room 2000");
});

test("a collection is saved as .sok with titles, authors and solutions, and can be removed", async ({
  page,
}) => {
  await start(page);
  await openFile(
    page,
    "two.xsb",
    `${tiny}\nTitle: One\nAuthor: Ann\n\n######\n#@$ .#\n######\nTitle: Two\nSolution:\nRR`,
  );
  await expect(heading(page)).toHaveText("One");
  await keys(page, "r");
  await page.getByRole("link", { name: "Levels", exact: true }).click();
  const file = await downloaded(page, () => button(page, "Save as .sok").click());
  expect(file.name).toBe("two.sok");
  expect(file.text).toMatch(/One[^]*Ann[^]*\bR\n[^]*Two[^]*RR/);
  await button(page, "Remove").click();
  await expect(page.getByRole("link", { name: "two", exact: true })).toHaveCount(0);
  await button(page, "Put it back").click();
  await expect(heading(page)).toHaveText("two");
});
