// Builds the static site into ../dist, with relative addresses so that it works from any sub-path.
import { defineConfig } from "vite";
import oldest from "./browsers.json" with { type: "json" };
import { boot } from "./plugins/boot.ts";
import { notices } from "./plugins/notices.ts";
import { offline } from "./plugins/offline.ts";

export default defineConfig({
  base: "./",
  plugins: [boot(), notices(), offline()],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: Object.entries(oldest).map((browser) => browser.join("").toLowerCase()),
    // The Content-Security-Policy allows no data: addresses.
    assetsInlineLimit: 0,
  },
  worker: { format: "es" },
  server: { fs: { allow: [".."] } },
});
