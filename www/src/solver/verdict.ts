// A report in words.
import type { Report } from "../core";
import { cost } from "../ui/words";
import { STOPPED } from "./client";

export function boundsInWords({ lower_bound = 0, cost: best, metric }: Report): string {
  if (best !== undefined) return `${cost(best, metric)}, and at least ${lower_bound} needed`;
  return lower_bound > 0 ? `at least ${cost(lower_bound, metric)} needed` : "no plan yet";
}

/** For a run that has ended. */
export function verdict(report: Report): string {
  switch (report.status) {
    case "optimal":
      return `Optimal: ${cost(report.cost ?? 0, report.metric)}`;
    case "solved":
      return `Solved: ${boundsInWords(report)}`;
    case "unsolvable":
      return "Unsolvable";
    case "unknown":
      return `Stopped: ${report.reason === STOPPED ? "" : `${report.reason}; `}${boundsInWords(report)}`;
  }
}
