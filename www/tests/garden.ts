// Variations on the studio's blank PuzzleScript game, in which pots are pushed onto mats.
import { readFileSync } from "node:fs";

const blank = readFileSync("../src/games/puzzlescript/blank.txt", "utf8");

export const PUSHING = "[ > Player | Pot ] -> [ > Player | > Pot ]";
export const PULLING = "[ < Player | Pot ] -> [ < Player | < Pot ]";

/** That game with other levels, and with more options and rules. A `/` in them ends a line. */
export function garden(levels: string, options = "", rules = "") {
  const head = blank.slice(0, blank.indexOf("########")).replace(PUSHING, `${PUSHING}\n${rules}`);
  return `${options}\n${head}${levels}\n`.replaceAll("/", "\n");
}
