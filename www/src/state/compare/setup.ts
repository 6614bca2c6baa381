// What a comparison is to run. It is kept in the user's preferences, unless it came in an address:
// `#/compare/COLLECTION/PARAMETERS`, where the collection is a pack's key or a pack's link.
import { signal, type Signal } from "@preact/signals";
import { encodings, writeCollection, writePackLink, type Game } from "../../core";
import { preference, setPreference } from "../../store/settings";
import { gameOfPack } from "../levels/packs";
import { read, READER } from "../levels/reading";
import { Shelf } from "../levels/shelf";
import { Parameters } from "../page/parameters";
import { hrefWith, rewrite, type Pair } from "../page/router";
import { solvers } from "../solver/choices";
import { changesTo, departures } from "../solver/switches";
import { contendersFor, type Contender } from "./contenders";
import type { Course } from "./race";

export const USUAL_SECONDS = 5;
export const MOST_SECONDS = 86_400;
const USUAL_LEVELS = 10;

/** Each text is a list with spaces between. */
interface Field {
  names: string;
  satSolvers: string;
  seconds: number;
  ablated: string;
}

interface Range {
  first: number;
  last: number;
}

interface Values extends Field, Range {
  /** The changes to each contender's switches, by its name. */
  switches: Record<string, string>;
}

export class RaceSetup {
  readonly contenders: Contender[];
  private readonly linked: Signal<Values> | undefined;

  /** Throws if `parameters` do not suit the collection. */
  constructor(
    readonly shelf: Shelf,
    readonly game: Game,
    parameters?: string,
  ) {
    this.contenders = contendersFor(game);
    if (parameters !== undefined) this.linked = signal(this.read(parameters));
  }

  get values(): Values {
    if (this.linked) return this.linked.value;
    const { shelf, game } = this;
    const { first, last } = preference(`compare range ${shelf.key}`, this.usualRange);
    const changes = ({ name }: Contender): [string, string] => [
      name,
      preference(`compare ${game} ${name}`, { switches: "" }).switches,
    ];
    return {
      ...preference(`compare ${game}`, this.usualField),
      first: Math.min(first, shelf.length),
      last: Math.min(last, shelf.length),
      switches: Object.fromEntries(this.contenders.map(changes)),
    };
  }

  /** Leaves out faulty levels, and those of another game. */
  get courses(): Course[] {
    const { first, last } = this.values;
    const numbers = Array.from(
      { length: Math.abs(last - first) + 1 },
      (_, index) => Math.min(first, last) + index,
    );
    return numbers.flatMap((number) => {
      const { title, source } = this.shelf.entry(number);
      return source?.game === this.game ? [{ number, title, source }] : [];
    });
  }

  /** A colleague has our packs, but not the user's own collections, so those levels go with it. */
  get address(): string {
    const { key, name } = this.shelf;
    if (gameOfPack(key) || key.startsWith("#")) return this.addressIn(key, this.values);
    const levels = this.courses.map(({ source, title }) => ({ ...source, title }));
    const link = writePackLink(writeCollection({ title: name, levels }));
    return this.addressIn(link, { ...this.values, first: 1, last: levels.length });
  }

  setField(changes: Partial<Field>): void {
    this.change(changes, `compare ${this.game}`, changes);
  }

  setRange(changes: Partial<Range>): void {
    this.change(changes, `compare range ${this.shelf.key}`, changes);
  }

  setSwitches(name: string, switches: string): void {
    const all = { ...this.values.switches, [name]: switches };
    this.change({ switches: all }, `compare ${this.game} ${name}`, { switches });
  }

  private change(changes: Partial<Values>, key: string, stored: Record<string, unknown>): void {
    if (!this.linked) return setPreference(key, stored);
    this.linked.value = { ...this.linked.value, ...changes };
    rewrite(this.addressIn(this.shelf.key, this.linked.value));
  }

  private get usualField(): Field {
    const names = this.contenders.slice(0, 2).map(({ name }) => name);
    const satSolvers = encodings(this.game)[0]?.solver ?? "";
    return { names: names.join(" "), satSolvers, seconds: USUAL_SECONDS, ablated: "" };
  }

  private get usualRange(): Range {
    return { first: 1, last: Math.min(USUAL_LEVELS, this.shelf.length) };
  }

  private addressIn(collection: string, values: Values): string {
    // Preferences may name what this release does not have, which an address must not.
    const known = (list: string, all: string[]): string =>
      all.filter((name) => list.split(" ").includes(name)).join(" ");
    const names = this.contenders.map(({ name }) => name);
    const changes = ({ name, switches = [] }: Contender): Pair => [
      `switches.${name}`,
      departures(values.switches[name] ?? "", switches).join(" ") || undefined,
    ];
    return hrefWith("compare", collection, [
      ["run", known(values.names, names)],
      [
        "solvers",
        known(
          values.satSolvers,
          solvers.map(([name]) => name),
        ),
      ],
      ["from", values.first],
      ["to", values.last],
      ["seconds", values.seconds],
      ["ablate", known(values.ablated, names) || undefined],
      ...this.contenders.map(changes),
    ]);
  }

  private read(text: string): Values {
    const names = this.contenders.map(({ name }) => name);
    const keys = ["run", "solvers", "from", "to", "seconds", "ablate"];
    const given = new Parameters(text, [...keys, ...names.map((name) => `switches.${name}`)]);
    const [field, range] = [this.usualField, this.usualRange];
    const changes = ({ name, switches = [] }: Contender): [string, string] => [
      name,
      given.someOf(`switches.${name}`, changesTo(switches)) ?? "",
    ];
    return {
      names: given.someOf("run", names) ?? field.names,
      satSolvers:
        given.someOf(
          "solvers",
          solvers.map(([name]) => name),
        ) ?? field.satSolvers,
      seconds: given.number("seconds", 1, MOST_SECONDS) ?? field.seconds,
      ablated: given.someOf("ablate", names) ?? "",
      first: given.number("from", 1, this.shelf.length) ?? range.first,
      last: given.number("to", 1, this.shelf.length) ?? range.last,
      switches: Object.fromEntries(this.contenders.map(changes)),
    };
  }
}

/** The levels in a pack's link, which is also their key. They are not added to the user's own. */
export async function linkedShelf(link: string): Promise<Shelf> {
  const text = { text: link, name: "Shared levels", reader: READER };
  const contents = await read(text);
  return new Shelf(link, contents.summary.title || text.name, text, contents);
}
