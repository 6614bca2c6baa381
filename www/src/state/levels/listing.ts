// The list of collections, and what the library knows of each without reading it.
import type { Game } from "../../core";
import { gameNames, needsScripts } from "../../core/games";
import { collections } from "../../store/records";
import type { Catalogue } from "../../workers/reading";
import { takeStock } from "./cataloguing";
import { findShelf, heldCatalogue, loadShelf } from "./library";
import { morePacks } from "./morePacks";
import { addPacks, gameOfPack, packName, packsOf } from "./packs";
import type { Shelf } from "./shelf";

// Whatever lists the packs counts their levels too, so all their texts are at hand from here on.
addPacks(morePacks);

export interface Listing {
  key: string;
  name: string;
  /** Only a pack has this. */
  game?: Game;
}

/** Lists every collection, packs first, and reads none of them. */
export function listShelves(): Listing[] {
  const packs = gameNames.flatMap((game) =>
    packsOf(game).map((key) => ({ key, name: packName(key, game), game })),
  );
  const own = collections.entries().sort(([, a], [, b]) => a.added - b.added);
  return [...packs, ...own.map(([key, stored]) => ({ key, name: stored.title }))];
}

const packCatalogues = new Map<string, Catalogue>();

/**
 * Gives nothing while the catalogue of a stored collection is still to be made,
 * and for a pack whose game is not loaded.
 */
export function catalogueOf(key: string): Catalogue | undefined {
  const stored = collections.get(key);
  if (stored) return heldCatalogue(key) ?? stored.catalogue;
  if (gameOfPack(key) && !packCatalogues.has(key) && !needsScripts(key))
    packCatalogues.set(key, (findShelf(key) as Shelf).catalogue);
  return packCatalogues.get(key);
}

/** Reads the collections that have no catalogue yet, or an old one, one at a time, while `isWanted`. */
export async function catalogueAll(isWanted: () => boolean): Promise<void> {
  for (const [key] of collections.entries().filter(([, stored]) => !stored.catalogue?.families)) {
    await new Promise((resume) => setTimeout(resume));
    if (!isWanted()) return;
    // The collection's own page says why it cannot be read.
    await loadShelf(key)
      .then((shelf) => takeStock(shelf))
      .catch(() => {});
  }
}
