// Which formula is explored: the encoding, its switches, the horizon and the solver.
import { Minus, Plus, SlidersHorizontal } from "lucide-preact";
import type { JSX } from "preact";
import { encodings } from "../../core";
import { capitalised } from "../../core/words";
import type { Exploration } from "../../state/explore/exploration";
import { MOST_HORIZON, solvers } from "../../state/solver/choices";
import { Button } from "../../ui/Button";
import { Fold, NumberField, Select } from "../../ui/fields";
import { SwitchChecks } from "../solver/SwitchChecks";

export function FormulaChoice({ exploration }: { exploration: Exploration }): JSX.Element {
  const { encoding, switches, horizon, solver } = exploration.setup.value;
  const all = encodings(exploration.source.game);
  const changeEncoding = (name: string): void => {
    const next = all.find((each) => each.name === name) ?? encoding;
    // A number of pushes means nothing in moves.
    const kept = next.metric === encoding.metric ? horizon : undefined;
    exploration.change({ encoding: next, switches: "", horizon: kept });
  };
  const nudge = (by: number) => (): void =>
    exploration.change({ horizon: Math.min(MOST_HORIZON, Math.max(0, (horizon ?? 0) + by)) });
  return (
    <>
      <div class="explore-fields">
        <Select
          label="Encoding"
          value={encoding.name}
          options={all.map(({ name }) => [name, name] as const)}
          onChange={changeEncoding}
        />
        <NumberField
          label={`Horizon, in ${encoding.horizon_unit}`}
          value={horizon}
          min={0}
          max={MOST_HORIZON}
          placeholder="shortest"
          onChange={(to) => exploration.change({ horizon: to })}
        />
        <Button label="Lower horizon" icon={Minus} look="icon" onClick={nudge(-1)} />
        <Button label="Higher horizon" icon={Plus} look="icon" onClick={nudge(1)} />
      </div>
      <p class="muted">{capitalised(encoding.about)}.</p>
      <Fold label="Switches and solver" icon={SlidersHorizontal}>
        <SwitchChecks
          switches={encoding.switches}
          changes={switches}
          onChange={(to) => exploration.change({ switches: to })}
        />
        <Select
          label="SAT solver"
          value={solver}
          options={solvers.map(([name]) => [name, name] as const)}
          onChange={(to) => exploration.change({ solver: to })}
        />
        <p class="muted">
          batsat takes your choices as assumptions, and keeps what it learns. splr gets them as unit
          clauses, and starts afresh.
        </p>
      </Fold>
    </>
  );
}
