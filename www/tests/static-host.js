// The plainest static host, on loopback. Its folder can be swapped for another, as a new release
// would be.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { URL } from "node:url";

const types = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
};

export const site = join(import.meta.dirname, "../../dist");

export class Host {
  /** Each file that was sent, by its path. */
  sent = new Map();
  /** Sent with every file. */
  headers = {};
  #server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, this.url);
    const path = pathname.replace(/\/$/, "/index.html").slice(this.base.length);
    const content =
      pathname.startsWith(this.base) &&
      (await readFile(join(this.folder, path)).catch(() => undefined));
    if (content) this.sent.set(path, content);
    response.writeHead(content ? 200 : 404, {
      ...this.headers,
      "Content-Type": types[extname(path)] ?? "application/octet-stream",
    });
    response.end(content || "");
  });

  static async serving(folder, port = 0, base = "/some/path/") {
    const host = Object.assign(new Host(), { folder, base });
    await new Promise((listening) => host.#server.listen(port, "127.0.0.1", listening));
    host.url = `http://127.0.0.1:${host.#server.address().port}${base}`;
    return host;
  }

  close() {
    this.#server.close();
    this.#server.closeAllConnections();
  }
}
