// The npm package's types. Programs depend on every name here: add, but never change.

export type Game = "sokoban" | "snowman" | "puzznic" | "plotting" | "puzzlescript";
export type Metric = "pushes" | "moves" | "shots";

/** A text in any form that Gridplan reads, a link, or what `read`, `step` or `generate` gave. */
export type LevelInput = string | { game?: Game; text: string };

export interface LevelOptions {
  /** Settles the game where the text leaves it in doubt. */
  game?: Game;
  /** A position in a text of several levels, from 1. The first by default. */
  level?: number;
  /** What another alphabet means, as in `X=#,*=$`. */
  legend?: string;
}

export interface SolveOptions extends LevelOptions {
  /** By default pushes in Sokoban and Snowman, moves in Puzznic and PuzzleScript, and shots in Plotting. */
  metric?: Metric;
  /** Among the best plans by `metric`, the best by this one. `optimal` then means both. */
  then?: Metric;
  /** `auto`, the default, runs both. */
  engine?: "auto" | "sat" | "search";
  /** Stop at the first plan, with no proof; in `optimise`, at the first better one. */
  any?: boolean;
  /** After a proof, SAT alone refutes the optimum minus one, within what is left of the time. */
  confirm?: boolean;
  /** In seconds. There is none by default. */
  timeLimit?: number;
  /** In megabytes, for all workers together. 1024 by default; each further 512 may use a core. */
  memoryLimit?: number;
  /** Aborting stops the solver at once; the result holds the best plan and bound so far. */
  signal?: AbortSignal;
  /** Gets the best plan and bound so far, ten times a second. */
  onProgress?: (result: SolveResult) => void;
}

export interface SolveResult {
  game: Game;
  /** `optimal` and `unsolvable` are proven. `solved` has a plan and no proof; `unknown` neither. */
  status: "optimal" | "solved" | "unsolvable" | "unknown";
  /** With `confirm`, once that has ended. If SAT disagrees, the status is `solved`. */
  confirmed?: boolean;
  /** What a verdict that SAT has not confirmed rests on, in words. */
  restsOn?: string;
  metric: Metric;
  /** It has been replayed to a win by the rules. */
  plan?: string;
  cost?: number;
  /** Every step of the plan. */
  moves?: number;
  /** The steps of the plan that move a piece. */
  pushes?: number;
  /** From `optimise`: the plan that it was given. */
  given?: { cost: number; moves: number; pushes: number };
  /** No plan costs less. */
  lowerBound?: number;
  /** Why the solver ended short of a proof. */
  reason?: string;
  /**
   * The same as a name to match on, such as `time-limit`, `memory-limit` or `stopped`. A
   * PuzzleScript game may also give `chance`, `real-time` or `endless-rules`.
   */
  reasonKind?: string;
  seconds: number;
}

export interface AnalyseOptions extends LevelOptions {
  /** In seconds, for the proof and the analysis together. There is none by default. */
  timeLimit?: number;
  /** In megabytes. 1024 by default. */
  memoryLimit?: number;
  /** Aborting stops the work at once, and the result holds what is known. */
  signal?: AbortSignal;
}

export interface AnalyseResult extends SolveResult {
  /** Absent unless the status is `optimal`, or if a limit came before the first finding. */
  analysis?: Analysis;
}

/** Everything is counted in the game's default metric. */
export interface Analysis {
  /** If this is false, a limit came first: the numbers may be too low, and the lists too short. */
  complete: boolean;
  shortestPlans: number;
  /** Shortest plans that make the same moves in another order count once here. */
  distinctPlans: number;
  /** One or two shortest plans. Two differ by more than their order if any do. */
  examples: string[];
  /** An estimate of the bits of luck that it takes to play a shortest plan by guessing. */
  difficulty: number;
  /** The difficulty in words, from `very easy` to `very hard`. */
  grade: string;
  /** `wins` is absent if it was not settled. `cost` is that of the best win that starts so. */
  firstMoves: { plan: string; wins?: boolean; cost?: number }[];
  /** Each of these can go, alone, without changing the optimum. Rows and columns count from 1. */
  idle: {
    part: "piece" | "wall" | "floor";
    what: string;
    cells: { row: number; column: number }[];
  }[];
}

