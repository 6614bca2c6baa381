// The variables of the cell and the step in focus, which can be forced or forbidden, and their
// clauses in words.
import { ArrowLeft, CircleHelp } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { capitalised, count } from "../../core/words";
import { PAGE, type Exploration } from "../../state/explore/exploration";
import { shownBy } from "../../state/explore/picture";
import { cellName } from "../../state/explore/setup";
import { Button } from "../../ui/Button";
import { Select } from "../../ui/fields";
import type { Inspection, Variable } from "../../wasm/worker";
import { ClauseItem, lighting, Sentence } from "./Words";

type Props = { exploration: Exploration };

/** What is known of each variable's value, in words. */
function useValues({ propagation, verdict }: Exploration): (variable: Variable) => string {
  const [propagated, answer] = [propagation.answer.value, verdict.answer.value];
  const fixed = useMemo(() => new Set(propagated?.fixed), [propagated]);
  const model = useMemo(() => answer?.status === "satisfied" && new Set(answer.model), [answer]);
  return ({ literal, constant, is_of_any_step }) => {
    if (is_of_any_step) return "at any step";
    if (constant !== undefined) return `no variable: always ${constant}`;
    if (literal === undefined) return "no variable: it follows from others";
    const number = literal > 0 ? `variable ${literal}` : `not variable ${-literal}`;
    if (fixed.has(literal) || fixed.has(-literal))
      return `${number}: ${fixed.has(literal)} by propagation`;
    return model
      ? `${number}: ${model.has(Math.abs(literal)) === literal > 0} in the model`
      : number;
  };
}

function VariableItem(props: Props & { variable: Variable; value: string }): JSX.Element {
  const { exploration, variable, value } = props;
  const { moment, about, definition, spots, can_be_chosen, is_of_any_step } = variable;
  const name = moment ? `${moment}: ${variable.name}` : variable.name;
  const chosen = exploration.chosen(name);
  const option = (label: string, holds: boolean): JSX.Element => (
    <Button
      label={label}
      look="small"
      pressed={chosen === holds}
      onClick={() => exploration.choose(name, chosen === holds ? undefined : holds)}
    />
  );
  return (
    <li tabIndex={can_be_chosen ? undefined : 0} {...lighting(exploration, spots)}>
      <div>
        <p>
          <b>{name}</b>
        </p>
        <p class="muted">
          {definition ? <Sentence exploration={exploration} words={definition} /> : about}
        </p>
        <small>{value}</small>
      </div>
      {can_be_chosen && (
        <div class="row" role="group" aria-label={name}>
          {option(is_of_any_step ? "Once" : "Force", true)}
          {option(is_of_any_step ? "Never" : "Forbid", false)}
        </div>
      )}
    </li>
  );
}

function Clauses({ exploration, inspection }: Props & { inspection: Inspection }): JSX.Element {
  const [{ groups, clauses }, listing] = [inspection, exploration.listing.value];
  const group = groups.find(({ name }) => name === listing.group);
  const all = groups.reduce((sum, each) => sum + each.clauses, 0);
  const options = groups.map(({ name, clauses: n }) => [name, `${name} (${n})`] as const);
  const list = (changes: Partial<typeof listing>): void =>
    void (exploration.listing.value = { ...listing, ...changes });
  return (
    <>
      <h3>{count(all, "clause")}</h3>
      <Select
        label="Constraint group"
        value={listing.group ?? ""}
        options={[["", "All"], ...options]}
        onChange={(name) => list({ group: name || undefined, clauses: PAGE })}
      />
      {group && <p class="muted">{capitalised(group.about)}.</p>}
      <ul class="plain-list sentences" aria-label="Clauses">
        {clauses.map((clause) => (
          <ClauseItem exploration={exploration} clause={clause} />
        ))}
      </ul>
      {clauses.length < (group?.clauses ?? all) && (
        <Button
          label="More clauses"
          onClick={() => list({ clauses: listing.clauses + 5 * PAGE })}
        />
      )}
    </>
  );
}

export function CellTab({ exploration }: Props): JSX.Element {
  const { inspection: question, listing } = exploration;
  const [{ cell, variable }, { step }] = [exploration.setup.value, shownBy(exploration)];
  const [inspection, failure] = [question.answer.value, question.failure.value];
  const valueOf = useValues(exploration);
  const heading = useRef<HTMLHeadingElement>(null);
  // The link that was followed is gone, and the focus would go with it.
  useLayoutEffect(() => void (variable && heading.current?.focus()), [variable]);
  const when = step === 0 ? "in the whole plan" : `at step ${step}`;
  const variables = inspection?.variables ?? [];
  const stays = variables.find((it) => it.is_of_any_step && /^a (push|move) off /.test(it.name));
  return (
    <div class="stack" aria-busy={question.isOpen.value}>
      <div class="row spread">
        <h2 ref={heading} tabIndex={-1}>
          {variable ? `Variable ${variable}` : `${cell ? cellName(cell) : "No cell"}, ${when}`}
        </h2>
        {variable && (
          <Button
            label="Back"
            icon={ArrowLeft}
            look="small"
            onClick={() => (heading.current?.focus(), exploration.change({ variable: undefined }))}
          />
        )}
      </div>
      {!variable && (!cell || step === 0) && (
        <p class="muted">
          Pick {cell ? "a step under the board" : "a cell on the board and a step under it"}, to see
          its variables and clauses. Force or forbid one, and the formula is solved again.
        </p>
      )}
      {failure && (
        <p class="problem" role="alert">
          {capitalised(failure)}.
        </p>
      )}
      {stays && inspection?.has_piece && (
        <Button
          label="Must a piece ever move off this cell?"
          icon={CircleHelp}
          pressed={exploration.chosen(stays.name) === false}
          onClick={() =>
            exploration.choose(
              stays.name,
              exploration.chosen(stays.name) === false ? undefined : false,
            )
          }
        />
      )}
      {variables.length > 0 && (
        <ul class="plain-list sentences variables" aria-label="Variables">
          {variables.map((each) => (
            <VariableItem exploration={exploration} variable={each} value={valueOf(each)} />
          ))}
        </ul>
      )}
      {inspection && variables.length < inspection.variable_count && (
        <Button
          label={`More variables, of ${inspection.variable_count}`}
          onClick={() =>
            (listing.value = { ...listing.value, variables: listing.value.variables + 5 * PAGE })
          }
        />
      )}
      {inspection && inspection.groups.length > 0 && (
        <Clauses exploration={exploration} inspection={inspection} />
      )}
    </div>
  );
}
