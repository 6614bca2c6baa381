// The studio's addresses:
//   #/edit/GAME            the game's latest draft
//   #/edit/GAME/KEY[/PACK] one draft, and the pack that takes it if it is new
//   #/edit/new/GAME        a new game with rules of its own, in a new pack
//   #/edit/levels/KEY/N    level N of a collection, in a copy of all of it
//   #/edit/link/LINK       a copy of the link's level
//   #/edit/pack/KEY[/PAGE] a pack
import { readSheets, type Game } from "../../core";
import { games, isGame, needsScripts } from "../../core/games";
import { recordOf } from "../../state/levels/saving";
import { go, route } from "../../state/page/router";
import {
  addDraft,
  blankWork,
  draftHref,
  listDrafts,
  LOOSE,
  newId,
  workOf,
} from "../../state/studio/drafts";
import { packOf } from "../../state/studio/importing";
import { draftsIn, gameOf, listPacks, newPack } from "../../state/studio/packs";
import { packs } from "../../store/packs";
import { drafts } from "../../store/records";
import type { Page } from "../frame/page";
import { scriptsPage, shelfPage, waitingPage } from "../levels/pages";
import { PackView } from "./pack/PackView";
import { StudioView } from "./StudioView";
import "../levels/levels.css";
import "../play/play.css";
import "../play/stage.css";
import "../solver/solver.css";
import "./styles/index.css";

function draftPage(game: Game, id: string, wantedPack?: string): Page {
  const pack = listPacks().find((key) => key === wantedPack);
  return { content: <StudioView key={`${game} ${id}`} {...{ game, id, pack }} />, game };
}

/** Shows a draft that the address does not name, and then makes the address name it. */
function redirectedTo(game: Game, id: string): Page {
  return { ...draftPage(game, id), visit: () => go(draftHref(game, id), "replace") };
}

function packPage(key = LOOSE, number?: string): Page {
  if (!listPacks().includes(key))
    throw new Error("This pack is not in this browser. Open its file, or ask for its link.");
  const page = Math.max(1, Math.floor(Number(number)) || 1);
  return { content: <PackView key={key} id={key} page={page} />, game: gameOf(key) };
}

/** A game's levels belong together, so each game has a pack. */
function newGamePage(game: Game): Page {
  return redirectedTo(
    game,
    addDraft({ ...blankWork(game), pack: newPack({ title: "My game", game }) }),
  );
}

function copyPage(key?: string, number?: string): Page {
  const waitingAt = route.peek();
  return shelfPage(key, (shelf) =>
    waitingPage("Copying the game", "This cannot be edited", async () => {
      const record = await recordOf(shelf);
      const levels = record ? draftsIn(packOf(record, shelf.name, "sokoban")) : [];
      const [id, work] = levels[Number(number) - 1] ?? [];
      if (!id || !work) throw new Error(`Level ${number} of ${shelf.name} could not be copied.`);
      if (route.peek() === waitingAt) go(draftHref(work.game, id), "replace");
    }),
  );
}

export function pageAt([kind = "sokoban", key, more]: string[]): Page {
  // Any view of the studio may come to show any draft.
  const kept = [...drafts.entries(), ...packs.entries()].map(([, { game }]) => game);
  if (needsScripts(...new Set(kept))) return scriptsPage();
  if (kind === "levels") return copyPage(key, more);
  if (kind === "new" && isGame(key)) return newGamePage(key);
  if (kind === "pack") return packPage(key, more);
  if (kind === "link") {
    const [sheet] = readSheets(key ?? "", "", "sokoban");
    if (!sheet) throw new Error("This link holds no level.");
    if (!games[sheet.game].hasOwnRules) return redirectedTo(sheet.game, addDraft(workOf(sheet)));
    const solutions = sheet.plan ? [{ title: "Solution", plan: sheet.plan }] : [];
    const [copy] = draftsIn(
      packOf({ levels: [{ ...sheet, solutions }] }, "Shared game", sheet.game),
    );
    return redirectedTo(sheet.game, copy?.[0] ?? newId());
  }
  if (!isGame(kind)) throw new Error(`There is no game called ${kind}.`);
  if (key) return draftPage(drafts.get(key)?.game ?? kind, key, more);
  const [latest] = listDrafts().find(([, { game }]) => game === kind) ?? [];
  if (!latest && games[kind].hasOwnRules) return newGamePage(kind);
  return redirectedTo(kind, latest ?? newId());
}
