// Making files and levels, in a worker.
import { GridplanError } from "./errors.js";
import { checkGame, checkLimits, checkWhole, levelNames, warn, warnOfOthers } from "./options";
import { readLevel, ready } from "./reading";
import type {
  ExportedFile,
  ExportOptions,
  Format,
  GenerateOptions,
  Level,
  LevelInput,
} from "./types.js";
import { awaitTask } from "./waiting";

const formulaNames = ["horizon", "encoding", "metric", "switches", "memoryLimit"] as const;
const boardNames = ["game", "width", "height", "pieces", "kinds", "goal"] as const;
const runNames = ["length", "seed", "count", "method", "unique", "timeLimit", "signal"] as const;

/** A level in another program's format: one file, or for some two. */
export async function exportLevel(
  level: LevelInput,
  format: Format,
  options: ExportOptions = {},
): Promise<ExportedFile[]> {
  warnOfOthers(options, [...levelNames, ...formulaNames, "title", "signal"]);
  const { horizon, encoding, metric, switches = [], memoryLimit, signal } = options;
  checkLimits(options);
  checkWhole(0, { horizon });
  const { source, title } = await readLevel(level, options);
  // Only a formula has a limit of its own.
  const memory_limit = ["dimacs", "smt2"].includes(format) ? memoryLimit : undefined;
  const settings = { horizon, encoding, metric, switches, memory_limit };
  const request = { source, title: options.title ?? title, format, settings };
  const terms = { kind: "options", megabytes: memoryLimit, signal } as const;
  const { files, warnings } = await awaitTask("exportWithWarnings", request, terms);
  warnings.forEach(warn);
  return files;
}

/** Makes `count` levels, or all that the method has, each with its title and proven par. */
export async function generate(options: GenerateOptions): Promise<Level[]> {
  warnOfOthers(options, [...boardNames, ...runNames]);
  const { game, width, height, length, pieces, kinds, goal, timeLimit, signal } = options;
  const { seed = 1, count = 1, method = "climb", unique = false } = options;
  await ready();
  checkGame(game);
  checkLimits(options);
  checkWhole(0, { seed, pieces, kinds, goal });
  checkWhole(1, { width: width ?? 0, height: height ?? 0, length, count });
  if (timeLimit !== undefined && !(timeLimit > 0))
    throw new RangeError("timeLimit must be more than 0 seconds");
  let shortfall = "no board was tried";
  const error = (): Error =>
    new GridplanError({
      kind: "not-found",
      message: `the time limit is reached, and ${shortfall}`,
    });
  const board = { game, width, height, pieces, kinds, goal };
  const request = { ...board, count, length, seed, method, unique };
  const levels = await awaitTask("generate", request, {
    kind: "options",
    signal,
    limit: timeLimit === undefined ? undefined : { seconds: timeLimit, error },
    onProgress: (progress) => void (shortfall = progress.shortfall),
  });
  return levels as Level[];
}
