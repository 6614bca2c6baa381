// Solves a list of levels in the workers of the page, in Chromium, one after another.
// The page is built as for dist/, but into target/bench/site and with measure.ts added.
//
//   node bench/chromium/solve.js JOBS.json
//
// JOBS.json is a list of {file, level, options}: a path, a position from 1, and the solver's
// options. A job with a `plan` in place of options is a review of that game, and one with `picture`
// reads that file as a screenshot. One with `exploring` gives the explorer so many seconds for each
// question. Each job gets one line of JSON.
import { Buffer } from "node:buffer";
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { argv, env, stdout } from "node:process";
import { fromPage, root } from "../../scripts/lib/npm.js";

const { chromium } = fromPage("@playwright/test");
const { build, preview } = fromPage("vite");

const WARM_UP = "########\n#@ $  .#\n########";

const addMeasure = {
  name: "bench",
  buildStart() {
    const id = resolve(import.meta.dirname, "measure.ts");
    this.emitFile({
      type: "chunk",
      id,
      fileName: "assets/bench.js",
      preserveSignature: "strict",
    });
  },
};

/** Calls one of the functions of measure.ts in the page. */
function call(page, name, content, ...more) {
  return page.evaluate(
    async ([address, name, ...job]) => (await import(address))[name](...job),
    [`${page.url().split("#")[0]}assets/bench.js`, name, [...content], ...more],
  );
}

async function run(page, { file, level = 1, options = {}, plan, picture, exploring }) {
  if (exploring) return call(page, "explore", readFileSync(file), level, exploring);
  if (picture) return call(page, "readPicture", readFileSync(file));
  if (plan !== undefined) return call(page, "review", readFileSync(file), level, plan);
  try {
    const { report, longestTask } = await call(page, "measure", readFileSync(file), level, options);
    const { status, metric, cost, lower_bound, engine, reason, seconds } = report;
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
const site = {
  root: resolve(root, "www"),
  logLevel: "error",
  build: { outDir: resolve(root, "target/bench/site") },
};
await build({ ...site, plugins: [addMeasure] });
const server = await preview({
  ...site,
  preview: { host: "127.0.0.1", port: 0 },
});
const findChromium =
  "command -v chromium || command -v chromium-browser || command -v google-chrome";
const executablePath = env.CHROMIUM ?? execSync(findChromium).toString().trim();
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-gpu", "--disable-quic"],
});
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  // A view with no level open, since a level's adviser would run a solver of its own.
  await page.goto(`${server.resolvedUrls.local[0]}#/settings`);
  await page.getByRole("heading", { name: "Settings" }).waitFor();
  // The first solve also fetches and compiles the solver.
  await call(page, "measure", Buffer.from(WARM_UP), 1, { engine: "sat" });
  for (const job of jobs) stdout.write(`${JSON.stringify(await run(page, job))}\n`);
} finally {
  await browser.close();
  await server.close();
}
