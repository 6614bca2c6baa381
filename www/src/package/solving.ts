// Solving and optimising for a program.
import { optionWarnings, type Report } from "../core";
import { solve as solveInWorkers } from "../workers/client";
import { refusing } from "./errors.js";
import { checkLimits, checkPlan, levelNames, USUAL_MEGABYTES, warn, warnOfOthers } from "./options";
import { readLevel } from "./reading";
import type { Game, LevelInput, SolveOptions, SolveResult } from "./types.js";

const aimNames = ["metric", "then", "engine", "any", "confirm"] as const;
const limitNames = ["timeLimit", "memoryLimit", "signal"] as const;

function resultOf(game: Game, report: Report): SolveResult {
  const { status, metric, plan, cost, moves, pushes, given, reason, seconds } = report;
  const { lower_bound: lowerBound, reason_kind: reasonKind, confirmed } = report;
  const restsOn = report.confirmation?.rests_on;
  const counts = { cost, moves, pushes, given, lowerBound };
  return {
    game,
    status,
    metric,
    plan,
    ...counts,
    reason,
    reasonKind,
    seconds,
    ...(confirmed !== undefined && { confirmed }),
    ...(restsOn !== undefined && { restsOn }),
  };
}

async function run(level: LevelInput, options: SolveOptions, plan?: string): Promise<SolveResult> {
  warnOfOthers(options, [...levelNames, ...aimNames, ...limitNames, "onProgress"]);
  const { metric, then, engine = "auto", any = false, timeLimit, signal, onProgress } = options;
  const { confirm = false } = options;
  for (const [name, value] of Object.entries({ any, confirm }))
    if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false`);
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new TypeError("onProgress must be a function");
  checkLimits(options);
  const { source } = await readLevel(level, options);
  const { memoryLimit = USUAL_MEGABYTES } = options;
  const settings = {
    metric,
    then,
    engine,
    any,
    confirm,
    time_limit: timeLimit,
    memory_limit: memoryLimit,
  };
  const solving = refusing("options", () =>
    solveInWorkers(source, settings, {
      plan,
      onProgress: onProgress && ((report) => onProgress(resultOf(source.game, report))),
    }),
  );
  optionWarnings(source.game, settings).forEach(warn);
  const stop = (): void => solving.stop();
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();
  const report = await solving.done;
  signal?.removeEventListener("abort", stop);
  return resultOf(source.game, report);
}

/** Solves a level in workers. Rejects if the level or the options cannot be used. */
export function solve(level: LevelInput, options: SolveOptions = {}): Promise<SolveResult> {
  return run(level, options);
}

/**
 * Shortens a winning plan, and never gives a worse one. It goes on until the plan is proven
 * shortest, which on a large level is never, so give a `timeLimit` or a `signal`.
 */
export async function optimise(
  level: LevelInput,
  plan: string,
  options: SolveOptions = {},
): Promise<SolveResult> {
  checkPlan(plan);
  return run(level, options, plan);
}
