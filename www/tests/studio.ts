// The ways a designer acts on the studio.
import type { Page } from "@playwright/test";
import { button, expect, gameStatus, keys, link, mouse, type Cell, type Game } from "./helpers";

export const par = (page: Page) => page.getByRole("status", { name: "Par" });
export const problems = (page: Page) => page.getByRole("status", { name: "Problems" });
export const shortcut = (page: Page) => page.getByRole("status", { name: "Shortcut check" });
export const levelText = (page: Page) => page.getByLabel("Level text", { exact: true });
export const drawingBoard = (page: Page) =>
  page.getByRole("application", { name: "drawing board" });

export async function edit(page: Page, game: Game, text?: string) {
  await page.goto(text ? `#/edit/link/${encodeURIComponent(link(game, text))}` : `#/edit/${game}`);
  await expect(drawingBoard(page)).toBeVisible();
}

export async function paint(page: Page, brush: string, from: Cell, to = from, pointer = mouse) {
  await button(page, brush).click();
  await pointer(page, from, to);
}

export async function play(page: Page, letters: string) {
  await page.keyboard.press("e");
  await expect(gameStatus(page)).toBeVisible();
  await keys(page, letters);
}

export async function enter(page: Page, label: string, value: number) {
  await page.getByLabel(label, { exact: true }).fill(String(value));
  await page.keyboard.press("Enter");
}

export const unfold = (page: Page, name: string) =>
  page.locator("summary").getByText(name, { exact: true }).click();

/** The drawing, with `|` after each row. */
export async function expectDrawing(page: Page, rows: string) {
  await expect(levelText(page)).toHaveValue(rows.replaceAll("|", "\n"));
}
