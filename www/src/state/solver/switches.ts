// An encoding's switches as they are stored: `NAME` or `no-NAME` for each that was changed, with
// spaces between.
import type { Switch } from "../../core";

export function isOn(changes: string, { name, default: usual }: Switch): boolean {
  const all = changes.split(" ");
  return all.includes(name) || (usual && !all.includes(`no-${name}`));
}

export function flipped(changes: string, { name }: Switch, on: boolean): string {
  const others = changes.split(" ").filter((it) => it && it !== name && it !== `no-${name}`);
  return [...others, on ? name : `no-${name}`].join(" ");
}

/** Those of `switches` that are not as usual, as the solver takes them. */
export function departures(changes: string, switches: Switch[]): string[] {
  const changed = switches.filter((each) => isOn(changes, each) !== each.default);
  return changed.map(({ name, default: usual }) => (usual ? `no-${name}` : name));
}

/** Every change that can be made to `switches`. */
export function changesTo(switches: Switch[]): string[] {
  return switches.flatMap(({ name }) => [name, `no-${name}`]);
}
