// The files that a subject is downloaded as. Each is of the subject's position, and holds it.
import { exportForms, writeCollection, type Format, type Settings } from "../../core";
import { games } from "../../core/games";
import { megabytesPerWorker } from "../../workers/pool";
import type { Means } from "../page/job";
import { theme } from "../page/theme";
import { horizonsOf, horizonUnit, type HorizonUnit } from "./horizons";
import {
  costOf,
  differences,
  positionOf,
  winFromPosition,
  type Level,
  type Result,
  type Subject,
} from "./subject";

/** Offered while no plan is known: deep enough to be of interest, and quick to write. */
const USUAL_HORIZON = 10;
/** The time to find a solution to film, where none is at hand. */
const SOLVING_SECONDS = 30;

export type ExportFormat = Exclude<Format, "link"> | "png" | "gif";

export interface ExportChoice {
  format: ExportFormat;
  /** One of `formsOf` the format. */
  form?: string;
  horizon?: number;
}

export interface Download {
  /** The title of what the file holds, which its name starts with. Absent if the name is fixed. */
  title?: string;
  /** Such as `cnf` or `plan.txt`, or else the whole of a fixed name. */
  ending: string;
  content: BlobPart;
}

/** Nothing if the game cannot be written in `format`. The encoding settles the form of DIMACS. */
export function formsOf({ level, options }: Subject, format: ExportFormat): string[] | undefined {
  if (format === "dimacs" && !options.encoding) return undefined;
  const hasOne = format === "png" || format === "gif" || format === "dimacs";
  return hasOne ? [] : exportForms(level.source.game, format);
}

/** Nothing for a format that takes no horizon. */
export function unitOf(subject: Subject, { format, form }: ExportChoice): HorizonUnit | undefined {
  const { level, options } = subject;
  const units: Partial<Record<ExportFormat, HorizonUnit>> = {
    dimacs: horizonUnit(level.source.game, options.encoding),
    smt2: horizonUnit(level.source.game, form) ?? options.metric,
    asp: "moves",
    param: "steps",
  };
  return units[format];
}

/** For a format that needs one: the least horizon that is known to hold a plan, in its own unit. */
export function usualHorizon(
  subject: Subject,
  choice: ExportChoice,
  result?: Result,
): number | undefined {
  const unit = unitOf(subject, choice);
  if (!unit || (choice.format !== "dimacs" && choice.format !== "smt2")) return undefined;
  const isOfPosition = result && !differences(result.subject, subject).includes("position");
  const report = isOfPosition ? result.report : undefined;
  const known: (number | undefined)[] = [];
  if (unit === "steps") {
    for (const { encoding, state, horizon } of report ? horizonsOf(report) : [])
      if (encoding === subject.options.encoding && state === "satisfied") known.push(horizon);
  } else {
    const [{ source, par }, win] = [positionOf(subject), winFromPosition(subject)];
    known.push(win && costOf(win, unit), unit === "pushes" ? report?.pushes : report?.moves);
    if (unit === games[source.game].metrics[0]) known.push(par);
  }
  const least = Math.min(...known.map((horizon) => horizon ?? Infinity));
  return least === Infinity ? USUAL_HORIZON : least;
}

function asText({ source, title, author, notes, par, solutions }: Level): Download {
  const { metrics, ending } = games[source.game];
  const stated = par === undefined ? undefined : { cost: par, metric: metrics[0] };
  const levels = [{ ...source, title, author, notes, par: stated, solutions }];
  return { title, ending, content: writeCollection({ levels }) };
}

async function asFilm(subject: Subject, means: Means<number>): Promise<Blob> {
  const { source } = positionOf(subject);
  const options = { metric: subject.options.metric, time_limit: SOLVING_SECONDS };
  const { plan } = winFromPosition(subject) ?? (await means.solved(source, options));
  if (plan === undefined) throw new Error("no solution is known");
  return (await import("../../pictures")).planAsGif(source, plan, theme.peek(), means.report);
}

function settingsFor({ options }: Subject, { format, form, horizon }: ExportChoice): Settings {
  const { encoding, switches, metric } = options;
  const memory_limit = megabytesPerWorker();
  if (format === "dimacs") return { horizon, encoding, switches, memory_limit };
  // A named form implies its own metric.
  const named = form ? { encoding: form } : { metric };
  if (format === "smt2") return { horizon, memory_limit, ...named };
  return format === "pddl" ? named : { horizon };
}

/** `means` hears what part of a film is done. */
export async function exportFiles(
  subject: Subject,
  choice: ExportChoice,
  means: Means<number>,
): Promise<Download[]> {
  const position = positionOf(subject);
  const [{ source, title }, { format }] = [position, choice];
  if (format === "text") return [asText(position)];
  if (format === "gif") return [{ title, ending: format, content: await asFilm(subject, means) }];
  if (format === "png") {
    const content = await (await import("../../pictures")).levelAsPng(source, theme.peek());
    return [{ title, ending: format, content }];
  }
  const horizon = unitOf(subject, choice) && choice.horizon;
  const settings = settingsFor(subject, { ...choice, horizon });
  const files = await means.runTask("export", { source, title, format, settings }).done;
  return files.map(({ name, text: content }) =>
    // The Snowman game finds its files by their names.
    format === "snowman-game"
      ? { ending: name, content }
      : { title, ending: name.replace("level.", ""), content },
  );
}

export function canCertify({ report }: Result): boolean {
  const { status, cost, lower_bound, confirmation } = report;
  const isProven = status === "unsolvable" || (cost !== undefined && cost === lower_bound);
  return isProven && (cost === 0 || confirmation?.run !== undefined);
}

/** The certificate of a result, whatever has been played or set since. */
export async function certificateFiles(result: Result, means: Means<never>): Promise<Download[]> {
  const { source, title } = positionOf(result.subject);
  const { metric, plan, confirmation } = result.report;
  const [horizon, megabytes] = [confirmation?.run?.horizon, megabytesPerWorker()];
  const request = { source, after: "", title, metric, plan, horizon, megabytes };
  const files = await means.runTask("certify", request).done;
  return files.map(({ name, text }) => ({ title, ending: name, content: text }));
}
