// What is stored survives reloads, second tabs, backups, later releases and failing storage.
import type { Page } from "@playwright/test";
import { database, goldenFile, seed, stored, type Store } from "./database";
import {
  button,
  downloaded,
  expect,
  gameStatus,
  heading,
  keys,
  link,
  manyLevels,
  open,
  openFile,
  tab,
  test,
  textFile,
} from "./helpers";

/**
 * Written by the first release. It must keep opening: never change it, but add others beside it.
 */
const golden = goldenFile("store-1");
/** From the same release, with texts that it cut into other levels than they hold. */
const misread = goldenFile("store-1-misread");

async function expectGoldenContent(page: Page) {
  await page.goto("./#/play");
  await expect(heading(page)).toHaveText("Room 2");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.keyboard.press("p");
  await expect(page.getByText("Best 1", { exact: true })).toBeVisible();
  for (const [game, status, redone] of [
    ["sokoban", "0 moves, 0 pushes", "2 moves, 1 push"],
    ["snowman", "2 moves, 2 pushes", "1 move, 1 push"],
    ["puzznic", "2 moves", "1 move"],
    ["plotting", "1 shot", "0 shots"],
  ] as const) {
    await open(page, game);
    await expect(gameStatus(page)).toHaveText(status);
    await button(page, "Undo").click();
    await expect(gameStatus(page)).toHaveText(redone);
  }
}

/** Leaves in the store what the golden one holds. */
async function doSomeWork(page: Page) {
  for (const [game, played] of [
    ["snowman", "rr"],
    ["puzznic", " rr"],
    ["plotting", " "],
    ["sokoban", "dr"],
  ] as const) {
    await open(page, game);
    await keys(page, played);
  }
  await button(page, "Restart").click();
  await openFile(page, "rooms.sok", manyLevels(3));
  await expect(heading(page)).toHaveText("Room 1");
  await keys(page, "r");
  await button(page, "Next level").click();
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByLabel("Theme").selectOption("dark");
  await stored(page, '"theme":"dark"');
}

test("collections, histories, scores and settings survive a reload and a backup", async ({
  page,
  browser,
  baseURL,
}) => {
  await doSomeWork(page);
  await page.reload();
  const backup = await downloaded(page, () => button(page, "Save a backup").click());
  await expectGoldenContent(page);

  const elsewhere = await (await browser.newContext({ baseURL })).newPage();
  await elsewhere.goto("./#/settings");
  await elsewhere.getByLabel("Restore a backup").setInputFiles({
    name: backup.name,
    mimeType: "application/json",
    buffer: Buffer.from(backup.text),
  });
  await expect(elsewhere.getByText(/^Restored \d+ records/)).toBeVisible();
  await stored(elsewhere, '"theme":"dark"');
  await expectGoldenContent(elsewhere);
});

test("a move made in the very moment of a reload is kept", async ({ page }) => {
  await open(page, "sokoban");
  const reloaded = page.waitForEvent("load");
  await page.evaluate(() => {
    // Storage that takes nothing stands for a write that the reload cuts short.
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("unloading", "AbortError");
    };
    dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown" }));
    location.reload();
  });
  await reloaded;
  await expect(gameStatus(page)).toHaveText("1 move, 0 pushes");
});

