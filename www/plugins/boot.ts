// A Vite plugin that writes the boot script into index.html, where it runs even if no file can be
// fetched. The Content-Security-Policy admits it by its checksum.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { build } from "rolldown";
import type { Plugin } from "vite";
import oldest from "../browsers.json" with { type: "json" };

async function withBootScript(html: string): Promise<string> {
  const { output } = await build({
    input: resolve(import.meta.dirname, "../src/boot/watch.ts"),
    transform: { target: "es2015" },
    output: { format: "iife", minify: { compress: false } },
    write: false,
  });
  const script = output[0].code;
  const checksum = createHash("sha256").update(script).digest("base64");
  const browsers = Object.entries(oldest).map((browser) => browser.join(" "));
  return html
    .replace("OLDEST_BROWSERS", browsers.join(", "))
    .replace("script-src 'self'", `script-src 'self' 'sha256-${checksum}'`)
    .replace("<!-- boot -->", () => `<script>${script}</script>`);
}

export function boot(): Plugin {
  return { name: "boot", transformIndexHtml: { order: "post", handler: withBootScript } };
}
