// What `./build.sh package` makes, unpacked and used outside the checkout.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createServer } from "vite";
import { expectAccessible } from "./axe";
import { garden } from "./garden";
import {
  button,
  expect,
  gameStatus,
  hardLevel,
  keys,
  levels,
  link,
  mouse,
  solverStatus,
  test,
  TOO_NEW,
} from "./helpers";
import { Host } from "./static-host.js";

let folder: string;
let host: Host;

const run = (program: string, ...words: string[]) =>
  execFileSync(program, words, { cwd: folder, encoding: "utf8", timeout: 80_000 });
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
const tool = (name: string) => resolve("node_modules/.bin", name);

test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "gridplan-user-"));
  const [archive, tarball] = run("node", resolve("../scripts/pack.js"), "downloads")
    .trim()
    .split("\n");
  write("package.json", '{"type": "module"}');
  run("npm", "install", "--offline", "--no-audit", "--no-fund", tarball);
  run("tar", "-xzf", archive, "--one-top-level=site", "--strip-components=1");
  host = await Host.serving(folder);
});

test.afterAll(() => {
  host?.close();
  rmSync(folder, { recursive: true });
});

test("both carry the licences and the dependencies' notices", () => {
  for (const place of ["site", "node_modules/gridplan"]) {
    for (const name of ["LICENSE-MIT", "LICENSE-APACHE"])
      expect(existsSync(join(folder, place, name))).toBe(true);
    const notices = readFileSync(join(folder, place, "notices.txt"), "utf8");
    for (const words of [
      "splr 0.17.2: MPL-2.0",
      "subject to the terms of the Mozilla Public",
      "wasm-bindgen 0.2",
      "preact",
      "SIL OPEN FONT LICENSE",
    ]) {
      expect(notices).toContain(words);
    }
  }
});

test("the site's archive plays and solves", async ({ page }) => {
  await page.goto(`${host.url}site/${link("plotting")}`);
  await button(page, "Solve").click();
  await expect(solverStatus(page)).toHaveText(/^Optimal: \d shots$/);
});

test("solve and check work in Node, which then exits by itself", () => {
  write(
    "use.js",
    `import { check, solve } from "gridplan";
     import "gridplan/element";
     const [levels, hard] = ${JSON.stringify([levels, hardLevel])};
     const refusal = (promise) => promise.then(() => "accepted", (error) => error.message);
     const [all, warnings] = [[], []];
     console.warn = (warning) => warnings.push(warning);
     for (const text of Object.values(levels)) {
       const { game, status, plan } = await solve(text, { engine: "sat" });
       all.push([game, status, (await check(text, plan)).won]);
     }
     console.log(JSON.stringify({
       all,
       second: await solve(hard + "\\n\\n" + levels.sokoban, { level: 2, metric: "moves" }),
       stuck: await solve("#####\\n#$@.#\\n#####"),
       limited: await solve(hard, { metric: "moves", engine: "sat", timeLimit: 0.3 }),
       aborted: await solve(hard, { metric: "moves", engine: "sat", signal: AbortSignal.timeout(100) }),
       illegal: await check(levels.sokoban, "ru"),
       faulty: await refusal(solve("#####\\n#@$ #\\n#####")),
       wrong: await refusal(solve(levels.sokoban, { metric: "shots" })),
       fraction: await refusal(solve(levels.sokoban, { memoryLimit: 0.5 })),
       text: await refusal(solve(levels.sokoban, { timeLimit: "5" })),
       warned: await solve(levels.sokoban, { time_limit: 1, memoryLimit: 10000 }).then(() => warnings),
     }));`,
  );
  expect(JSON.parse(run("node", "use.js"))).toMatchObject({
    all: Object.keys(levels).map((game) => [game, "optimal", true]),
    second: { status: "optimal", metric: "moves", cost: 6, lowerBound: 6 },
    stuck: { status: "unsolvable" },
    limited: { status: "unknown", reason: "time limit", reasonKind: "time-limit" },
    aborted: { status: "unknown", reason: "stopped" },
    illegal: { legal: false, won: false, error: expect.stringContaining("step 2") },
    faulty: expect.stringContaining("line 2"),
    wrong: expect.stringContaining("not shots"),
    fraction: expect.stringContaining("memoryLimit must be a whole number"),
    text: expect.stringContaining("timeLimit must be a number"),
    warned: [
      expect.stringContaining("time_limit is ignored"),
      expect.stringContaining("4096 MB at most"),
    ],
  });
});

