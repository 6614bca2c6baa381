// Reading and writing whole collections.
import { checkSize, decodeUnicode, writeCollection } from "../core";
import type { Decoded } from "../state/levels/decoding";
import { refusing } from "./errors.js";
import { warnOfOthers } from "./options";
import { readText, ready } from "./reading";
import type { Collection, CollectionInput, ReadOptions } from "./types.js";
import { awaitTask } from "./waiting";

async function decode(bytes: Uint8Array, charset?: string): Promise<Decoded> {
  await ready();
  refusing("level", () => checkSize(bytes.length));
  const unicode = charset ? undefined : refusing("level", () => decodeUnicode(bytes));
  return (
    unicode ?? awaitTask("decode", { bytes, charset }, { kind: charset ? "options" : "level" })
  );
}

/**
 * Reads a text, a link or the bytes of a file. A faulty level keeps its place and has an `error`.
 * Rejects only if no level can be found at all.
 */
export async function read(
  file: string | Uint8Array,
  options: ReadOptions = {},
): Promise<Collection> {
  const isText = typeof file === "string";
  if (!isText && !(file instanceof Uint8Array))
    throw new TypeError("the file must be a string or a Uint8Array");
  warnOfOthers(options, isText ? ["game", "legend"] : ["game", "legend", "charset"]);
  const { text, warning } = isText
    ? { text: file, warning: undefined }
    : await decode(file, options.charset);
  const collection = await readText(text, options.game, options.legend);
  if (warning) collection.warnings.unshift(warning);
  return collection;
}

/** The text of a file that reads back as this collection. */
export async function write(collection: CollectionInput): Promise<string> {
  await ready(JSON.stringify(collection));
  return refusing("options", () => writeCollection(collection));
}
