// A Vite plugin that adds assets/bench.js, through which solve.js reaches the page's own solver.
import { resolve } from "node:path";
import type { Plugin } from "vite";

export function bench(): Plugin {
  const id = resolve(import.meta.dirname, "../src/bench/measure.ts");
  return {
    name: "bench",
    apply: "build",
    buildStart() {
      this.emitFile({ type: "chunk", id, fileName: "assets/bench.js", preserveSignature: "strict" });
    },
  };
}