test("collections, stepping, progress, errors, export and generate work in Node", () => {
  write(
    "more.js",
    `import * as all from "gridplan";
     const { check, exportLevel, generate, GridplanError, read, solve, step, write } = all;
     const [levels, hard] = ${JSON.stringify([levels, hardLevel])};
     const fault = (promise) => promise.then(() => "accepted", (error) =>
       error instanceof GridplanError ? { ...error, message: error.message } : error.name);
     const distances = [];
     for (const text of Object.values(levels)) {
       let position = await step(text);
       const [{ cost }, walked] = [await solve(position), []];
       const metric = ["sokoban", "snowman"].includes(position.game) ? "moves" : undefined;
       while (!position.won) {
         const next = await Promise.all(position.legalMoves.map((move) => step(position, move)));
         const costs = [];
         for (const each of next) costs.push((await solve(each, { metric })).cost ?? Infinity);
         walked.push(Math.min(...costs));
         position = next[costs.indexOf(walked.at(-1))];
       }
       distances.push(cost > 0 && walked.every((left, index) => left === walked.length - 1 - index));
     }
     const set = await read("Lane\\n#####\\n#@$.#\\n#####\\nSolution: R\\n\\n######\\n#@$.@#\\n######\\n");
     const copy = await read(await write(set));
     const gbk = Uint8Array.from([0xb2, 0xd6, 0xbf, 0xe2, ...Buffer.from("\\n" + levels.sokoban)]);
     const progress = [];
     const onProgress = ({ status }) => progress.push(status);
     await solve(hard, { metric: "moves", engine: "sat", timeLimit: 0.5, onProgress });
     const made = await generate({ game: "sokoban", width: 7, height: 7, length: 5, count: 2 });
     const endless = { game: "sokoban", width: 9, height: 9, length: 190, pieces: 2 };
     console.log(JSON.stringify({
       names: Object.keys(all).sort(),
       distances,
       set: set.levels,
       copy: copy.levels.map(({ text, title }) => [text, title]),
       gbk: (await read(gbk, { charset: "gbk" })).levels[0].title,
       legend: (await step("XXXXX\\nXPBGX\\nXXXXX", "R", { legend: "X=#,P=@,B=$,G=." })).won,
       progress: progress.length > 0,
       pddl: (await exportLevel(levels.sokoban, "pddl")).map(({ name }) => name),
       made: await Promise.all(made.map(async (level) => [level.par.cost, (await solve(level)).cost])),
       illegal: (await check(levels.sokoban, "ru")).step,
       faults: [
         await fault(solve("######\\n#@$.@#\\n######")),
         await fault(step(levels.sokoban, "ru")),
         await fault(step(levels.sokoban, "r?")),
         await fault(solve(levels.sokoban, { metric: "shots" })),
         await fault(exportLevel(levels.sokoban, "param")),
         await fault(generate({ game: "sokoban", width: 7, height: 7 })),
         await fault(generate({ ...endless, timeLimit: 0.2 })),
         await fault(generate({ ...endless, signal: AbortSignal.timeout(100) })),
         await fault(generate({ ...endless, seed: 1.5 })),
       ],
     }));`,
  );
  const twoPlayers = { kind: "level", code: "second-player", line: 8, column: 5 };
  expect(JSON.parse(run("node", "more.js"))).toMatchObject({
    names:
      "GridplanError analyse check daily exportLevel generate optimise read review solve step write".split(
        " ",
      ),
    distances: [true, true, true, true],
    set: [{ game: "sokoban", title: "Lane", solutions: [{ plan: "R" }] }, { error: twoPlayers }],
    copy: [
      ["#####\n#@$.#\n#####\n", "Lane"],
      ["######\n#@$.@#\n######\n", ""],
    ],
    gbk: "仓库",
    legend: true,
    progress: true,
    pddl: ["domain.pddl", "problem.pddl"],
    made: [
      [5, 5],
      [5, 5],
    ],
    illegal: 2,
    faults: [
      { ...twoPlayers, line: 2 },
      { kind: "illegal-move", step: 2 },
      { kind: "plan", line: 1, column: 2 },
      { kind: "options" },
      { kind: "options" },
      { kind: "options" },
      { kind: "not-found", code: "time-limit", message: expect.stringContaining("time limit") },
      "TimeoutError",
      "RangeError",
    ],
  });
});

