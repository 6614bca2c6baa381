// Builds the static site into ../dist, with relative addresses so that it works from any sub-path.
import { defineConfig } from "vite";
import { bench } from "./bench/plugin.ts";
import { notices } from "./scripts/notices.ts";
import { offline } from "./scripts/offline.ts";

export default defineConfig({
  base: "./",
  plugins: [notices(), bench(), offline()],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    // The Content-Security-Policy allows no data: addresses.
    assetsInlineLimit: 0,
  },
  worker: { format: "es" },
  server: { fs: { allow: [".."] } },
});
