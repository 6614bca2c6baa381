// The address's fragment names the view: `#/name/part/part`. Any other fragment is a link to a
// level.
import { signal } from "@preact/signals";
import { dismiss } from "../../core/notices";

export interface Route {
  /** Empty on a first visit; "link" for a shared level, whose one part is the fragment. */
  name: string;
  parts: string[];
}

export function decoded(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export function parse(hash: string): Route {
  if (hash.length > 1 && !hash.startsWith("#/")) return { name: "link", parts: [hash] };
  const [name = "", ...parts] = hash.slice(2).split("/").map(decoded);
  return { name, parts };
}

export function href(name: string, ...parts: (string | number)[]): string {
  return `#/${[name, ...parts].map(encodeURIComponent).join("/")}`;
}

export type Pair = [name: string, value: string | number | undefined];

/** An experiment's address, which leaves out the parameters that have no value. */
export function hrefWith(name: string, part: string, parameters: Pair[]): string {
  const given = parameters.filter(([, value]) => value !== undefined);
  return `${href(name, part)}/${new URLSearchParams(given as string[][])}`;
}

let shown = location.hash;
export const route = signal(parse(shown));

/** What the page notes on each entry of the browser's history. */
interface Entry {
  isVisited?: boolean;
  /** A dialog added this entry, so that Back closes the dialog and changes nothing behind it. */
  isForDialog?: boolean;
}

/** A view that loads lazily may take this long to be tall enough to scroll back down. */
const SCROLL_BACK_MILLISECONDS = 1500;

const entry = (): Entry => (history.state as Entry | null) ?? {};
const scrolled = new Map<string, number>();
const dialogs = new Set<() => void>();
let wasForDialog = entry().isForDialog;

function mark(isForDialog?: boolean): void {
  wasForDialog = isForDialog;
  history.replaceState({ isVisited: true, isForDialog } satisfies Entry, "");
}

function scrollBack(top: number, hash: string, giveUpAt: number): void {
  if (shown !== hash) return;
  scrollTo(0, top);
  if (scrollY < top - 1 && performance.now() < giveUpAt)
    requestAnimationFrame(() => scrollBack(top, hash, giveUpAt));
}

/** Shows what the address names. `isReturn` if the user came back to it through the history. */
function follow(isReturn: boolean): void {
  if (shown === location.hash) return;
  scrolled.set(shown, scrollY);
  const hash = (shown = location.hash);
  dismiss((notice) => notice.kind === "error");
  route.value = parse(hash);
  const top = isReturn ? scrolled.get(hash) : undefined;
  if (!top) return scrollTo(0, 0);
  const giveUpAt = performance.now() + SCROLL_BACK_MILLISECONDS;
  requestAnimationFrame(() => scrollBack(top, hash, giveUpAt));
}

/** Browsers fire `popstate` for Back and Forward, and also for a link or a typed address. */
addEventListener("popstate", () => {
  const { isVisited = false, isForDialog } = entry();
  // Back from the entry of a dialog that has been closed would seem to do nothing.
  const isIdle = wasForDialog && dialogs.size === 0 && isVisited && shown === location.hash;
  mark(isForDialog);
  dialogs.forEach((close) => close());
  if (isIdle && !isForDialog) history.back();
  else follow(isVisited);
});
history.scrollRestoration = "manual";
mark(wasForDialog);

export function go(hash: string, how: "push" | "replace" = "push"): void {
  const replaces = how === "replace" || entry().isForDialog || hash === location.hash;
  history[replaces ? "replaceState" : "pushState"](null, "", hash);
  mark();
  follow(false);
}

/** Safari refuses a page that changes its history a hundred times in ten seconds. */
const REWRITE_MILLISECONDS = 150;
let rewriting: number | undefined;

/** Keeps the address in step with a view that has changed itself. Nothing is shown anew. */
export function rewrite(hash: string): void {
  const from = route.peek();
  clearTimeout(rewriting);
  rewriting = window.setTimeout(() => {
    if (route.peek() !== from) return;
    history.replaceState(entry(), "", hash);
    shown = location.hash;
  }, REWRITE_MILLISECONDS);
}

/** Works out anew what the address leads to. That of today's puzzle changes at midnight. */
export function revisit(): void {
  route.value = parse(shown);
}

/** Until the returned function is called, Back calls `close` and leaves the view as it is. */
export function closeOnBack(close: () => void): () => void {
  if (!entry().isForDialog) history.pushState(null, "");
  mark(true);
  dialogs.add(close);
  return () => dialogs.delete(close);
}
