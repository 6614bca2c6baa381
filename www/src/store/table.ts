// One kind of record, held in memory, written through to IndexedDB, and kept in step with other
// tabs.
import { signal } from "@preact/signals";
import type { IDBPDatabase } from "idb";
import {
  FORMAT,
  noteRecovery,
  onConnecting,
  warn,
  warnOfFailure,
  withDatabase,
  type TableName,
} from "./database";
import { handOver, takeOver } from "./handover";
import { requestPersistenceOnce } from "./persistence";

/** Nothing stands for a record that is absent. */
type Change<T> = (old: T | undefined) => T | undefined;

export interface Schema<T> {
  isValid: (record: Record<string, unknown>) => boolean;
  /** Joins a stored record with a later state of it. Without this, the later is taken. */
  merge?: (ours: T, theirs: T) => T;
  /** Joins ours with one from a backup. Without this, records that differ are both kept. */
  restore?: (ours: T, theirs: T) => T;
  /** The part in which two records must differ for both to be kept. By default, any. */
  gist?: (record: T) => object;
  /** Leaves out of a backup what can be worked out again, or is only of use for the moment. */
  essence?: (record: T) => T;
}

/** Enough to make an import of thousands quick, and few enough to leave the page responsive. */
const RECORDS_PER_TRANSACTION = 250;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function warnOfDamage(): void {
  warn(
    "Some saved data is damaged. It is left untouched, so changes to it are not saved; all else works.",
  );
}

function applied<T>(changes: Change<T>[], record: T | undefined): T | undefined {
  return changes.reduce((old, change) => change(old), record);
}

export class Table<T extends object> {
  private readonly records = new Map<string, T>();
  private readonly revision = signal(0);
  private readonly channel: BroadcastChannel;
  /** Changes that are in memory and not yet stored. Those that failed wait for the next write. */
  private readonly unsaved = new Map<string, Change<T>[]>();
  /** Keys that another tab wrote while they were unsaved here. They are read again once saved. */
  private readonly outdated = new Set<string>();
  private writing: Promise<void> = Promise.resolve();
  private flushIsDue = false;
  /** A change was not stored, since that would have overwritten a damaged record. */
  private refused = false;

  constructor(
    readonly name: TableName,
    readonly schema: Schema<T>,
  ) {
    this.channel = new BroadcastChannel(`gridplan-${name}`);
    this.channel.onmessage = ({ data }: MessageEvent<string[] | string>) =>
      this.catchUp([data].flat());
    onConnecting((database) => this.load(database));
  }

  /** Reading a table inside a component or an effect subscribes to it. */
  get(key: string): T | undefined {
    void this.revision.value;
    return this.records.get(key);
  }

  entries(): [string, T][] {
    void this.revision.value;
    return [...this.records];
  }

  /**
   * `change` runs on the record in memory, and again on the stored one, which another tab may have
   * changed.
   */
  update(key: string, change: Change<T>): void {
    this.unsaved.set(key, [...(this.unsaved.get(key) ?? []), change]);
    this.remember(key, change(this.records.get(key)));
    this.flushSoon();
  }

  remove(key: string): void {
    this.update(key, () => undefined);
  }

  /** Waits for the writes under way. False if something lives only in memory. */
  async saved(): Promise<boolean> {
    for (let writing; writing !== this.writing;) await (writing = this.writing);
    return this.unsaved.size === 0 && !this.refused;
  }

  accepts(record: unknown): record is T {
    return isObject(record) && record.format === FORMAT && this.schema.isValid(record);
  }

  /** Takes in a record from a backup, losing nothing of ours. */
  absorb(key: string, theirs: T): void {
    const { restore, gist = (record: T): object => record } = this.schema;
    const ours = this.records.get(key);
    const text = (record: T): string => JSON.stringify({ ...gist(record), format: undefined });
    if (restore) this.update(key, (old) => (old ? restore(old, theirs) : theirs));
    else if (!ours) this.update(key, () => theirs);
    else if (text(ours) !== text(theirs)) this.absorb(`${key}+`, theirs);
  }

  /** Takes what the last page in this tab could not store, and will do as much for the next. */
  bridgeReloads(): void {
    for (const [key, record] of takeOver(this.name)) {
      if (record === null) this.remove(key);
      else if (this.accepts(record)) this.update(key, this.becoming(record));
    }
    addEventListener("pagehide", ({ persisted }) => {
      if (persisted) return;
      handOver(
        this.name,
        [...this.unsaved.keys()].map((key) => [key, this.records.get(key)]),
      );
    });
  }

