// Solves a list of levels in the workers of the page, in Chromium, one after another.
//
//   node bench/chromium/solve.js JOBS.json
//
// JOBS.json is a list of {file, level, options}: a path, a position from 1, and the solver's
// options. A job with a `plan` in place of options is a review of that game, and one with `picture`
// reads that file as a screenshot. One with `exploring` gives the explorer so many seconds for each
// question. Each job gets one line of JSON.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { argv, stdout } from "node:process";
import { call, withSite } from "./site.js";

const WARM_UP = "########\n#@ $  .#\n########";

async function run(page, { file, level = 1, options = {}, plan, picture, exploring }) {
  if (exploring) return call(page, "explore", readFileSync(file), level, exploring);
  if (picture) return call(page, "readPicture", readFileSync(file));
  if (plan !== undefined) return call(page, "review", readFileSync(file), level, plan);
  try {
    const { report, longestTask } = await call(page, "measure", readFileSync(file), level, options);
    const { status, metric, cost, lower_bound, engine, reason, seconds, positions } = report;
    return {
      file,
      level,
      status,
      metric,
      cost,
      lower_bound,
      engine,
      reason,
      seconds,
      positions,
      confirmed: report.confirmed,
      confirmation: report.confirmation,
      longest_task_ms: longestTask,
    };
  } catch (error) {
    return {
      file,
      level,
      status: "invalid",
      error: error.message.split("\n")[0],
    };
  }
}

const jobs = JSON.parse(readFileSync(argv[2] ?? 0, "utf8"));
await withSite(async (visit) => {
  const page = await visit();
  // The first solve also fetches and compiles the solver.
  await call(page, "measure", Buffer.from(WARM_UP), 1, { engine: "sat" });
  for (const job of jobs) stdout.write(`${JSON.stringify(await run(page, job))}\n`);
});