test("the golden store opens as a database", async ({ page }) => {
  await seed(page, JSON.parse(golden));
  await expectGoldenContent(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the golden store opens as a backup, and a cut-off one changes nothing", async ({ page }) => {
  await page.goto("./#/settings");
  await openFile(page, "backup.json", golden.slice(0, -40));
  await expect(page.getByRole("alert")).toContainText("cut off");
  expect((await database(page)).progress).toEqual({});
  await page.keyboard.press("Escape");
  await page
    .getByLabel("Restore a backup")
    .setInputFiles({ name: "b.json", mimeType: "application/json", buffer: Buffer.from(golden) });
  await stored(page, '"theme":"dark"');
  await stored(page, "A draft");
  await expectGoldenContent(page);
});

test("levels keep their routes and scores where the first release misread a text", async ({
  page,
}) => {
  const store = JSON.parse(misread) as Store;
  await seed(page, store);
  const keyOf = (name: string) =>
    Object.entries(store.collections!).find(([, record]) =>
      JSON.stringify(record).includes(name),
    )![0];
  const visit = (name: string, number: number) => page.goto(`./#/play/${keyOf(name)}/${number}`);

  // That release had the top of Tower at 2, and the rest of it at 3.
  for (const [number, title, best] of [
    [1, "Gate", 2],
    [4, "Well", 4],
    [2, "Tower", 3],
    [3, "Tower", 3],
  ] as const) {
    await visit("yard.sok", number);
    await expect(heading(page)).toHaveText(title);
    await expect(page.getByText(`Best ${best}`)).toBeVisible();
  }
  await page.getByRole("link", { name: "Levels", exact: true }).click();
  const saved = await downloaded(page, () => button(page, "Save as .sok").click());
  expect(saved.text.match(/^Title: .*/gm)).toEqual(["Title: Gate", "Title: Tower", "Title: Well"]);

  await page.goto(`./#/play/${keyOf("halves.txt")}`);
  await expect(heading(page)).toHaveText("halves");
  await expect(page).toHaveURL(/\/1$/);

  await page.goto(`./#/levels/${keyOf("chores.txt")}`);
  await expect(page.getByRole("list", { name: "Levels" })).toContainText("no level was found");
  expect((await downloaded(page, () => button(page, "Save as .txt").click())).text).toContain(
    "#paint",
  );

  await page.goto(`./#/levels/${keyOf("letters.txt")}`);
  await button(page, "Give a legend").click();
  for (const [symbol, meaning] of Object.entries({ M: "Wall", I: "Player", O: "Box", T: "Goal" }))
    await page
      .getByRole("combobox", { name: symbol, exact: true })
      .selectOption({ label: meaning });
  await page.getByRole("dialog").getByRole("button", { name: "Open" }).click();
  await expect(page.getByRole("application", { name: "sokoban" })).toBeVisible();

  const after = await database(page);
  expect(after.collections).toMatchObject(store.collections!);
  expect(after.progress).toMatchObject(store.progress!);
});

test("two tabs share one game, and neither loses the other's work", async ({ page, context }) => {
  const other = await context.newPage();
  await open(page, "sokoban");
  await open(other, "sokoban");
  await keys(page, "drrurd");
  await expect(gameStatus(other)).toHaveText(/^Won/);
  await button(other, "Restart").click();
  await expect(gameStatus(page)).toHaveText("0 moves, 0 pushes");
  await openFile(other, "theirs.sok", manyLevels(2));
  await openFile(page, "mine.sok", manyLevels(3));
  await page.getByRole("link", { name: "Levels", exact: true }).click();
  await expect(page.getByRole("navigation", { name: "Collections" })).toContainText(
    /theirs.*mine|mine.*theirs/,
  );
  await other.goto(link("sokoban"));
  await other.reload();
  await expect(other.getByText("Best 3")).toBeVisible();
});

/** Makes this tab's writes fail, until the returned function is called. */
async function fillStorage(page: Page) {
  await page.evaluate(() => {
    const put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = function (...parts) {
      if (!("roomy" in window)) throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, parts);
    };
  });
  return () => page.evaluate(() => void Object.assign(window, { roomy: true }));
}

test("what another tab changes while a write is waiting arrives after that write", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  for (const each of [page, other]) await each.goto("./#/settings");
  const makeRoom = await fillStorage(page);
  await page.getByLabel("Animate moves").uncheck();
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await other.getByLabel("Theme").selectOption("dark");
  await stored(other, '"dark"');
  await makeRoom();
  await page.getByLabel("Turn boards").check();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(other.getByLabel("Animate moves")).not.toBeChecked();
});

async function playsOn(page: Page, warning: string) {
  await open(page, "puzznic");
  await keys(page, " rrr");
  await expect(gameStatus(page)).toHaveText("Won: 3 moves");
  await expect(page.getByRole("alert")).toContainText(warning);
}

