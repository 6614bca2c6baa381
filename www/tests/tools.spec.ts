// The studio's paint tools, its undo history, and its pictures.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import {
  button,
  centre,
  expect,
  finger,
  heading,
  keys,
  levels,
  mouse,
  open,
  paste,
  smallPhone,
  test,
} from "./helpers";
import { edit, expectDrawing, paint, unfold } from "./studio";

const ROOM = "#######|#@    #|#     #|#     #|#######|";
const FURNISHED = "#######|#@    #|#$.   #|#    ##|#######|";
const draw = (page: Page, rows: string) => edit(page, "sokoban", rows.replaceAll("|", "\n"));

test("a line, rectangles and a flood are one undo each, and the right button erases", async ({
  page,
}) => {
  await draw(page, ROOM);
  const shapes = [
    ["Line", "#######|#@.   #|#  .  #|#   . #|#######|"],
    ["Outline", "#######|#@... #|# . . #|# ... #|#######|"],
    ["Rectangle", "#######|#@... #|# ... #|# ... #|#######|"],
    ["Flood", "#######|#@....#|#.....#|#.....#|#######|"],
  ];
  for (const [tool, rows] of shapes) {
    await button(page, tool).click();
    await paint(page, "Goal", [1, 2], [3, 4]);
    await expectDrawing(page, rows);
    await button(page, "Undo").click();
    await expectDrawing(page, ROOM);
  }
  await button(page, "Redo").click();
  await button(page, "Brush").click();
  const { x, y } = await centre(page, [2, 3]);
  await page.mouse.click(x, y, { button: "right" });
  await expectDrawing(page, "#######|#@....#|#.. ..#|#.....#|#######|");
});

test("shapes and selections are made by keyboard, and Escape drops one", async ({ page }) => {
  await draw(page, ROOM);
  await page.keyboard.press("r");
  await keys(page, "r rd ");
  await expectDrawing(page, "#######|#@##  #|# ##  #|#     #|#######|");
  await keys(page, " rr");
  await page.keyboard.press("Escape");
  await page.keyboard.press("m");
  await keys(page, "ll lu  rd ");
  await expectDrawing(page, "#######|#@    #|#  ## #|#  ## #|#######|");
  await page.keyboard.press("Delete");
  await expectDrawing(page, ROOM);
});

test("a selection floats over what it is dragged across, and is pasted into another draft", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await draw(page, FURNISHED);
  await button(page, "Select").click();
  await mouse(page, [2, 1], [2, 2]);
  await mouse(page, [2, 1], [3, 4]);
  await expectDrawing(page, "#######|#@    #|#     #|#   $.#|#######|");
  await mouse(page, [3, 4], [1, 3]);
  await expectDrawing(page, "#######|#@ $. #|#     #|#    ##|#######|");
  await page.keyboard.press("Control+x");
  await expectDrawing(page, "#######|#@    #|#     #|#    ##|#######|");

  await draw(page, ROOM);
  await expectDrawing(page, ROOM);
  const { x, y } = await centre(page, [3, 2]);
  await page.mouse.move(x, y);
  await page.keyboard.press("Control+v");
  await expectDrawing(page, "#######|#@    #|#     #|# $.  #|#######|");
  await paste(page, `${levels.sokoban}\nTitle: From elsewhere`);
  await expect(heading(page)).toHaveText("From elsewhere");
});

test("undo and redo survive a reload", async ({ page }) => {
  await draw(page, ROOM);
  await paint(page, "Wall", [2, 2]);
  await mouse(page, [2, 4]);
  await button(page, "Undo").click();
  await page.reload();
  await button(page, "Redo").click();
  await expectDrawing(page, "#######|#@    #|# # # #|#     #|#######|");
  await page.reload();
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expectDrawing(page, ROOM);
});

test.describe("on the smallest phone", () => {
  test.use(smallPhone);

  test("upright or on its side, every brush and tool can be hit", async ({ page }) => {
    await edit(page, "plotting");
    for (const size of [smallPhone.viewport, { width: 740, height: 340 }]) {
      await page.setViewportSize(size);
      const boxes = await page
        .locator(".stage :is(.board-tools, .brushes, .toolbar) button")
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect()));
      const meet = (a: DOMRect, b: DOMRect) =>
        Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 1;
      expect(boxes.length).toBeGreaterThan(20);
      expect(boxes.filter((a) => boxes.some((b) => a !== b && meet(a, b)))).toEqual([]);
      expect(boxes.filter(({ width, height }) => Math.min(width, height) < 24)).toEqual([]);
      expect(boxes.filter((it) => it.right > size.width || it.bottom > size.height)).toEqual([]);
    }
  });

  test("a part is copied by touch", async ({ page }) => {
    await draw(page, FURNISHED);
    await button(page, "Select").tap();
    await finger(page, [2, 1], [2, 2]);
    await button(page, "Copy").tap();
    await button(page, "Paste").tap();
    await finger(page, [2, 1], [1, 3]);
    await expectDrawing(page, "#######|#@ $. #|#$.   #|#    ##|#######|");
  });
});

/** Each frame of the downloaded picture as the browser decodes it: its size and 5 by 6 colours. */
async function framesOf(page: Page, format: "png" | "gif") {
  await page.getByLabel("Format").selectOption(format);
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download").click(),
  ]);
  expect(file.suggestedFilename()).toMatch(new RegExp(`\\.${format}$`));
  const bytes = [...readFileSync(await file.path())];
  return page.evaluate(
    async ({ bytes, type }) => {
      const decoder = new ImageDecoder({ data: new Uint8Array(bytes), type });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (
        let frameIndex = 0;
        frameIndex < decoder.tracks.selectedTrack!.frameCount;
        frameIndex++
      ) {
        const { image } = await decoder.decode({ frameIndex });
        const [width, height] = [image.displayWidth, image.displayHeight];
        const context = new OffscreenCanvas(width, height).getContext("2d")!;
        context.drawImage(image, 0, 0);
        const cell = width / 6;
        const colours = Array.from({ length: 30 }, (_, at) => {
          const [x, y] = [(at % 6) + 0.5, Math.floor(at / 6) + 0.5];
          return [...context.getImageData(x * cell, y * cell, 1, 1).data];
        });
        frames.push({ width, height, colours });
      }
      return frames;
    },
    { bytes, type: `image/${format}` },
  );
}

test("a level is saved as a PNG, and its solution as a GIF that ends won", async ({ page }) => {
  const changed = (a: { colours: number[][] }, b: typeof a) =>
    [...a.colours.keys()].filter((at) =>
      a.colours[at].some((part, index) => Math.abs(part - b.colours[at][index]) > 24),
    );
  await open(page, "sokoban");
  await unfold(page, "Export");
  const [still] = await framesOf(page, "png");
  expect([still.width, still.height]).toEqual([576, 480]);
  const film = await framesOf(page, "gif");
  expect(film.length).toBeGreaterThan(6);
  expect(changed(film[0], still)).toEqual([]);
  // The cells where the player and the box began.
  expect(changed(film[0], film.at(-1)!)).toEqual(expect.arrayContaining([7, 14, 22]));

  await button(page, "Edit").click();
  await expect(button(page, "Play it")).toBeVisible();
  await unfold(page, "Export");
  expect(await framesOf(page, "png")).toEqual([still]);
});
