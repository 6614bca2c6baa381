// A plain static host on loopback, whose folder can be swapped for another as a new release would be.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const types: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".txt": "text/plain",
};

export const site = join(import.meta.dirname, "../../dist");

export class Host {
  /** Each file that was sent, by its path. */
  readonly sent = new Map<string, Buffer>();
  private readonly server = createServer(async (request, response) => {
    const path = new URL(request.url!, this.url).pathname.replace(/\/$/, "/index.html");
    try {
      const content = await readFile(join(this.folder, path));
      this.sent.set(path, content);
      response
        .writeHead(200, { "content-type": types[extname(path)] ?? "application/octet-stream" })
        .end(content);
    } catch {
      response.writeHead(404).end();
    }
  });
  url = "";

  private constructor(public folder: string) {}

  static async serving(folder: string) {
    const host = new Host(folder);
    await new Promise<void>((listening) => host.server.listen(0, "127.0.0.1", listening));
    host.url = `http://127.0.0.1:${(host.server.address() as AddressInfo).port}/`;
    return host;
  }

  close() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