  private becoming(latest: T | undefined): Change<T> {
    const { merge } = this.schema;
    return (old) => (old && latest && merge ? merge(old, latest) : latest);
  }

  private remember(key: string, record: T | undefined): void {
    if (record) this.records.set(key, record);
    else this.records.delete(key);
    this.revision.value = this.revision.peek() + 1;
  }

  /** What only memory has, since the browser has cleared its storage meanwhile, is stored again. */
  private async load(database: IDBPDatabase): Promise<void> {
    const { store } = database.transaction(this.name);
    const [keys, records] = await Promise.all([
      store.getAllKeys(),
      store.getAll() as Promise<unknown[]>,
    ]);
    const known = new Set(keys);
    for (const [key, record] of this.records) {
      if (!known.has(key)) this.update(key, this.becoming(record));
    }
    keys.forEach((key, index) => {
      const stored = records[index];
      if (typeof key !== "string" || !this.accepts(stored)) return warnOfDamage();
      const record = applied(this.unsaved.get(key) ?? [], stored);
      if (record) this.records.set(key, record);
    });
    this.revision.value = this.revision.peek() + 1;
  }

  private catchUp(keys: string[]): void {
    if (keys.length > 0)
      void withDatabase((database) => this.reload(database, keys)).catch(warnOfFailure);
  }

  private async reload(database: IDBPDatabase, keys: string[]): Promise<void> {
    const { store } = database.transaction(this.name);
    const records = await Promise.all(keys.map((key) => store.get(key) as Promise<unknown>));
    keys.forEach((key, index) => {
      const record = records[index];
      if (this.unsaved.has(key)) this.outdated.add(key);
      else if (record === undefined || this.accepts(record)) this.remember(key, record);
    });
  }

  private flushSoon(): void {
    if (this.flushIsDue) return;
    this.flushIsDue = true;
    this.writing = this.writing.then(() => this.flush());
  }

  private async flush(): Promise<void> {
    this.flushIsDue = false;
    const keys = [...this.unsaved.keys()];
    try {
      while (keys.length > 0) {
        const some = keys.splice(0, RECORDS_PER_TRANSACTION);
        await withDatabase((database) => this.writeAllThatFit(database, some));
      }
      if (this.unsaved.size === 0) return noteRecovery();
    } catch (error) {
      warnOfFailure(error);
    }
    // Or the changes would pile up for as long as storage fails.
    for (const key of this.flushIsDue ? [] : this.unsaved.keys())
      this.unsaved.set(key, [this.becoming(this.records.get(key))]);
  }

  /** A record that is too large must not hold up the rest. */
  private async writeAllThatFit(database: IDBPDatabase, keys: string[]): Promise<void> {
    try {
      await this.write(database, keys);
    } catch (error) {
      if (!(error instanceof Error && error.name === "QuotaExceededError")) throw error;
      if (keys.length === 1) return warnOfFailure(error);
      for (const key of keys) await this.writeAllThatFit(database, [key]);
    }
  }

  private async write(database: IDBPDatabase, keys: string[]): Promise<void> {
    const batch = keys.map((key) => [key, this.unsaved.get(key) ?? []] as const);
    const transaction = database.transaction(this.name, "readwrite");
    const change = async ([key, changes]: (typeof batch)[number]): Promise<void> => {
      const stored: unknown = await transaction.store.get(key);
      if (stored !== undefined && !this.accepts(stored)) {
        this.refused = true;
        return warnOfDamage();
      }
      const record = applied(changes, stored);
      if (record) await transaction.store.put({ ...record, format: FORMAT }, key);
      else await transaction.store.delete(key);
    };
    await Promise.all([...batch.map(change), transaction.done]);
    for (const [key, changes] of batch) {
      const later = this.unsaved.get(key)?.slice(changes.length) ?? [];
      if (later.length > 0) this.unsaved.set(key, later);
      else this.unsaved.delete(key);
    }
    this.channel.postMessage(keys);
    this.catchUp(keys.filter((key) => this.outdated.delete(key)));
    if (this.name !== "settings") requestPersistenceOnce();
  }
}
