// Breadth-first search on the original PuzzleScript engine, to measure its speed.
//
//   node bench/original/search.js CHECKOUT < JOBS.json
//
// CHECKOUT is a clone of increpare/PuzzleScript. JOBS.json is a list of {file, level, seconds}. Each
// job gets one line of JSON, with the positions that were expanded and the seconds that took.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { argv, stdout } from "node:process";
import { runInThisContext } from "node:vm";

const SCRIPTS = `storagewrapper bitvec level languageConstants globalVariables debug font rng riffwave
  sfxr codemirror/stringstream colorhelpers colors engine parser compiler soundbar`;
const PAGE_FUNCTIONS = `canvasResize redraw forceRegenImages consolePrint consoleError consoleCacheDump
  consolePrintFromRule addToDebugTimeline killAudioButton showAudioButton regenSpriteImages`;
const [ACTION, NO_KEY] = [4, -1];

/** The engine is a page's scripts, so it gets as much of a page as it asks for. */
function loadEngine(checkout) {
  const nothing = () => null;
  for (const name of PAGE_FUNCTIONS.split(/\s+/)) globalThis[name] = nothing;
  const body = { classList: { contains: nothing }, addEventListener: nothing };
  const createElement = () => ({ style: {}, getContext: nothing });
  Object.assign(globalThis, {
    window: globalThis,
    document: { URL: "", body, createElement, getElementById: nothing },
    localStorage: { getItem: nothing, setItem: nothing, removeItem: nothing },
    canvas: null,
    lastDownTarget: null,
  });
  const read = (name) => readFileSync(join(checkout, "src/js", `${name}.js`), "utf8");
  runInThisContext(SCRIPTS.split(/\s+/).map(read).join("\n"));
  return runInThisContext(`
    unitTesting = true;
    playSound = () => {};
    DoWin = () => { winning = true; };
    ({
      compile, processInput, backupLevel, restoreLevel,
      get state() { return state; },
      get objects() { return level.objects; },
      get goesOn() { return againing && !winning; },
      takeWin() { const won = winning; winning = false; backups = []; return won; },
    })`);
}

function press(engine, key) {
  engine.processInput(key);
  while (engine.goesOn) engine.processInput(NO_KEY);
  return engine.takeWin();
}

function search(engine, { file, level, seconds }) {
  const source = readFileSync(file, "utf8");
  engine.compile(["restart"], source);
  const playable = engine.state.levels.flatMap((it, at) => (it.message === undefined ? [at] : []));
  engine.compile(["loadLevel", playable[level - 1]], source);
  while (engine.goesOn) engine.processInput(NO_KEY);
  const lastKey = "noaction" in engine.state.metadata ? ACTION - 1 : ACTION;
  const name = () => Buffer.from(engine.objects.buffer).toString("latin1");
  const [queue, seen, began] = [[engine.backupLevel()], new Set([name()]), performance.now()];
  let positions = 0;
  while (positions < queue.length && performance.now() - began < seconds * 1000) {
    for (let key = 0; key <= lastKey; key++) {
      engine.restoreLevel(queue[positions]);
      if (!press(engine, key) && seen.size < seen.add(name()).size)
        queue.push(engine.backupLevel());
    }
    positions++;
  }
  return { positions, seconds: (performance.now() - began) / 1000 };
}

const engine = loadEngine(argv[2]);
for (const job of JSON.parse(readFileSync(0, "utf8")))
  stdout.write(`${JSON.stringify(search(engine, job))}\n`);