export type CheckResult =
  | { legal: true; won: boolean; moves: number; pushes: number }
  | { legal: false; won: false; error: string; step?: number };

export interface Position {
  game: Game;
  text: string;
  won: boolean;
  /** Every single move that the rules allow here, each as a plan of one step. */
  legalMoves: string[];
}

export type ErrorKind =
  | "level"
  | "game-in-doubt"
  | "unknown-characters"
  | "plan"
  | "illegal-move"
  | "options"
  | "not-found"
  | "unfinished";

/** What is wrong with an input. Lines, columns and steps count from 1. */
export interface Fault {
  kind: ErrorKind;
  /** The exact cause within the kind, such as `second-player` or `no-such-day`. */
  code?: string;
  message: string;
  line?: number;
  column?: number;
  step?: number;
}

/** A text that the file does not give is empty. */
export interface Level {
  /** Absent if the level is faulty and its game unknown. */
  game?: Game;
  /** The bare board. A faulty one is as it was written. */
  text: string;
  /** Why the level cannot be played. */
  error?: Fault;
  title: string;
  author: string;
  notes: string;
  par?: { cost: number; metric: Metric };
  /** Solutions and saved games as they were written. Reading does not replay them. */
  solutions: { title: string; plan: string; notes?: string }[];
  /** What could have been read otherwise. */
  warnings: string[];
}

export interface Collection {
  title: string;
  author: string;
  notes: string;
  warnings: string[];
  levels: Level[];
}

/** What `write` takes: a collection that was read, or any part of one. */
export type CollectionInput = Partial<Omit<Collection, "levels">> & {
  levels: (Partial<Level> & { text: string })[];
};

export interface ReadOptions extends Omit<LevelOptions, "level"> {
  /** For bytes: a WHATWG label, such as `gbk`. By default the code page is detected. */
  charset?: string;
}

export type Format =
  "text" | "link" | "svg" | "dimacs" | "pddl" | "asp" | "param" | "smt2" | "snowman-game";

/** The flags of `gridplan export`. */
export interface ExportOptions extends LevelOptions {
  title?: string;
  horizon?: number;
  encoding?: string;
  metric?: Metric;
  /** Each is `NAME` or `no-NAME`. */
  switches?: string[];
  /** In megabytes. 1024 by default. */
  memoryLimit?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ExportedFile {
  name: string;
  text: string;
}

/** The flags of `gridplan generate`. A seed gives the same levels as there. */
export interface GenerateOptions {
  game: Game;
  /** With the outer wall; in Plotting, of the blocks alone. */
  width: number;
  height: number;
  /** The optimum that each level must have, in the game's default metric. */
  length?: number;
  /** 1 by default. */
  seed?: number;
  /** 1 by default. */
  count?: number;
  /** By default `climb`, which needs a length. */
  method?: string;
  /** Only levels with one distinct shortest plan and no idle piece. */
  unique?: boolean;
  /** Boxes, snowmen, or Puzznic's blocks. */
  pieces?: number;
  /** Puzznic's patterns, or Plotting's colours. */
  kinds?: number;
  /** The blocks that may be left in Plotting. */
  goal?: number;
  /** In seconds for each level. There is none by default. `signal` can limit the whole call. */
  timeLimit?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ReviewOptions extends LevelOptions {
  metric?: Metric;
  /** In seconds. There is none by default. */
  timeLimit?: number;
  /** In megabytes. 1024 by default. */
  memoryLimit?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ReviewResult {
  metric: Metric;
  /** The optimum from the start and after every legal step, or null where a limit came first. */
  distances: (number | "lost" | null)[];
  /** Each step, from 1, that is proven worse than `better`. With no `wasted`, it lost the game. */
  mistakes: { step: number; wasted?: number; atLeast: boolean; better: string }[];
  /** If the last position is lost: the row and the column, from 1, of each piece to blame. */
  blamed?: [number, number][];
  /** Why it is lost, in a sentence, and for a program to match on. */
  cause?: string;
  causeKind?: string;
}
