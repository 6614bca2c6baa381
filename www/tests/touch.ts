// Plays a plan by hand, as a player who has been told it would.
import type { Page } from "@playwright/test";
import {
  button,
  expect,
  finger,
  gameStatus,
  isInReach,
  mouse,
  planBox,
  solverStatus,
  type Cell,
} from "./helpers";

/** Brings the cell onto the screen with the pan buttons, if it is not. */
export async function reach(page: Page, cell: Cell, from: Cell) {
  const across = cell[1] < from[1] ? "Pan left" : "Pan right";
  const down = cell[0] < from[0] ? "Pan up" : "Pan down";
  for (let tries = 0; !(await isInReach(page, cell)); tries++) {
    expect(tries).toBeLessThan(20);
    const pan = button(page, tries % 2 ? down : across);
    if (await pan.isVisible()) await pan.tap();
  }
}

/** For Puzznic and Plotting: each move's cell, and where it is dragged to. */
export async function playSteps(page: Page, plan: string, pointer = mouse) {
  for (const step of plan.split(" ")) {
    const [, row = 0, column = 0, way] = /^(?:r(\d+))?(?:c(\d+))?([LR])?$/.exec(step)!;
    const [r, c] = [Number(row), Number(column)];
    if (way) await pointer(page, [r - 1, c - 1], [r - 1, way === "L" ? c - 2 : c]);
    else await pointer(page, [r, c]);
  }
}

export async function solversPlan(page: Page) {
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Optimal/);
  const plan = await planBox(page).inputValue();
  await button(page, "Close the replay").click();
  await page.evaluate(() => scrollTo(0, 0));
  return plan;
}

export async function winBySolversPlan(page: Page, pointer = mouse) {
  await playSteps(page, await solversPlan(page), pointer);
  await expect(gameStatus(page)).toHaveText(/^Won/);
}

const offsets: Record<string, Cell> = { u: [-1, 0], d: [1, 0], l: [0, -1], r: [0, 1] };

/**
 * For Sokoban, from the player's cell: taps to walk behind each box, and taps the box to push it.
 * `shown` gives the place of a cell in the picture.
 */
export async function tapThrough(page: Page, start: Cell, plan: string, shown = (it: Cell) => it) {
  let at = start;
  for (const run of plan.match(/[a-z]+|[A-Z]/g)!) {
    const from = at;
    for (const letter of run.toLowerCase())
      at = [at[0] + offsets[letter]![0], at[1] + offsets[letter]![1]];
    await reach(page, shown(at), shown(from));
    await finger(page, shown(at));
  }
}
