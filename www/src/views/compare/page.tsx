// The comparison's address: `#/compare/COLLECTION/PARAMETERS`. With no collection it takes the one
// that was last played, and with no parameters the user's last choices.
import { games } from "../../core/games";
import { FIRST_PACK } from "../../state/levels/packs";
import { lazyView } from "../frame/Lazy";
import type { Page } from "../frame/page";
import { shelfPage } from "../levels/pages";

const CompareView = lazyView(async () => (await import("./CompareView")).CompareView);

export function comparePage([key, parameters]: string[]): Page {
  if (key?.startsWith("#"))
    return { content: <CompareView of={{ levels: key, parameters: parameters ?? "" }} /> };
  return shelfPage(key, (levels) => {
    const { game } = levels.summary;
    if (!game || !levels.hasOwnRules)
      return { content: <CompareView of={{ levels, parameters }} />, game };
    if (key === undefined) return comparePage([FIRST_PACK]);
    throw new Error(`There is no SAT engine for ${games[game].name}, so no encodings to compare.`);
  });
}