test("optimise and the second metric work in Node", () => {
  write(
    "optimise.js",
    `import { optimise, solve } from "gridplan";
     const level = ${JSON.stringify(levels.sokoban)};
     const kind = (promise) => promise.catch((error) => error.kind ?? error.name);
     console.log(JSON.stringify({
       both: await solve(level, { then: "moves" }),
       better: await optimise(level, "rldRRurD", { metric: "moves" }),
       aborted: await optimise(level, "rldRRurD", { signal: AbortSignal.abort() }),
       faults: await Promise.all([
         optimise(level, "dR"), optimise(level, "ru"), optimise(level), solve(level, { then: "pushes" }),
       ].map(kind)),
     }));`,
  );
  expect(JSON.parse(run("node", "optimise.js"))).toMatchObject({
    both: { status: "optimal", cost: 3, pushes: 3, moves: 6 },
    better: { status: "optimal", cost: 6, given: { cost: 8, moves: 8, pushes: 3 } },
    aborted: { status: "solved", plan: "rldRRurD" },
    faults: ["unfinished", "illegal-move", "TypeError", "options"],
  });
});

test("analyse and the daily puzzle work in Node", () => {
  write(
    "analyse.js",
    `import { analyse, daily } from "gridplan";
     const code = (promise) => promise.catch((error) => error.code ?? error.name);
     console.log(JSON.stringify({
       whole: await analyse("######\\n#@$ .#\\n#*## #\\n######"),
       lost: await analyse("#####\\n#$@.#\\n#####"),
       aborted: await analyse(${JSON.stringify(hardLevel)}, { signal: AbortSignal.abort() }),
       daily: await daily("plotting", "2024-02-29"),
       faults: await Promise.all([
         daily("puzznic", "2023-02-29"), daily("puzznic", "today"), daily("chess", "2024-01-01"),
       ].map(code)),
     }));`,
  );
  const { whole, lost, aborted, daily, faults } = JSON.parse(run("node", "analyse.js"));
  expect(whole).toMatchObject({ status: "optimal", cost: 2 });
  expect(whole.analysis).toMatchObject({
    complete: true,
    shortestPlans: 1,
    distinctPlans: 1,
    examples: ["RR"],
    firstMoves: [{ plan: "R", wins: true, cost: 2 }],
  });
  expect(whole.analysis.idle[0]).toEqual({
    part: "piece",
    what: "box and goal",
    cells: [{ row: 3, column: 2 }],
  });
  expect([lost.status, lost.analysis]).toEqual(["unsolvable", undefined]);
  expect([aborted.reasonKind, aborted.analysis]).toEqual(["stopped", undefined]);
  expect(daily).toMatchObject({ title: "Daily plotting, 2024-02-29", par: { cost: 7 } });
  const printed = readFileSync("../tests/golden/generated.txt", "utf8").split("> generate ");
  expect(printed.find((it) => it.startsWith("plotting --daily 2024-02-29"))).toContain(daily.text);
  expect(faults).toEqual(["no-such-day", "malformed-date", "RangeError"]);
});

