// Asks the browser not to clear our storage when it runs short of room, or after a long absence.
import { signal } from "@preact/signals";

/** Whether the browser has promised so. */
export const isPersistent = signal(false);

let wasAsked = false;

/** Plain http has no storage manager, and a sandbox has one that refuses. */
async function ask(question: "persist" | "persisted"): Promise<void> {
  try {
    isPersistent.value = await navigator.storage[question]();
  } catch {
    isPersistent.value = false;
  }
}

export function checkPersistence(): Promise<void> {
  return ask("persisted");
}

export function requestPersistence(): Promise<void> {
  wasAsked = true;
  return ask("persist");
}

/** Firefox puts the question to the user, so it waits until there is work to keep. */
export function requestPersistenceOnce(): void {
  if (!wasAsked) void requestPersistence();
}
