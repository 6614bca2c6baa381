// Shows the user what has been opened, and what went wrong.
import { dismiss, showError, showNews } from "../../core/notices";
import { count } from "../../core/words";
import { go, href } from "../page/router";
import { OpeningError, wordsFor, type Problem } from "./problems";
import { openDialogShown } from "./questions";
import type { Shelf } from "./shelf";

export function report(problems: Problem[]): void {
  if (problems.length > 0) showError(problems.map(wordsFor).join("\n"));
  else dismiss((notice) => notice.kind === "error");
}

export function wasStopped(cause: unknown): boolean {
  return cause instanceof OpeningError && cause.problem.kind === "stopped";
}

/** The user who stopped the reading need not be told of it. */
export function failing(name: string): (cause: unknown) => Problem[] {
  return (cause) => (wasStopped(cause) ? [] : [{ kind: "not-opened", name, cause }]);
}

/** One collection opens on its level, and several in the library. */
export function show(shelves: Shelf[], how?: "replace"): void {
  const [shelf, isOne] = [shelves.at(-1), shelves.length === 1];
  if (!shelf) return;
  const { length, faulty, warnings } = shelf.summary;
  openDialogShown.value = false;
  go(isOne && faulty.length < length ? shelf.href(shelf.current) : href("levels", shelf.key), how);
  if (!isOne) showNews(`Opened ${count(shelves.length, "collection")}.`);
  else if (shelf.hasOwnRules && warnings.length > 0)
    showNews(
      `Opened ${count(length, "level")}. Edit shows ${count(warnings.length, "warning")} about the rules.`,
    );
  else if (length > 1 && faulty.length === 0)
    showNews(`Opened ${count(length, "level")}. All are listed under Levels.`);
}