test("a game is reviewed in Node", () => {
  write(
    "review.js",
    `import { review } from "gridplan";
     console.log(JSON.stringify(await review("######\\n#@   #\\n# $  #\\n#   .#\\n######", "dRdrU")));`,
  );
  expect(JSON.parse(run("node", "review.js"))).toMatchObject({
    metric: "pushes",
    distances: [3, 3, 2, 2, 2, "lost"],
    mistakes: [{ step: 5 }],
    blamed: [[2, 4]],
    causeKind: "box-reaches-no-goal",
  });
});

test("a PuzzleScript source is stepped and solved in Node, and played in the element", async ({
  page,
}) => {
  const source = JSON.stringify(garden("message Hello//P.OM"));
  write(
    "script.js",
    `import { solve, step } from "gridplan";
     const { game, plan } = await solve(await step(${source}, "r"));
     console.log(game, plan);`,
  );
  expect(run("node", "script.js")).toBe("puzzlescript r\n");
  const script = `import "./node_modules/gridplan/element.js";
    document.querySelector("#first").setAttribute("level", ${source});`;
  write("script.html", blog(script));
  await page.goto(`${host.url}script.html`);
  await expect(page.getByRole("region", { name: "Messages" })).toHaveText("Hello");
  await page.getByRole("application", { name: "My game" }).focus();
  await keys(page, " rr");
  await expect(gameStatus(page).first()).toHaveText("Won: 3 moves");
});

test("a Node with no navigator uses the cores", () => {
  write(
    "cores.js",
    `import os from "node:os";
     delete globalThis.navigator;
     os.availableParallelism = () => 6;
     const { solve } = await import("gridplan");
     const stop = new AbortController();
     let [alive, most] = [0, 0];
     process.on("worker", (worker) => {
       most = Math.max(most, ++alive);
       worker.on("exit", () => alive--);
       if (most === 4) stop.abort();
     });
     const options = { engine: "search", metric: "moves", memoryLimit: 4096, timeLimit: 60 };
     await solve(${JSON.stringify(hardLevel)}, { ...options, signal: stop.signal });
     console.log(String(most));`,
  );
  expect(Number(run("node", "cores.js"))).toBeGreaterThanOrEqual(4);
});

