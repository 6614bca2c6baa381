// Checks whatever the page shows with axe-core, and that it needs no sideways scrolling.
import { expect, type Page } from "@playwright/test";
import axe from "axe-core";

export async function expectAccessible(page: Page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    await Promise.allSettled(
      document
        .getAnimations()
        .filter((each) => each.effect?.getTiming().iterations === 1)
        .map((each) => each.finished),
    );
    const results = await (window as unknown as { axe: typeof axe }).axe.run({
      preload: false,
      resultTypes: ["violations"],
    });
    return results.violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
  });
  expect(violations, page.url()).toEqual([]);
  const width = await page.evaluate(() => {
    const dialog = document.querySelector("dialog[open]");
    const overflow = dialog ? dialog.scrollWidth - dialog.clientWidth : 0;
    return document.documentElement.scrollWidth + overflow;
  });
  expect(width, page.url()).toBeLessThanOrEqual(page.viewportSize()!.width);
}
