// The generator's form for each game: its methods, what can be counted, and sizes that work.
import type { Game } from "../core";
import { UNSET } from "../solver/choices";
import type { Method } from "../wasm/worker";

export type Amount = "pieces" | "kinds" | "goal";

export interface Recipe {
  method: Method;
  name: string;
  /** The label of each amount that the method takes. */
  amounts: Partial<Record<Amount, string>>;
  /** What the form starts with. With no length, any optimum will do. */
  usual: { width: number; height: number; length: number };
}

const exact = "A wanted optimum";
const gems = { pieces: "Gems", kinds: "Patterns" };
const blocks = { kinds: "Colours", goal: "Goal" };

function recipe(
  method: Method,
  name: string,
  amounts: Recipe["amounts"],
  size: [number, number],
  length = UNSET,
): Recipe {
  return { method, name, amounts, usual: { width: size[0], height: size[1], length } };
}

export const recipes: Record<Game, [Recipe, ...Recipe[]]> = {
  sokoban: [recipe("climb", exact, { pieces: "Boxes" }, [8, 8], 12)],
  snowman: [recipe("climb", exact, { pieces: "Snowmen" }, [7, 7], 9)],
  puzznic: [
    recipe("climb", exact, gems, [8, 7], 9),
    recipe("sat", "SAT chooses the board", gems, [7, 6], 4),
    recipe("eagle", "Family: eagle", {}, [5, 9]),
    recipe("giraffe", "Family: giraffe", {}, [5, 9]),
    recipe("snake", "Family: snake", { pieces: "Gems" }, [7, 7]),
    recipe("caterpillar", "Family: caterpillar", {}, [7, 8]),
  ],
  plotting: [recipe("climb", exact, blocks, [4, 4], 6), recipe("random", "A random grid", blocks, [6, 6])],
};
