// Makes a worker thread of Node's look like a Web Worker to the script that follows.
import { parentPort } from "node:worker_threads";

globalThis.postMessage = (message) => parentPort.postMessage(message);
globalThis.onmessage = null;
parentPort.on("message", (data) => globalThis.onmessage({ data }));
