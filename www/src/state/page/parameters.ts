// The last part of an experiment's address: `name=value&name=value`. Whatever cannot be read is an
// error in words for the user, so that a link never opens as another experiment.

export class Parameters {
  private readonly given: URLSearchParams;

  constructor(text: string, names: string[]) {
    this.given = new URLSearchParams(text);
    for (const name of this.given.keys())
      if (!names.includes(name)) throw new Error(`“${name}” in this address is no setting.`);
  }

  all(name: string): string[] {
    return this.given.getAll(name);
  }

  text(name: string): string | undefined {
    const [value, second] = this.all(name);
    if (second !== undefined) throw new Error(`This address gives “${name}” twice.`);
    return value;
  }

  number(name: string, least: number, most: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    return refuse(name, text, `a whole number from ${least} to ${most}`);
  }

  oneOf<T extends string>(name: string, known: readonly T[]): T | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : among(name, text, known);
  }

  /** Any number of `known`, with spaces between. */
  someOf(name: string, known: readonly string[]): string | undefined {
    const words = this.text(name)?.split(" ").filter(Boolean);
    return words?.map((word) => among(name, word, known)).join(" ");
  }
}

export function refuse(name: string, text: string, wanted: string): never {
  throw new Error(`In this address “${name}” is “${text}”, and it must be ${wanted}.`);
}

function among<T extends string>(name: string, text: string, known: readonly T[]): T {
  const wanted = known.length > 0 ? `one of ${known.join(", ")}` : "empty";
  return known.find((each) => each === text) ?? refuse(name, text, wanted);
}
