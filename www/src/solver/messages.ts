// What passes between the page and a worker. Orders and replies are defined in Rust.
import type { Order, Reply } from "../core";
import type { Tasks } from "./tasks";

export type ToWorker = { order: Order } | { task: keyof Tasks; input: unknown; megabytes: number };

/** After a `crash` the worker is of no more use; a `refusal` is a task's own error. */
export type FromWorker =
  { reply: Reply } | { progress: unknown } | { result: unknown } | { refusal: string } | { crash: string };
