// A stand-in for the browser, in which the page's state runs on the real WebAssembly modules.
// Timers and workers advance only when a test lets them, and storage outlasts a reload.
//
// A reload makes every module anew, so tests import the page's modules after `visit` or `reload`:
//   await visit();
//   const { progress } = await import("../../src/store/progress");
import "fake-indexeddb/auto";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate as nextTask } from "node:timers/promises";
import { IDBFactory } from "fake-indexeddb";
import { afterEach, vi } from "vitest";
import { answer, explain } from "../../src/workers/answering";
import type { ToWorker } from "../../src/workers/messages";
import { Engines, initSync as initWorker } from "../../src/wasm/worker";

const compiled = (name: string) =>
  new WebAssembly.Module(readFileSync(resolve(`src/wasm/${name}_bg.wasm`)));
const pageModule = compiled("page");
// A quick build has no module of this name, since the page's has it all.
const scriptedModule = existsSync("src/wasm/scripted_bg.wasm") ? compiled("scripted") : pageModule;
initWorker({ module: compiled("worker") });

const TICK_MILLISECONDS = 25;
const MOST_TICKS = 4000;

export const workers = {
  running: new Set<FakeWorker>(),
  /** While this is set, no worker gets on with its messages. */
  areHeld: false,
  /** While this is set, no worker can be made. */
  areBroken: false,
};

class FakeWorker {
  onmessage: ((event: { data: unknown }) => void) | null = null;
  private readonly engines = new Engines();
  private readonly inbox: ToWorker[] = [];

  constructor() {
    if (workers.areBroken) throw new Error("no workers");
    workers.running.add(this);
  }

  postMessage(message: object) {
    if (!("module" in message)) this.inbox.push(structuredClone(message) as ToWorker);
  }

  /** A spare worker has no listener. */
  get isBusy() {
    return this.onmessage !== null;
  }

  step() {
    const [message, replies] = [this.inbox.shift(), [] as unknown[]];
    try {
      if (message) answer(this.engines, message, (reply) => replies.push(reply));
    } catch (error) {
      replies.push(explain(error));
    }
    for (const data of replies) this.onmessage?.({ data });
  }

  terminate() {
    if (workers.running.delete(this)) this.engines.free();
  }
}

/** There is one tab, so nobody listens. */
class FakeChannel {
  postMessage() {}
}

let listening = new AbortController();
const listen = window.addEventListener.bind(window);

/** Lets each worker take one message, storage get on, and one tick of the clock go by. */
export async function tick() {
  if (!workers.areHeld) for (const worker of [...workers.running]) worker.step();
  await vi.advanceTimersByTimeAsync(TICK_MILLISECONDS);
  await nextTask();
}

export async function pass(milliseconds: number) {
  for (let passed = 0; passed < milliseconds; passed += TICK_MILLISECONDS) await tick();
}

export async function until(isMet: () => unknown) {
  for (let ticks = 0; !isMet(); ticks++) {
    if (ticks === MOST_TICKS) throw new Error(`This never came true: ${String(isMet)}`);
    await tick();
  }
}

/** Lets everything run until `promise` has settled. */
export async function finished<T>(promise: Promise<T>) {
  let isSettled = false;
  const note = () => (isSettled = true);
  promise.then(note, note);
  await until(() => isSettled);
  return promise;
}

function unload() {
  dispatchEvent(new Event("pagehide"));
  listening.abort();
  listening = new AbortController();
  workers.running.forEach((worker) => worker.terminate());
  if (vi.isFakeTimers()) vi.clearAllTimers();
}

afterEach(unload);

/** Loads the page again. Whatever it had under way ends, as in a browser. */
export async function reload() {
  // Clearing the fake timers also winds their clock back.
  const now = Date.now();
  unload();
  vi.resetModules();
  vi.useFakeTimers({
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"],
  });
  vi.setSystemTime(now);
  vi.stubGlobal("Worker", FakeWorker);
  vi.stubGlobal("BroadcastChannel", FakeChannel);
  vi.stubGlobal("addEventListener", (type: string, listener: EventListener, options?: unknown) =>
    listen(type, listener, { capture: options === true, signal: listening.signal }),
  );
  (await import("../../src/wasm/page")).initSync({ module: pageModule });
  (await import("../../src/wasm/scripted")).initSync({ module: scriptedModule });
  const { loadGames } = await import("../../src/core/games");
  const { openStore } = await import("../../src/store");
  await finished(openStore(loadGames()));
}

/** Loads the page in a browser that has stored nothing, or else only what `prepare` stores. */
export async function visit(prepare?: () => Promise<void>) {
  unload();
  sessionStorage.clear();
  localStorage.clear();
  history.replaceState(null, "", "/");
  vi.stubGlobal("indexedDB", new IDBFactory());
  Object.assign(workers, { areHeld: false, areBroken: false });
  await prepare?.();
  await reload();
}
