// Awkward places to run in: a file, a sandbox, plain http, and a browser that is too old.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { button, expect, link, open, paste, test, TOO_NEW } from "./helpers";
import { Host, site } from "./static-host.js";

async function framed(page: Page, sandbox: string, headers = {}) {
  const host = Object.assign(await Host.serving(site), { headers });
  page.once("close", () => host.close());
  await page.goto(`${host.url}notices.txt`);
  const src = host.url + link("sokoban");
  await page.evaluate(
    (given) => document.body.prepend(Object.assign(document.createElement("iframe"), given)),
    { src, sandbox, width: 1000, height: 700 },
  );
  return page.frameLocator("iframe");
}

test("from a file, the page says that it needs a server", async ({ page }) => {
  await page.goto(pathToFileURL(join(site, "index.html")).href);
  await expect(page.getByRole("alert")).toContainText("Put its folder on any web server");
});

test("a sandbox that keeps its files out is named", async ({ page }) => {
  const frame = await framed(page, "allow-scripts");
  await expect(frame.getByRole("alert")).toContainText("add allow-same-origin");
});

test("a sandbox without scripts shows what is needed", async ({ page }) => {
  const frame = await framed(page, "");
  await expect(frame.getByText("Gridplan needs JavaScript, and Chrome 111")).toBeVisible();
});

test("in a sandbox that lets its files in, it plays without storage", async ({ page }) => {
  const frame = await framed(page, "allow-scripts", { "Access-Control-Allow-Origin": "*" });
  await expect(frame.getByRole("alert")).toContainText("storage cannot be used");
  await frame.getByRole("button", { name: "Dismiss" }).click();
  for (const key of "sddwds") await frame.getByRole("application").press(key);
  await expect(frame.getByRole("status", { name: "Game" })).toHaveText(/^Won/);
  await frame.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(frame.getByRole("status", { name: "Solver" })).toContainText("could not start");
  await frame.getByRole("link", { name: "Levels", exact: true }).click();
  await expect(frame.getByRole("list", { name: "Levels" })).toBeVisible();
});

for (const lost of ["js", "wasm"]) {
  test(`a ${lost} file that does not arrive is reported`, async ({ page }) => {
    await page.route(`**/*.${lost}`, (route) => route.abort());
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(/could not (be loaded|start)/);
  });
}

for (const [lack, script, words] of [
  ["newer arrays", "delete Array.prototype.toSorted", "too old"],
  ["vector instructions", "WebAssembly.validate = () => false", "Safari 16.4 or later"],
  ["WebAssembly", "delete window.WebAssembly", "missing or turned off"],
]) {
  test(`a browser without ${lack} is told so`, async ({ page }) => {
    await page.addInitScript(script!);
    await page.goto("./", { waitUntil: "networkidle" });
    await expect(page.getByRole("alert")).toContainText(words!);
  });
}

test("the site's styles have nothing that the oldest browsers lack", () => {
  const sheets = readdirSync(join(site, "assets")).filter((name) => name.endsWith(".css"));
  expect(sheets.length).toBeGreaterThan(0);
  for (const name of sheets)
    expect(readFileSync(join(site, "assets", name), "utf8"), name).not.toMatch(TOO_NEW);
});

test.describe("as over plain http", () => {
  test.beforeEach(({ page }) =>
    page.addInitScript(() => {
      for (const name of ["clipboard", "storage", "serviceWorker"])
        Reflect.deleteProperty(Navigator.prototype, name);
    }),
  );

  test("a link is still copied", async ({ page }) => {
    await open(page, "sokoban");
    await button(page, "Share").click();
    await expect(button(page, "Copied")).toBeVisible();
    const address = await page.getByRole("textbox", { name: "Link" }).inputValue();
    await button(page, "Close").click();
    await button(page, "Open").click();
    await page.getByLabel("Level text").press("Control+v");
    await expect(page.getByLabel("Level text")).toHaveValue(address);
  });

  test("a copy that is refused says so, and shows the text", async ({ page }) => {
    await open(page, "sokoban");
    await page.evaluate(() => (document.execCommand = () => false));
    await button(page, "Share").click();
    await expect(page.getByRole("alert")).toContainText("does not let the page copy");
    await button(page, "Close").click();
    await paste(page, "dR");
    await button(page, "Copy moves").click();
    await expect(page.getByLabel("Text to copy")).toHaveValue("dR");
  });
});
