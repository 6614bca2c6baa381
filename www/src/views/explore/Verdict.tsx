// What the solver says of the horizon under the user's choices: a plan, a clash, or why it fails.
import { Play, RotateCw, Shuffle, Square, X } from "lucide-preact";
import type { JSX } from "preact";
import { writeLink } from "../../core";
import { capitalised, cost } from "../../core/words";
import type { Exploration } from "../../state/explore/exploration";
import { Button } from "../../ui/Button";
import type { Answer, Choice, Core, CorePart } from "../../wasm/worker";
import { lighting } from "./Words";

type Props = { exploration: Exploration };

function choiceInWords({ name, holds }: Choice): string {
  if (name.includes(": ")) return `${holds ? "Force" : "Forbid"} ${name}`;
  return `${holds ? "At some point" : "Never"}: ${name}`;
}

function Choices({ exploration }: Props): JSX.Element | null {
  const [{ choices }, answer] = [exploration.setup.value, exploration.verdict.answer.value];
  const clash = answer?.status === "clash" ? answer.choices : [];
  if (choices.length === 0) return null;
  return (
    <ul class="plain-list choices" aria-label="Your choices">
      {choices.map((choice) => {
        const clashes = clash.some((it) => it.name === choice.name && it.holds === choice.holds);
        const words = choiceInWords(choice);
        return (
          <li key={words} class={clashes ? "clashes" : undefined}>
            <span>
              {words}
              {clashes && <b> (clashes)</b>}
            </span>
            <Button
              label={`Take back “${words}”`}
              icon={X}
              look="icon small quiet"
              onClick={() => exploration.choose(choice.name)}
            />
          </li>
        );
      })}
    </ul>
  );
}

function Why({ exploration, core }: Props & { core: Core }): JSX.Element {
  const { lead } = exploration.setup.value;
  const isOpen = exploration.core.isOpen.value;
  const list = (label: string, parts: CorePart[]): JSX.Element | false =>
    parts.length > 0 && (
      <div>
        <dt>{label}</dt>
        {parts.map(({ name, about, spots }) => (
          <dd key={name} {...lighting(exploration, spots)}>
            {spots.length > 0 ? (
              capitalised(name)
            ) : (
              <>
                <b>{name}</b>: {about}
              </>
            )}
          </dd>
        ))}
      </div>
    );
  const unfinished = isOpen ? "Looking for a smaller set…" : "A smaller set may fail too.";
  return (
    <section class="stack" aria-label="Why it fails" aria-busy={isOpen}>
      <h2>These cannot hold together</h2>
      <dl class="core">
        {list("Pieces", core.pieces)}
        {list("Goals", core.goals)}
        {list("Constraint groups", core.groups)}
      </dl>
      <p class="muted">
        {core.is_minimal ? "Without any one of them, the rest can." : unfinished}{" "}
        {core.spare_pieces[0]?.about} The walls and the start of play are built into the formula.
      </p>
      {core.has_single_goals && (
        <Button
          label={lead === "pieces" ? "Explain it by goals" : "Explain it by pieces"}
          icon={Shuffle}
          look="small"
          onClick={() => exploration.change({ lead: lead === "pieces" ? "goals" : "pieces" })}
        />
      )}
    </section>
  );
}

function headline(answer: Answer, within: string, hasChoices: boolean): [string, string] {
  if (answer.status === "refuted")
    return ["unsolvable", `No plan within ${within}${hasChoices ? ", whatever you choose" : ""}`];
  if (answer.status === "clash") {
    const which = answer.choices.length > 1 ? "these choices together" : "this choice";
    return ["unsolvable", `No plan within ${within} allows ${which}`];
  }
  if (!answer.plan) return ["", "This relaxation has a model, but the rules refuse it"];
  return ["optimal", `There is a plan within ${within}${hasChoices ? ", with your choices" : ""}`];
}

export function Verdict({ exploration }: Props): JSX.Element {
  const { verdict, core, overview, findingHorizon, source } = exploration;
  const { choices, encoding, horizon } = exploration.setup.value;
  const [answer, why] = [verdict.answer.value, core.answer.value];
  const isBusy = verdict.isOpen.value || core.isOpen.value;
  const failure =
    findingHorizon.failure.value?.message ??
    [overview, verdict, core].find((each) => each.failure.value)?.failure.value;
  const waiting = horizon === undefined ? "Finding a horizon…" : isBusy ? "Solving…" : "Stopped";
  const within = encoding.bounds_cost
    ? cost(horizon ?? 0, encoding.metric)
    : `${horizon} of this encoding's steps`;
  const [look, words] = answer ? headline(answer, within, choices.length > 0) : ["", waiting];
  const plan = answer?.status === "satisfied" ? answer.plan : undefined;
  const isUnfinished = !answer || (answer.status === "refuted" && !why?.is_minimal);
  return (
    <>
      {(answer || !failure) && (
        <p class={`verdict ${look}`} role="status" aria-label="Answer" aria-busy={isBusy}>
          {words}
        </p>
      )}
      {failure && (
        <p class="problem" role="alert">
          {capitalised(failure)}.
        </p>
      )}
      <Choices exploration={exploration} />
      {answer?.status === "clash" && (
        <p class="muted">
          {answer.choices.length > 1 && "Those that clash would fit without any one of them. "}
          This is about this horizon alone.
        </p>
      )}
      {plan && (
        <div class="row spread">
          <p class="muted explore-plan">
            {capitalised(cost(plan.cost, encoding.metric))}: <code>{plan.text}</code>
            {plan.wins_early && " It also wins on the way, where a player would stop."}
          </p>
          <a class="button small" href={writeLink(source, "", "", plan.text)}>
            <Play size={18} aria-hidden />
            Watch it
          </a>
        </div>
      )}
      {!why && core.isOpen.value && <p class="muted">Looking for the cause…</p>}
      {why && <Why exploration={exploration} core={why} />}
      {isUnfinished && horizon !== undefined && !overview.failure.value && (
        <Button
          label={isBusy ? "Stop" : "Solve again"}
          icon={isBusy ? Square : RotateCw}
          look="small"
          onClick={() => (isBusy ? exploration.stopSolving() : exploration.solveAgain())}
        />
      )}
    </>
  );
}
