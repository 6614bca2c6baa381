// What the page says about each game. The rules themselves live in Rust.
import { Crosshair, Gem, Package, Snowflake, type LucideIcon } from "lucide-preact";
import type { Game, Metric } from "./core";

interface About {
  name: string;
  icon: LucideIcon;
  /** The default comes first. */
  metrics: [Metric, ...Metric[]];
  /** One line on the aim of the game, then one on the controls for keys and one for touch. */
  aim: string;
  keys: string;
  touch: string;
  rules: string[];
}

const walking = {
  metrics: ["pushes", "moves"] as About["metrics"],
  keys: "Arrow keys walk; or click a cell.",
  touch: "Swipe, tap a cell, or drag a piece.",
};

export const games: Record<Game, About> = {
  sokoban: {
    ...walking,
    name: "Sokoban",
    icon: Package,
    aim: "Push every box onto a goal.",
    rules: [
      "You push one box at a time, and can never pull.",
      "Drag a box to where it should go, and you will push it there.",
    ],
  },
  snowman: {
    ...walking,
    name: "Snowman",
    icon: Snowflake,
    aim: "Stack small on medium on large. Balls grow on snow.",
    rules: [
      "A ball that rolls onto snow takes it up and grows one size.",
      "A ball goes on top of larger balls only. Push a stack of two to knock its top off.",
      "Every ball must end up in a snowman.",
    ],
  },
  puzznic: {
    name: "Puzznic",
    icon: Gem,
    metrics: ["moves"],
    aim: "Slide gems so that like ones touch, and clear them all.",
    keys: "Drag one, or use the arrows and Space.",
    touch: "Drag a gem left or right.",
    rules: [
      "Gems slide left or right, then fall.",
      "Gems that come to rest touching their like vanish together. Leave no gem alone.",
      "Space picks up the gem under the cursor; Shift with an arrow slides it at once.",
    ],
  },
  plotting: {
    name: "Plotting",
    icon: Crosshair,
    metrics: ["shots"],
    aim: "Shoot at blocks like the one you hold, down to the goal.",
    keys: "Arrows aim and Space shoots; or click.",
    touch: "Hold to aim, let go to shoot.",
    rules: [
      "A shot clears blocks of its own colour, then swaps with the first block of another.",
      "The first block is a wildcard. At the right wall, a shot turns and falls.",
      "With no shot left you may spend a life for a new wildcard. Par never does.",
    ],
  },
};

export const gameNames = Object.keys(games) as Game[];

export function isGame(name: unknown): name is Game {
  return gameNames.includes(name as Game);
}
