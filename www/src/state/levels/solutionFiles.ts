// Takes in the solutions of a file that the user has opened, wherever their levels are, and says
// what came of them.
import { needsScripts } from "../../core/games";
import { offerWayBack, showNews } from "../../core/notices";
import { collections } from "../../store/records";
import { go, href } from "../page/router";
import { familyOf } from "../play/twins";
import { watched } from "./activity";
import { hasPlans, keepBrought, NO_TALLY, takeStock, type Tally } from "./cataloguing";
import { followEverywhere } from "./following";
import { loadShelf } from "./library";
import { listShelves } from "./listing";
import type { Shelf } from "./shelf";

/** Files that are opened together are told of together. */
const opening = { files: 0, tally: { ...NO_TALLY } };

function inWords({ new: fresh, better, known, illegal }: Tally): string {
  return `Solutions: ${fresh} new, ${better} better, ${known} no better, ${illegal} illegal.`;
}

/** Older records learn their likeness before the file is held against them, and all gain after. */
async function among(families: string[], keep: () => Promise<Tally>): Promise<Tally> {
  await followEverywhere(new Set(families));
  const tally = await keep();
  await followEverywhere(new Set(families));
  return tally;
}

/** `again` if the collection was in the library already. */
export async function takeSolutions(shelf: Shelf, again: boolean): Promise<void> {
  if (!hasPlans(shelf)) return void (await takeStock(shelf));
  const families = shelf.entries.filter(({ solutions }) => solutions.length > 0).map(familyOf);
  opening.files += 1;
  try {
    const tally = await among(families, () => takeStock(shelf, again));
    for (const kind of Object.keys(tally) as (keyof Tally)[]) opening.tally[kind] += tally[kind];
  } finally {
    opening.files -= 1;
  }
  if (opening.files > 0) return;
  const showTable = (): void => go(href("levels", shelf.key, "scores"));
  if (Object.values(opening.tally).some(Boolean))
    offerWayBack(inWords(opening.tally), "See the scores", showTable);
  opening.tally = { ...NO_TALLY };
}

/** Takes a text of solutions with no boards. False if none of them wins a level in the library. */
export async function takeLooseSolutions(text: string, name: string): Promise<boolean> {
  const textOf = async (key: string) => collections.get(key) ?? (await loadShelf(key)).text;
  // The user's own collections come first, the newest of them at the front.
  const texts = await Promise.all(
    listShelves()
      .filter(({ game }) => !needsScripts(game))
      .toReversed()
      .map(({ key }) => textOf(key)),
  );
  const { brought, illegal } = await watched(
    "reading",
    name,
    ({ runTask }) => runTask("placePlans", { text, texts }).done,
  );
  if (brought.length === 0) return false;
  showNews(
    inWords({ ...(await among(brought.map(familyOf), () => keepBrought(brought))), illegal }),
  );
  return true;
}
