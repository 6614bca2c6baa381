// An experiment, and its address: `#/explore/LINK/PARAMETERS`. docs/explorer.md lists the
// parameters. Users keep these addresses, so each goes on meaning what it does.
import { encodings, type EncodingInfo, type Game } from "../../core";
import type { Solver, Spot } from "../../core";
import type { Choice, Lead } from "../../wasm/worker";
import { Parameters, refuse } from "../page/parameters";
import { hrefWith, type Pair } from "../page/router";
import { MOST_HORIZON, solvers } from "../solver/choices";
import { changesTo, departures } from "../solver/switches";

export const tabs = ["cell", "timeline", "groups"] as const;
const boards = ["model", "propagation"] as const;
const leads = ["pieces", "goals"] as const;

const MOST_NUMBER = 2 ** 31 - 1;

export interface Setup {
  encoding: EncodingInfo;
  /** `NAME` or `no-NAME` for each switch that was changed, with spaces between. */
  switches: string;
  solver: Solver;
  /** With none, the level is solved to find one. */
  horizon?: number;
  choices: Choice[];
  lead: Lead;
  tab: (typeof tabs)[number];
  /** What the board shows after a step. */
  board: (typeof boards)[number];
  step: number;
  cell?: Spot;
  variable?: number;
}

export function cellName({ row, column }: Spot): string {
  return `r${row + 1}c${column + 1}`;
}

function readCell(text: string): Spot {
  const [, row, column] = /^r([1-9]\d{0,4})c([1-9]\d{0,4})$/.exec(text) ?? [];
  if (!row || !column) refuse("cell", text, "a row and a column, such as r2c3");
  return { row: Number(row) - 1, column: Number(column) - 1 };
}

/** Throws if `text` does not suit the game. */
export function readSetup(game: Game, text: string): Setup {
  const given = new Parameters(text, [
    ...["encoding", "switches", "solver", "horizon", "force", "forbid"],
    ...["lead", "tab", "board", "step", "cell", "variable"],
  ]);
  const all = encodings(game);
  const names = all.map(({ name }) => name);
  const encoding = all[names.indexOf(given.oneOf("encoding", names) ?? names[0] ?? "")];
  if (!encoding) throw new Error("This game has no SAT encoding.");
  const [cell, solverNames] = [given.text("cell"), solvers.map(([name]) => name)];
  const choices = (key: string, holds: boolean): Choice[] =>
    [...new Set(given.all(key))].map((name) => ({ name, holds }));
  return {
    encoding,
    switches: given.someOf("switches", changesTo(encoding.switches)) ?? "",
    solver: given.oneOf("solver", solverNames) ?? encoding.solver,
    horizon: given.number("horizon", 0, MOST_HORIZON),
    choices: [...choices("force", true), ...choices("forbid", false)],
    lead: given.oneOf("lead", leads) ?? leads[0],
    tab: given.oneOf("tab", tabs) ?? tabs[0],
    board: given.oneOf("board", boards) ?? boards[0],
    step: given.number("step", 0, MOST_NUMBER) ?? 0,
    cell: cell === undefined ? undefined : readCell(cell),
    variable: given.number("variable", 1, MOST_NUMBER),
  };
}

/** `link` is the level's. */
export function addressOf(link: string, setup: Setup): string {
  const unless = <T>(usual: T, value: T): T | undefined => (value === usual ? undefined : value);
  return hrefWith("explore", link, [
    ["encoding", setup.encoding.name],
    ["switches", unless("", departures(setup.switches, setup.encoding.switches).join(" "))],
    ["solver", setup.solver],
    ["horizon", setup.horizon],
    ...setup.choices.map(({ name, holds }): Pair => [holds ? "force" : "forbid", name]),
    ["lead", unless<string>(leads[0], setup.lead)],
    ["tab", unless<string>(tabs[0], setup.tab)],
    ["board", unless<string>(boards[0], setup.board)],
    ["step", unless(0, setup.step)],
    ["cell", setup.cell && cellName(setup.cell)],
    ["variable", setup.variable],
  ]);
}
