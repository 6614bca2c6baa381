// The user's settings, and where they last were. Only what was changed is stored, so defaults can
// improve.
import { computed } from "@preact/signals";
import { Table } from "./table";

const defaults = {
  theme: "device" as "device" | "light" | "dark",
  animate: true,
  warnWhenLost: true,
  showDeadCells: false,
  /** Give a board a quarter turn wherever that makes its cells larger. */
  turnBoards: false,
};

export type Settings = typeof defaults;

function overlaid<T extends object>(ours: T, theirs: T): T {
  return { ...ours, ...theirs };
}

/**
 * Holds flat records of plain values: "general", "places", each game's solver settings, and more.
 */
export const preferences = new Table<Record<string, unknown>>("settings", {
  isValid: () => true,
  merge: overlaid,
  // A pack's words say when they were `changed`, and an older backup must not undo that.
  restore: (ours, theirs) =>
    Number(ours.changed) > Number(theirs.changed) ? overlaid(theirs, ours) : overlaid(ours, theirs),
});

/**
 * The record `key`, with `fallback` standing in for any field that is missing or of the wrong type.
 */
export function preference<T extends object>(key: string, fallback: T): T {
  const stored = preferences.get(key) ?? {};
  const field = ([name, value]: [string, unknown]): [string, unknown] => [
    name,
    typeof stored[name] === typeof value ? stored[name] : value,
  ];
  return Object.fromEntries(Object.entries(fallback).map(field)) as T;
}

export function setPreference(key: string, changes: Record<string, unknown>): void {
  preferences.update(key, (old) => ({ ...old, ...changes }));
}

export const settings = computed(() => preference("general", defaults));

export function changeSettings(changes: Partial<Settings>): void {
  setPreference("general", changes);
}
