// Playing and designing games whose rules come from a file.
import { expect, test, vi } from "vitest";
import type { Report } from "../../src/core";
import { garden, PULLING, PUSHING } from "../garden";
import { pass, reload, until, visit } from "./browser";
import { library } from "./library";
import { openLevel, press } from "./play";
import { drawing, modules, stroke } from "./studio/open";

const DRIFTING = "right [ stationary Player ] [ Pot ] -> [ Player ] [ > Pot ]";

const loadScripts = async () => (await import("../../src/core/games")).loadScripts();

async function opened(text: string) {
  await loadScripts();
  return openLevel(text, "puzzlescript");
}

test("a game that began before the scripted module was loaded goes on after it", async () => {
  await visit();
  const sokoban = await openLevel();
  press(sokoban, "d");
  const page = await library();
  const key = await page.open(garden("P.OM//PO.M"), "garden.txt");
  press(sokoban, "r");
  expect(sokoban.game.plan()).toBe("dR");
  await reload();
  const shelf = await (await library()).shelf(key);
  expect([shelf.name, shelf.length, shelf.summary.game]).toEqual(["My game", 2, "puzzlescript"]);
});

test("the clock runs from the first move, stops at an undo, and its ticks are saved", async () => {
  await visit();
  const text = garden("O......#/P......M", "realtime_interval 0.1", DRIFTING);
  const { game } = await opened(text);
  await pass(300);
  expect(game.plan()).toBe("");
  press({ game }, "r");
  await pass(200);
  press({ game }, "r");
  await pass(100);
  expect(game.plan()).toBe("rttrt");
  game.undo();
  await pass(300);
  expect(game.plan()).toBe("rtt");
  game.clock.start();
  await pass(100);
  const hidden = vi.spyOn(document, "hidden", "get").mockReturnValue(true);
  await pass(300);
  hidden.mockRestore();
  await reload();
  expect((await opened(text)).game.plan()).toBe("rttt");
});

test("a held key keeps to the game's pace, and does not repeat a single action", async () => {
  await visit();
  const { game } = await opened(garden("P.....OM", "norepeat_action/key_repeat_interval 0.18"));
  const now = vi.spyOn(performance, "now");
  for (let time = 0; time <= 450; time += 50) {
    now.mockReturnValue(time);
    game.input({ kind: "arrow", dir: "right", shift: false }, time > 0);
    game.input({ kind: "confirm" }, true);
  }
  now.mockRestore();
  expect(game.plan()).toBe("rrr");
});

test("a game without undo refuses it, and restarts from its checkpoint first", async () => {
  await visit();
  const { game } = await opened(garden("PM...O#", "noundo", "late [ Player Mat ] -> checkpoint"));
  press({ game }, "rrr");
  const plans = [game.undo, game.restart, game.restart].map((act) => (act.call(game), game.plan()));
  expect(plans).toEqual(["rrr", "r", ""]);
});

test("a hint goes from the verdict to the key, and a random game gets none", async () => {
  await visit();
  const hints = async (text: string, count: number) => {
    const { adviser } = await opened(text);
    for (let given = 0; given < count; given++) {
      void adviser.giveHint();
      await until(() => adviser.hint.value && !adviser.hint.value.thinking);
    }
    return adviser.hint.value?.text;
  };
  expect(await hints(garden("MO.P"), 2)).toBe("Press left.");
  const random = garden("MO.P", "", "[ action Player ] -> [ randomDir Player ]");
  expect(await hints(random, 1)).toMatch(/^There is no hint: .*(random|chance)/);
});

/** Opens a game as a pack, and its first level in the studio. */
async function inStudio(text: string) {
  await loadScripts();
  const page = await modules();
  const pack = page.packOf(page.readCollection(text, undefined, ""), "", "puzzlescript");
  const studio = new page.Studio("puzzlescript", page.draftsIn(pack)[0]![0]);
  return { ...page, pack, studio };
}

test("a change to the rules reaches every level, and names those that changed or broke", async () => {
  await visit();
  const { studio, pack, draftsIn } = await inStudio(
    garden("POM//.PMO.//..../POM./....", "", PULLING),
  );
  const [texts, { rules, parChanges }] = [() => draftsIn(pack).map(([, it]) => it.text), studio];
  const before = texts();
  rules.type(rules.text.value.replace(PUSHING, "[ Pan ]"));
  await pass(400);
  expect(studio.editor.ruleFaults.value).toHaveLength(1);
  expect(studio.editor.survey.value.sketch.faces).toHaveLength(5);
  rules.type(rules.text.value.replace("[ Pan ]", ""));
  await until(() => parChanges.answer.value?.length === 3);
  const changes = parChanges.answer.value!;
  expect(changes.map(({ kind, before, after }) => [kind, before?.cost, after?.cost])).toEqual([
    ["broke", 1, undefined],
    ["same", 2, 2],
    ["changed", 1, 5],
  ]);
  rules.takeBack();
  expect(texts()).toEqual(before);
});

test("only what is proven is called a change", async () => {
  await visit();
  const { kindOf } = await import("../../src/state/studio/parChanges");
  const between = (lower_bound: number, cost?: number) => ({ lower_bound, cost }) as Report;
  const lost = { status: "unsolvable" } as Report;
  expect([
    kindOf(between(5, 9), between(5, 9)),
    kindOf(between(5, 5), between(5)),
    kindOf(between(5), lost),
    kindOf(between(5, 5), between(6)),
    kindOf(lost, between(1, 9)),
    kindOf(lost, lost),
    kindOf(between(5), undefined),
  ]).toEqual(["open", "open", "open", "changed", "changed", "same", "broke"]);
});

test("a mixed brush serves the whole pack, outlasts Undo, and is exported in one source", async () => {
  await visit();
  const { studio, pack, packText, readCollection } = await inStudio(garden("P.OM.//PO.M"));
  stroke(studio, "#", [0, 1]);
  const glyph = studio.rules.mix(["mat", "pot"])!;
  studio.tools.undo();
  stroke(studio, glyph, [0, 4]);
  expect(drawing(studio)).toMatch(/A = mat and pot\|.*\|P\.OMA\|$/);
  const text = packText(pack);
  expect(text.match(/^COLLISIONLAYERS$/gm)).toHaveLength(1);
  const { levels = [] } = readCollection(text, undefined, "");
  expect(levels.map(({ error }) => error)).toEqual([undefined, undefined]);
});
