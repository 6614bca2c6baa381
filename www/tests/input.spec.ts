// Keys on any layout, the focus after a click, and letting go of a piece.
import type { Page } from "@playwright/test";
import {
  button,
  centre,
  expect,
  gameStatus,
  keys,
  mouse,
  narration,
  open,
  picture,
  result,
  test,
} from "./helpers";

/** Each is what a key has printed on it, and its place. */
function strike(page: Page, pairs: string, ctrlKey = false) {
  return page.evaluate(
    ([pairs, ctrlKey]) => {
      for (const [key, code] of pairs.split(" ").map((pair) => pair.split(":")))
        document.body.dispatchEvent(
          new KeyboardEvent("keydown", { key, code, ctrlKey, bubbles: true }),
        );
    },
    [pairs, ctrlKey] as const,
  );
}

for (const [layout, round, undo, redo] of [
  ["AZERTY", "d:KeyD d:KeyD s:KeyS z:KeyW q:KeyA", "w:KeyZ", "y:KeyY"],
  ["Hebrew", "ג:KeyD ג:KeyD ד:KeyS ':KeyW ש:KeyA", "ז:KeyZ", "ט:KeyY"],
  ["QWERTZ", "d:KeyD d:KeyD s:KeyS w:KeyW a:KeyA", "z:KeyY", "y:KeyZ"],
  ["Dvorak", "e:KeyD e:KeyD o:KeyS ,:KeyW a:KeyA", "z:Slash", "y:KeyT"],
  ["the numpad", "6:Numpad6 6:Numpad6 2:Numpad2 8:Numpad8 4:Numpad4", "0:Numpad0", "y:KeyY"],
]) {
  test(`${layout} moves, undoes and redoes`, async ({ page }) => {
    await open(page, "sokoban");
    await strike(page, round!);
    await expect(gameStatus(page)).toHaveText("5 moves, 0 pushes");
    await expect(narration(page)).toContainText("row 2, column 3");
    await strike(page, `${undo} ${undo} ${redo}`);
    await expect(gameStatus(page)).toHaveText("4 moves, 0 pushes");
    await strike(page, "z:KeyW", true);
    await expect(gameStatus(page)).toHaveText("3 moves, 0 pushes");
  });
}

test("the editor's cursor takes the numpad and AZERTY, and keeps its brush", async ({ page }) => {
  await page.goto("#/edit/sokoban");
  await button(page, "Box").click();
  await strike(page, "2:Numpad2 2:Numpad2 ArrowRight:Numpad6 z:KeyW 5:Numpad5");
  await expect(narration(page)).toHaveText("Row 3, column 3: box.");
});

test("Space and Enter play after a click, and press a button that was tabbed to", async ({
  page,
}) => {
  await open(page, "plotting");
  for (const control of [button(page, "Restart"), page.getByText("Keys", { exact: true })]) {
    await button(page, "Restart").click();
    await control.click();
    await keys(page, " ");
    await expect(gameStatus(page)).toHaveText("1 shot");
  }
  await button(page, "Undo").click();
  await button(page, "Redo").click();
  await page.keyboard.press("Shift+Tab");
  await keys(page, " ");
  await expect(gameStatus(page)).toHaveText("0 shots");

  await open(page, "sokoban");
  await keys(page, "drrurd");
  await button(page, "Undo").click();
  await button(page, "Redo").click();
  await button(page, "Zoom in").click();
  const zoomed = await picture(page);
  await keys(page, " ");
  await expect(result(page)).toBeVisible();
  expect(await picture(page)).toBe(zoomed);
});

test("a selected box is let go by Escape, a second tap, Undo, Restart or a lost touch", async ({
  page,
}) => {
  await open(page, "sokoban");
  const plain = await picture(page);
  const releases = [
    () => page.keyboard.press("Escape"),
    () => mouse(page, [2, 2]),
    () => mouse(page, [0, 0]),
    () => page.keyboard.press("z"),
    () => button(page, "Restart").click(),
    async () => {
      const { x, y } = await centre(page, [2, 3]);
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.locator("canvas").dispatchEvent("pointercancel", { pointerId: 1 });
      await page.mouse.up();
    },
  ];
  for (const release of releases) {
    await mouse(page, [2, 2]);
    expect(await picture(page)).not.toBe(plain);
    await release();
    expect(await picture(page), String(release)).toBe(plain);
  }
});
