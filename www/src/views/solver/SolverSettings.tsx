// The expert's settings: metric, encoding and its switches, SAT solver, horizons, and limits.
import type { JSX } from "preact";
import { encodings, mostWorkers, optionWarnings, type Game } from "../../core";
import { games } from "../../core/games";
import { Button } from "../../ui/Button";
import { Check, Fold, NumberField, Select } from "../../ui/fields";
import { capitalised } from "../../core/words";
import {
  choicesFor,
  choose,
  defaultChoices,
  encodingOf,
  given,
  metricOf,
  MOST_HORIZON,
  optionsFor,
  otherMetricOf,
  solvers,
  UNSET,
  usualLimits,
  type Choices,
} from "../../state/solver/choices";
import { componentSwitches } from "../../state/solver/components";
import { SwitchChecks } from "./SwitchChecks";

/** Over eleven days: beyond that, leave the field empty. */
const MOST_SECONDS = 1_000_000;
/** WebAssembly addresses 4096 MB, of which the stack and the allocator need some. */
const MOST_MEGABYTES = 4000;

type NumberChoice = {
  [Name in keyof Choices]: Choices[Name] extends number ? Name : never;
}[keyof Choices];

export function SolverSettings({ game }: { game: Game }): JSX.Element {
  const choices = choicesFor(game);
  const encoding = encodingOf(game);
  const { metrics } = games[game];
  const usual = usualLimits(game);
  const components = componentSwitches(game);
  const other = otherMetricOf(game);
  // The options always name an encoding, but only one that the user chose is worth a warning.
  const warnings = optionWarnings(game, {
    ...optionsFor(game),
    encoding: choices.encoding || undefined,
    confirm: encoding !== undefined,
  });

  const number = (
    name: NumberChoice,
    label: string,
    placeholder: string,
    min: number,
    max: number,
  ): JSX.Element => (
    <NumberField
      {...{ label, placeholder, min, max }}
      value={given(choices[name])}
      onChange={(value) => choose(game, { [name]: value ?? UNSET })}
    />
  );

  return (
    <>
      {metrics.length > 1 && (
        <Select
          label="Fewest"
          value={metricOf(game)}
          options={metrics.map((metric) => [metric, capitalised(metric)])}
          onChange={(metric) => choose(game, { metric, encoding: "", switches: "" })}
        />
      )}
      {other && (
        <Check
          label={`Then fewest ${other}`}
          note={`Among the plans with the fewest ${metricOf(game)}. Optimal then means both.`}
          value={choices.breakTies}
          onChange={(breakTies) => choose(game, { breakTies })}
        />
      )}
      {encoding && (
        <Select
          label="Encoding"
          value={encoding.name}
          options={encodings(game).map(({ name, metric }) => [name, `${name} (${metric})`])}
          onChange={(name) => choose(game, { encoding: name, switches: "" })}
        />
      )}
      {encoding && <p class="muted">{capitalised(encoding.about)}</p>}
      <SwitchChecks
        switches={encoding?.switches ?? []}
        changes={choices.switches}
        onChange={(switches) => choose(game, { switches })}
      />
      {encoding && (
        <Select
          label="SAT solver"
          value={choices.solver || encoding.solver}
          options={solvers.map(([name]) => [name, name])}
          onChange={(solver) => choose(game, { solver })}
        />
      )}
      <div class="fields">
        {encoding && number("firstHorizon", "First horizon", "automatic", 0, MOST_HORIZON)}
        {encoding && number("lastHorizon", "Last horizon", "none", 0, MOST_HORIZON)}
        {number("seconds", "Time limit, s", "none", 1, MOST_SECONDS)}
        {number("threads", "Workers", String(usual.threads), 1, mostWorkers())}
        {number("megabytes", "MB a worker", String(usual.megabytes), 1, MOST_MEGABYTES)}
      </div>
      {warnings.map((warning) => (
        <p key={warning} class="muted">
          {capitalised(warning)}.
        </p>
      ))}
      <Check
        label="Take the first plan found"
        note="Faster, with no proof."
        value={choices.any}
        onChange={(any) => choose(game, { any })}
      />
      <Fold label="Components of search">
        <Button
          label="Untick all"
          look="small"
          onClick={() =>
            choose(game, { components: components.map(({ name }) => `no-${name}`).join(" ") })
          }
        />
        <SwitchChecks
          switches={components}
          changes={choices.components}
          onChange={(components) => choose(game, { components })}
        />
      </Fold>
      <Button label="Use the defaults" look="small" onClick={() => choose(game, defaultChoices)} />
    </>
  );
}
