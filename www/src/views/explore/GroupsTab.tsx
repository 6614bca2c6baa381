// Each constraint group's share of the formula, as the horizon grows.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../core/words";
import type { Exploration } from "../../state/explore/exploration";
import { GroupTable } from "../solver/GroupTable";

/** Hues that are this many degrees apart never come near an earlier one. */
const GOLDEN_ANGLE = 137.5;

export function GroupsTab({ exploration }: { exploration: Exploration }): JSX.Element | null {
  const shares = exploration.overview.answer.value?.shares ?? [];
  const [picked, pick] = useState(Infinity);
  const place = Math.min(picked, shares.length - 1);
  const sample = shares[place];
  if (!sample) return null;
  const all = [
    ...new Set(shares.toReversed().flatMap((it) => it.groups.map(({ about }) => about))),
  ];
  const colourOf = (about: string): string =>
    `oklch(${all.indexOf(about) % 2 ? 0.76 : 0.6} 0.13 ${250 + all.indexOf(about) * GOLDEN_ANGLE})`;
  const total = (key: "variables" | "clauses"): number =>
    sample.groups.reduce((sum, group) => sum + group[key], 0);
  return (
    <>
      <p class="muted">
        Each column is the formula of one horizon, parted by the clauses of its constraint groups.
      </p>
      <div class="shares" aria-hidden>
        {shares.map(({ horizon, groups }, index) => (
          <div
            key={horizon}
            class={index === place ? "picked" : undefined}
            onClick={() => pick(index)}
          >
            {all.map((about) => {
              const flexGrow = groups.find((group) => group.about === about)?.clauses ?? 0;
              return <i key={about} style={{ flexGrow, background: colourOf(about) }} />;
            })}
          </div>
        ))}
      </div>
      <div class="explore-steps">
        {shares[0]?.horizon}
        <input
          type="range"
          aria-label="Horizon of the table"
          aria-valuetext={String(sample.horizon)}
          min={0}
          max={shares.length - 1}
          value={place}
          onInput={(event) => pick(event.currentTarget.valueAsNumber)}
        />
        {shares.at(-1)?.horizon}
      </div>
      <GroupTable
        heading={`Horizon ${sample.horizon}: ${count(total("variables"), "variable")}, ${count(total("clauses"), "clause")}`}
        groups={sample.groups}
        colourOf={colourOf}
      />
    </>
  );
}