test("the types accept right use and refuse wrong use", () => {
  write(
    "typed.ts",
    `import { analyse, check, daily, GridplanError, read, review, solve, step, write, type Level } from "gridplan";
     import "gridplan/element";
     const levels: Level[] = (await read("")).levels;
     export const moves: string[] = (await step(await step(await write({ levels })))).legalMoves;
     export const line = (error: unknown) => error instanceof GridplanError && error.line;
     export const cost: number | undefined = (await solve("", { engine: "sat" })).cost;
     export const plans = (await analyse(await daily("snowman", ""))).analysis?.shortestPlans.toFixed();
     export const blamed: number[][] | undefined = (await review("", "")).blamed;
     const checked = await check("", "");
     export const pushes: number = checked.legal ? checked.pushes : checked.error.length;
     document.body.addEventListener("gridplan-win", (event) => event.detail.plan.length);
     // @ts-expect-error
     await solve("", { engine: "guess" });`,
  );
  expect(
    run(
      tool("tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--skipDefaultLibCheck",
      "typed.ts",
    ),
  ).toBe("");
});

const blog = (script: string) => `<!doctype html>
  <html lang="en"><title>A blog</title><main><h1>Two puzzles</h1>
  <gridplan-puzzle id="first"><pre>\n${levels.sokoban.replace(/^/gm, "    ")}\n</pre></gridplan-puzzle>
  <gridplan-puzzle id="second" theme="dark" level="${link("puzznic")}"></gridplan-puzzle>
  </main><script type="module">${script}</script></html>`;

test("elements in a plain page play and solve, each on its own", async ({ page }) => {
  const script = `import "./node_modules/gridplan/element.js";
    addEventListener("gridplan-win", ({ target, detail }) => (document.title = target.id + " " + detail.plan + (detail.assisted ? " assisted" : "")));`;
  write("blog.html", blog(script));
  await page.goto(`${host.url}blog.html`);
  const [first, second] = [page.locator("#first"), page.locator("#second")];
  await expect(second.getByRole("application")).toBeVisible();
  await keys(page, "r");
  await expect(gameStatus(page)).toHaveText(["0 moves, 0 pushes", "0 moves"]);
  await first.getByRole("application").focus();
  await keys(page, "rdldrr");
  await expect(page).toHaveTitle("first rDldRR");
  await expect(gameStatus(page)).toHaveText(["Won: 6 moves, 3 pushes", "0 moves"]);

  await second.getByRole("button", { name: "Solve" }).click();
  await expect(solverStatus(page).last()).toHaveText("Optimal: 3 moves");
  await button(page, "Play").click();
  await expect(gameStatus(page).last()).toHaveText("Won: 3 moves");
  await expectAccessible(page);

  await second.evaluate((element) => element.setAttribute("level", "#####\n#@$ #\n#####"));
  await expect(second.getByRole("alert")).toContainText("1 box but 0 goals");
  await first.getByRole("button", { name: "Restart" }).click();
  await mouse(page, [1, 4]);
  await expect(gameStatus(page)).toHaveText("3 moves, 0 pushes");

  await first.evaluate((element) => element.setAttribute("level", "######\n#@$ .#\n######"));
  await expect(gameStatus(page)).toHaveText("0 moves, 0 pushes");
  await button(page, "Solve").click();
  await first.getByRole("slider").fill("1");
  await first.getByRole("application").focus();
  await keys(page, "r");
  await expect(page).toHaveTitle("first RR assisted");
});

test("the element's styles have nothing that the oldest browsers lack, and both themes", async ({
  page,
}) => {
  expect(readFileSync(join(folder, "node_modules/gridplan/element.js"), "utf8")).not.toMatch(
    TOO_NEW,
  );
  write("themes.html", blog('import "./node_modules/gridplan/element.js";'));
  await page.goto(`${host.url}themes.html`);
  await expect(page.locator("#first .puzzle")).toHaveCSS("background-color", "rgb(246, 227, 200)");
  await expect(page.locator("#second .puzzle")).toHaveCSS("background-color", "rgb(37, 33, 63)");

  await page.addInitScript(() => Reflect.deleteProperty(Array.prototype, "toSorted"));
  await page.reload();
  await expect(page.locator("#first").getByRole("alert")).toContainText("too old");
});

function writeProject(): void {
  const script = `import "gridplan/element"; import { solve } from "gridplan";
    solve(${JSON.stringify(levels.sokoban)}, { engine: "sat" }).then(({ cost }) => (document.title = cost));`;
  write("index.html", blog(script));
}

test("a bundler finds the workers and the WebAssembly", async ({ page }) => {
  writeProject();
  run(tool("vite"), "build", "--base", "./", "--outDir", "bundled");
  await page.goto(`${host.url}bundled/`);
  await expect(page).toHaveTitle("3");
  await expect(gameStatus(page)).toHaveCount(2);
});

test("so does Vite's dev server, with no configuration", async ({ browser }) => {
  writeProject();
  const server = await createServer({ root: folder, configFile: false, logLevel: "warn" });
  const page = await browser.newPage();
  try {
    await page.goto((await server.listen()).resolvedUrls!.local[0]);
    await expect(page).toHaveTitle("3");
    await expect(gameStatus(page)).toHaveCount(2);
  } finally {
    await page.close();
    await server.close();
  }
});
