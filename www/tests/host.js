// The plainest static host, with no special headers: `node host.js PORT /sub/path/` serves dist/ there.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { argv } from "node:process";
import { URL } from "node:url";

const [port, base] = argv.slice(2);
const site = join(import.meta.dirname, "../../dist");
const types = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

createServer(async (request, response) => {
  const { pathname } = new URL(request.url, "http://localhost");
  const file = pathname.slice(base.length) || "index.html";
  const content = pathname.startsWith(base) && (await readFile(join(site, file)).catch(() => undefined));
  response.writeHead(content ? 200 : 404, {
    "Content-Type": types[extname(file)] ?? "application/octet-stream",
  });
  response.end(content || "");
}).listen(Number(port), "127.0.0.1");
