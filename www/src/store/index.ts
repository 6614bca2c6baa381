// Loads the store, and moves all of it to and from one backup file.
import { batch } from "@preact/signals";
import { connect, FORMAT, warnOfFailure } from "./database";
import { progress } from "./progress";
import { collections, drafts } from "./records";
import { preferences } from "./settings";
import { isObject, type Table } from "./table";

const tables = [collections, progress, drafts, preferences] as unknown as Table<object>[];

/** Records are checked against the list of games, so they are read only once that is `known`. */
export async function openStore(known: Promise<void>): Promise<void> {
  await known;
  await connect().catch(warnOfFailure);
  tables.forEach((table) => table.bridgeReloads());
}

/** Resolves once nothing is waiting to be written: to false if a reload would lose something. */
export async function allSaved(): Promise<boolean> {
  return (await Promise.all(tables.map((table) => table.saved()))).every(Boolean);
}

export function writeBackup(): string {
  const records = (table: Table<object>): object => {
    const { essence = (record: object): object => record } = table.schema;
    return Object.fromEntries(
      table.entries().map(([key, record]) => [key, { ...essence(record), format: FORMAT }]),
    );
  };
  const content = Object.fromEntries(tables.map((table) => [table.name, records(table)]));
  return JSON.stringify({ gridplan: "backup", format: FORMAT, ...content }, null, 1);
}

export function looksLikeBackup(start: string): boolean {
  return /^\s*\{\s*"gridplan":\s*"backup"/.test(start);
}

/** Merges a backup into the store; better scores and newer positions stay. */
export function readBackup(text: string): { restored: number; damaged: number } {
  let backup: unknown;
  try {
    backup = JSON.parse(text);
  } catch {
    throw new Error("it is not a Gridplan backup, or it is cut off");
  }
  if (!isObject(backup) || backup.gridplan !== "backup")
    throw new Error("it is not a Gridplan backup");
  if (backup.format !== FORMAT) throw new Error("it was written by a newer Gridplan");
  const tally = { restored: 0, damaged: 0 };
  const absorb = (table: Table<object>): void => {
    const records = backup[table.name];
    if (!isObject(records)) tally.damaged += 1;
    for (const [key, record] of Object.entries(isObject(records) ? records : {})) {
      if (table.accepts(record)) table.absorb(key, record);
      tally[table.accepts(record) ? "restored" : "damaged"] += 1;
    }
  };
  batch(() => tables.forEach(absorb));
  return tally;
}
