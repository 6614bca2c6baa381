// A collection that has been read, and the player's way through it.
import type { Entry, Summary } from "../../core";
import { games } from "../../core/games";
import { isSolved, progress } from "../../store/progress";
import { collections } from "../../store/records";
import { preference } from "../../store/settings";
import type { Catalogue, CollectionText } from "../../workers/reading";
import { href } from "../page/router";
import { familyOf } from "../play/twins";
import { OpeningError } from "./problems";
import type { Contents } from "./reading";

/** Gives the number of the level that was last open in a collection, or 0. */
export function lastLevelOf(key: string): number {
  return preference(`shelf ${key}`, { level: 0 }).level;
}

export class Shelf {
  readonly summary: Summary;
  readonly catalogue: Catalogue;
  readonly entries: Entry[];

  constructor(
    readonly key: string,
    private readonly firstName: string,
    readonly text: CollectionText,
    contents: Contents,
  ) {
    this.summary = contents.summary;
    const entries = (this.entries = contents.entries);
    const [ids, titles] = [entries.map(({ id }) => id), entries.map(({ title }) => title)];
    this.catalogue = { ids, titles, families: entries.map(familyOf) };
  }

  get name(): string {
    return collections.get(this.key)?.title ?? this.firstName;
  }

  get hasOwnRules(): boolean {
    const { game } = this.summary;
    return game !== undefined && games[game].hasOwnRules;
  }

  get length(): number {
    return this.summary.length;
  }

  /** Levels are numbered from 1. */
  entry(number: number): Entry {
    const entry = this.entries[number - 1];
    if (entry) return entry;
    throw new OpeningError({ kind: "no-such-level", collection: this.name, level: `${number}` });
  }

  href(number: number): string {
    return href("play", this.key, number);
  }

  /** Finds the nearest level that can be played, going from `number` by `step`. */
  playable(number: number, step: 1 | -1): number | undefined {
    while (this.entries[number - 1]?.id === "") number += step;
    return number >= 1 && number <= this.length ? number : undefined;
  }

  /** Gives the level that a route's number leads to, which differs where one stood in pieces. */
  whole(number: number): number {
    const piece = this.summary.pieces.find(([position]) => position === number - 1);
    return piece ? piece[1] + 1 : number;
  }

  /** The level that was last open, if any was. */
  get lastOpen(): number | undefined {
    const level = this.whole(lastLevelOf(this.key));
    return level >= 1 && level <= this.length ? level : undefined;
  }

  get current(): number {
    return this.lastOpen ?? this.playable(1, 1) ?? 1;
  }

  /**
   * Finds the first unsolved level after level `after`, going round at the end. Where all are
   * solved, it finds the first that the player has not won.
   */
  nextUnsolved(after: number): number | undefined {
    const { ids } = this.catalogue;
    const find = (isOpen: (id: string) => boolean): number | undefined => {
      for (let step = 0; step < ids.length; step++) {
        const position = (after + step) % ids.length;
        if (ids[position] && isOpen(ids[position])) return position + 1;
      }
      return undefined;
    };
    return find((id) => !isSolved(progress.get(id))) ?? find((id) => !progress.get(id)?.best);
  }
}