test("when storage is denied, the page says so, plays on, and can still save a backup", async ({
  page,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await playsOn(page, "storage cannot be used");
  await page.getByRole("link", { name: "Settings" }).click();
  expect((await downloaded(page, () => button(page, "Save a backup").click())).text).toContain(
    "r2c2R r2c3R r3c4R",
  );
});

test("when storage is full, nothing is lost, and saving resumes once there is room", async ({
  page,
}) => {
  await seed(page, JSON.parse(golden));
  const before = await database(page);
  await open(page, "snowman");
  const makeRoom = await fillStorage(page);
  await keys(page, "d");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  expect(await database(page)).toEqual(before);
  await makeRoom();
  await open(page, "sokoban");
  await keys(page, "r");
  await stored(page, '"r;r;d;"');
});

for (const [damage, record] of [
  ["of the wrong shape", "scrambled"],
  ["that the rules refuse", { format: 1, history: "r9c9L;", done: 1, updated: 1 }],
] as const) {
  test(`a record ${damage} is reported and left as it is`, async ({ page }) => {
    const { progress } = JSON.parse(golden) as Store;
    const key = Object.keys(progress!).find((key) =>
      JSON.stringify(progress![key]).includes("r2c2R"),
    )!;
    await seed(page, { progress: { [key]: record } });
    await playsOn(page, "damaged");
    await open(page, "sokoban");
    await keys(page, "d");
    await stored(page, '"d;"');
    expect((await database(page)).progress![key]).toEqual(record);
  });
}

test("a store from a later release is left as it is", async ({ page }) => {
  await seed(page, { progress: { key: "from the future" } }, 2);
  await playsOn(page, "newer Gridplan");
  expect((await database(page)).progress).toEqual({ key: "from the future" });
});

for (const form of ["database", "backup"]) {
  test(`the first release's ${form} gains solutions by source, pars and counts`, async ({
    page,
  }) => {
    const text = goldenFile("store-1-solutions");
    if (form === "database") await seed(page, JSON.parse(text));
    await page.goto("./#/settings");
    if (form === "backup")
      await page.getByLabel("Restore a backup").setInputFiles(textFile("b.json", text));
    await stored(page, "Porch");
    await tab(page, "Levels").click();
    await expect(page.getByText("1 of 3 won · 1 solved by import")).toBeVisible();
    await expect(page.getByRole("link", { name: "yard", exact: true })).toContainText("2/3");
    const porch = page.getByRole("link", { name: /Porch/ });
    await expect(porch.getByRole("img")).toHaveAccessibleName("2 of 3 stars");
    await porch.click();
    await expect(gameStatus(page)).toHaveText("Won: 16 moves, 5 pushes");
    await expect(page.getByRole("region", { name: "Solutions" }).getByRole("listitem")).toHaveText([
      /Best by pushes 3 pushes, 6 moves Imported/,
      /Best by moves 3 pushes, 6 moves Imported/,
      /Yours 5 pushes, 16 moves Played/,
    ]);
    const [before, after] = [JSON.parse(text) as Store, await database(page)];
    for (const table of ["collections", "progress", "drafts"])
      expect(after[table]).toMatchObject(before[table]!);
  });
}

test("a backup that is restored while its level is open comes onto the board", async ({ page }) => {
  await open(page, "snowman");
  await openFile(page, "backup.json", golden);
  await expect(gameStatus(page)).toHaveText("2 moves, 2 pushes");
  await keys(page, "d");
  await stored(page, '"r;r;d;"');
});

test("a newer game stays on the board, and Undo leads back into the restored one", async ({
  page,
}) => {
  await page.clock.setFixedTime(new Date("2031-01-01"));
  await open(page, "snowman");
  await keys(page, "u");
  for (let times = 0; times < 2; times++) {
    await openFile(page, "backup.json", golden);
    await expect(page.getByRole("dialog")).toHaveCount(0);
    await expect(gameStatus(page)).toHaveText("1 move, 0 pushes");
    await page.keyboard.type("zy");
  }
  await stored(page, '"r;r;restart;u;"');
  await page.reload();
  await expect(gameStatus(page)).toHaveText("1 move, 0 pushes");
  await page.keyboard.type("zz");
  await expect(gameStatus(page)).toHaveText("2 moves, 2 pushes");
});

test("a connection that is closed without a word is opened again", async ({ page }) => {
  await page.addInitScript(() => {
    const transaction = IDBDatabase.prototype.transaction;
    IDBDatabase.prototype.transaction = function (...parts) {
      if (!("first" in window)) Object.assign(window, { first: this });
      return transaction.apply(this, parts);
    };
  });
  await open(page, "sokoban");
  await page.evaluate(() => (window as unknown as { first: IDBDatabase }).first.close());
  await keys(page, "d");
  await stored(page, '"d;"');
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a write that the browser breaks off is made again", async ({ page }) => {
  await open(page, "sokoban");
  await page.evaluate(() => {
    const put = IDBObjectStore.prototype.put;
    let aborts = 2;
    IDBObjectStore.prototype.put = function (...parts) {
      const request = put.apply(this, parts);
      if (this.name === "progress" && aborts-- > 0) this.transaction.abort();
      return request;
    };
  });
  await keys(page, "d");
  await stored(page, '"d;"');
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("when the browser clears its storage, what the page holds is stored again", async ({
  page,
  context,
  baseURL,
}) => {
  await open(page, "puzznic");
  await keys(page, " rrr");
  await open(page, "sokoban");
  await stored(page, "r3c4R");
  const session = await context.newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "indexeddb" });
  await keys(page, "d");
  await stored(page, '"d;"');
  await stored(page, "r3c4R");
});

test("storage that comes back after a bad start is read, and nothing is overwritten", async ({
  page,
}) => {
  await seed(page, JSON.parse(golden));
  await page.addInitScript(() => {
    const open = IDBFactory.prototype.open;
    IDBFactory.prototype.open = function (...parts) {
      if (!("mended" in window)) throw new DOMException("lost", "UnknownError");
      return open.apply(this, parts);
    };
  });
  await playsOn(page, "storage cannot be used");
  await page.evaluate(() => Object.assign(window, { mended: true }));
  await button(page, "Undo").click();
  await stored(page, '"plan":"r2c2R r2c3R r3c4R"');
  await open(page, "snowman");
  await expect(gameStatus(page)).toHaveText("2 moves, 2 pushes");
});

test("storage is asked to persist once there is work to keep", async ({ page }) => {
  await page.addInitScript(() => {
    const asks = { count: 0 };
    Object.assign(window, { asks });
    navigator.storage.persist = async () => ++asks.count > 1;
  });
  const asks = () => page.evaluate("asks.count");
  await page.goto("./");
  await stored(page, "places");
  expect(await asks()).toBe(0);
  await keys(page, "rlud");
  await expect.poll(asks).toBe(1);
  await tab(page, "Settings").click();
  await expect(page.getByRole("status", { name: "Storage" })).toContainText("may clear");
  await button(page, "Ask it to keep my data").click();
  await expect(page.getByRole("status", { name: "Storage" })).toContainText("has promised");
});
