// One level in the explorer. Reading the formula and solving it have a worker each, so that a hard
// question never holds up a look at a cell.
import { batch, effect, signal, untracked, type Signal } from "@preact/signals";
import type { Source, Spot } from "../../core";
import type {
  Answer,
  Choice,
  Core,
  ExploreRequest,
  Inspection,
  Overview,
  Propagated,
} from "../../wasm/worker";
import { IN_BACKGROUND } from "../../workers/client";
import { megabytesPerWorker } from "../../workers/pool";
import { Job, type Means } from "../page/job";
import { rewrite } from "../page/router";
import type { Download } from "../solver/exporting";
import { departures } from "../solver/switches";
import { forget, Question, QuestionQueue } from "./questions";
import { addressOf, type Setup } from "./setup";

/** The time to find a horizon, where the address gives none. */
const SOLVING_SECONDS = 3;
/** For a level that has no plan: deep enough to be of interest, and quick to refute. */
const USUAL_HORIZON = 10;

/** So many more variables or clauses are listed at a time. */
export const PAGE = 20;

const FIRST_PAGE = { group: undefined as string | undefined, variables: PAGE, clauses: PAGE };

export class Exploration {
  readonly setup: Signal<Setup>;
  readonly listing = signal(FIRST_PAGE);
  /** The cells of the variable or the clause that the user points at. */
  readonly lit = signal<Spot[]>([]);
  readonly overview = new Question<Overview>();
  readonly inspection = new Question<Inspection>();
  readonly propagation = new Question<Propagated>();
  readonly verdict = new Question<Answer>();
  readonly core = new Question<Core>();
  readonly findingHorizon = new Job();
  private readonly reader = new QuestionQueue();
  private readonly solver = new QuestionQueue();
  private readonly stopFollowing: () => void;

  /** `link` is the level's. */
  constructor(
    readonly source: Source,
    readonly link: string,
    setup: Setup,
  ) {
    this.setup = signal(setup);
    this.stopFollowing = effect(() => {
      const [now, listing] = [this.setup.value, this.listing.value];
      const isRefuted = this.verdict.answer.value?.status === "refuted";
      const steps = this.overview.answer.value?.steps;
      untracked(() => this.follow(now, listing, isRefuted, steps));
    });
  }

  addressWith(changes: Partial<Setup> = {}): string {
    return addressOf(this.link, { ...this.setup.value, ...changes });
  }

  change(changes: Partial<Setup>): void {
    // The variables of another formula have other numbers.
    const keepsVariable = Object.keys(changes).every((key) => ["choices", "board"].includes(key));
    batch(() => {
      if (!keepsVariable) this.listing.value = FIRST_PAGE;
      this.lit.value = [];
      const old = this.setup.peek();
      this.setup.value = { ...old, variable: keepsVariable ? old.variable : undefined, ...changes };
    });
    rewrite(untracked(() => this.addressWith()));
  }

  /** Whether `name` is forced or forbidden, if it is either. */
  chosen(name: string): boolean | undefined {
    return this.setup.value.choices.find((choice) => choice.name === name)?.holds;
  }

  /** With no `holds`, it takes the choice back. */
  choose(name: string, holds?: boolean): void {
    const others = this.setup.peek().choices.filter((choice) => choice.name !== name);
    const all: Choice[] = holds === undefined ? others : [...others, { name, holds }];
    // An address has them in this order, and the order may decide which clash is found.
    this.change({ choices: all.sort((a, b) => Number(b.holds) - Number(a.holds)) });
  }

  stopSolving(): void {
    this.solver.stop();
  }

  solveAgain(): void {
    batch(() => {
      forget(this.verdict, this.core);
      this.change({ choices: this.setup.peek().choices });
    });
  }

  async asDimacs(title: string, { runTask }: Means<never>): Promise<Download[]> {
    const { encoding, switches, horizon } = this.request(this.setup.peek(), 0).experiment;
    const memory_limit = megabytesPerWorker();
    const settings = { encoding, switches, horizon, memory_limit, all_names: true };
    const { source } = this;
    const files = await runTask("export", { source, title, format: "dimacs", settings }).done;
    return files.map(({ text }) => ({ title, ending: "cnf", content: text }));
  }

  free(): void {
    this.stopFollowing();
    [this.findingHorizon, this.reader, this.solver].forEach((each) => each.free());
  }

  private request(setup: Setup, otherwise: number): ExploreRequest {
    const { encoding, solver, choices, horizon = otherwise } = setup;
    const switches = departures(setup.switches, encoding.switches);
    const experiment = { encoding: encoding.name, switches, solver, horizon };
    return { source: this.source, experiment, choices, megabytes: megabytesPerWorker() };
  }

  private follow(
    setup: Setup,
    listing: typeof FIRST_PAGE,
    wasRefuted: boolean,
    steps?: number,
  ): void {
    const { reader, solver } = this;
    const request = this.request(setup, -1);
    const [formula, asked] = [JSON.stringify(request.experiment), JSON.stringify(request)];
    if (this.overview.key !== formula) {
      reader.stop();
      forget(this.overview, this.propagation, this.inspection);
    }
    const isNew = this.verdict.key !== asked;
    if (isNew) {
      solver.stop();
      forget(this.verdict, this.core);
    }
    if (setup.horizon === undefined) return this.findHorizon(setup);
    this.findingHorizon.stop();

    solver.ask(this.verdict, asked, (worker) => worker.run("whatIf", request));
    if (wasRefuted && !isNew && this.core.key !== setup.lead) {
      const { lead } = setup;
      solver.stop();
      solver.ask(this.core, lead, (worker, soFar) =>
        worker.run("why", { ...request, lead }, soFar),
      );
    }
    reader.ask(this.overview, formula, (worker) => worker.run("survey", request));
    reader.ask(this.propagation, asked, (worker) => worker.run("propagate", request));
    if (steps === undefined || !this.overview.answer.peek()) return;
    const focus = {
      step: Math.min(setup.step, steps),
      cell: setup.cell,
      variable: setup.variable,
      group: listing.group,
      most_variables: listing.variables,
      most_clauses: listing.clauses,
    };
    const [key, stale] = [JSON.stringify(focus), this.inspection.answer.peek()];
    reader.ask(this.inspection, key, (it) => it.run("inspect", { ...request, focus }), stale);
  }

  /** The shortest plan's cost, or else as much as is known of it. */
  private findHorizon({ encoding: { metric } }: Setup): void {
    void this.findingHorizon.run(async ({ solved }) => {
      const options = { ...IN_BACKGROUND, metric, time_limit: SOLVING_SECONDS };
      const { cost, lower_bound, status } = await solved(this.source, options);
      const known = status === "unsolvable" ? undefined : (cost ?? (lower_bound || undefined));
      this.change({ horizon: known ?? USUAL_HORIZON });
    });
  }
}
