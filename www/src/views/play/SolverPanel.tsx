// Solve, Optimise and Stop, what the solver has found, and the plan, which may also be pasted in.
import { Play, Scissors, Sparkles, Square } from "lucide-preact";
import type { JSX } from "preact";
import { games } from "../../core/games";
import { capitalised } from "../../core/words";
import type { LevelInPlay } from "../../state/play/levelInPlay";
import { choicesFor, choose } from "../../state/solver/choices";
import { isWithdrawn } from "../../state/solver/run";
import { labelsOf, lengthInWords, verdict, whyUnproven } from "../../state/solver/verdict";
import { Button } from "../../ui/Button";
import { Check, Field, Select } from "../../ui/fields";
import { ExploreButton } from "../solver/ExploreButton";
import { ExportFold, FormulaFold, SettingsFold, StatisticsFold } from "../solver/folds";
import { Gains } from "../solver/Gains";
import { Bounds, Horizons } from "../solver/Progress";
import { ProofStatus } from "../solver/Proof";
import { nameOf, PlanChoice } from "./PlanChoice";
import "../solver/solver.css";

const engines = [
  ["auto", "Auto: SAT and search together"],
  ["sat", "SAT: the horizon loop"],
  ["search", "Search"],
] as const;

const searchAlone = [["auto", "Search"]] as const;

function Verdict({ level }: { level: LevelInPlay }): JSX.Element {
  const run = level.run.value;
  const answer = run?.phase.value === "solving" ? undefined : run?.report.value;
  const busy = run?.isOptimising ? "Optimising…" : "Solving…";
  const why = level.game.manner?.noVerdict;
  const idle = why ? `There is no verdict: ${why}.` : "Finds the shortest plan, and proves it.";
  const notes = run ? labelsOf(run, level.subject.value) : [];
  const unproven = answer && !isWithdrawn(answer) && whyUnproven(answer);
  return (
    <>
      <p
        class={`verdict ${answer?.status ?? (run ? "running" : "idle")}`}
        role="status"
        aria-label="Solver"
      >
        {answer ? verdict(answer) : run ? busy : idle}
      </p>
      {answer && <ProofStatus report={answer} />}
      {(unproven ? [...notes, unproven] : notes).map((note) => (
        <p key={note} class="muted">
          {note}
        </p>
      ))}
    </>
  );
}

/** Of all that is wrong, what the user's latest act brought about. */
function problemOf({ refusal, planBox, run }: LevelInPlay): string | undefined {
  const [refused, unreadable] = [refusal.value, planBox.reading.value.refusal];
  if (refused?.of === "optimise") return `This cannot be optimised: ${refused.cause.message}.`;
  if (refused) return `${capitalised(refused.cause.message)}.`;
  if (unreadable) return `This cannot be replayed: ${unreadable.message}`;
  const crash = run.value?.crash.value;
  return crash && `One worker gave up: ${crash}. The next run gets a new one.`;
}

function PlanField({ level }: { level: LevelInPlay }): JSX.Element {
  const [{ plan }, problem] = [level.planBox.reading.value, problemOf(level)];
  return (
    <>
      <Field label="Plan">
        {(id) => (
          <textarea
            id={id}
            rows={2}
            spellcheck={false}
            autocapitalize="off"
            placeholder="Or paste one to replay or optimise"
            value={level.planBox.text.value}
            onInput={(event) => level.enterPlan(event.currentTarget.value, "imported")}
            onChange={() => level.keepTypedPlan()}
          />
        )}
      </Field>
      {plan && (
        <p class="muted">
          {plan.won ? "Wins in" : "Does not win after"} {lengthInWords(level.source.game, plan)}.
        </p>
      )}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </>
  );
}

export function SolverPanel(props: { level: LevelInPlay; onShowBoard: () => void }): JSX.Element {
  const { level, onShowBoard } = props;
  const { game } = level.source;
  const [run, chosen, replay] = [level.run.value, level.chosen.value, level.game.replay];
  const hasSat = level.subject.value.options.encoding !== undefined;
  const [result, phase] = [run?.result, run?.phase.value ?? "ended"];
  const watch = (): void => {
    level.planBox.offerReplay();
    replay.peek()?.run();
    onShowBoard();
  };
  return (
    <section class="card stack solver" aria-label="Finding a plan">
      <div class="solver-buttons">
        <Button label="Solve" icon={Sparkles} look="primary" onClick={() => level.solve()} />
        <Button
          label="Optimise"
          icon={Scissors}
          disabled={!level.canOptimise}
          onClick={() => level.optimise()}
        />
        <Button
          label="Stop"
          icon={Square}
          disabled={phase === "ended"}
          onClick={() => run?.stop()}
        />
      </div>
      <Verdict level={level} />
      {level.planBox.reading.value.plan && (
        <Button
          label="Watch it"
          icon={Play}
          look={replay.value ? "stacked-only" : ""}
          onClick={watch}
        />
      )}
      {chosen?.won && !level.optimisesBox && phase !== "solving" && (
        <p class="muted">
          Optimise takes {nameOf(chosen)}: {lengthInWords(game, chosen)}.
        </p>
      )}
      {result && (
        <>
          <Gains game={game} report={result.report} />
          <Bounds report={result.report} />
          <Horizons report={result.report} />
        </>
      )}
      {level.canStartHere && (
        <Check
          label="Start from my position"
          value={level.startsHere.value}
          onChange={(wanted) => (level.startsHere.value = wanted)}
        />
      )}
      <PlanField level={level} />
      <Select
        label="Engine"
        value={choicesFor(game).engine}
        options={hasSat ? engines : searchAlone}
        onChange={(engine) => choose(game, { engine })}
      />
      {hasSat ? (
        <ExploreButton label="Explore the formula" subject={level.subject.value} />
      ) : (
        <p class="muted">There is no SAT engine for {games[game].name} games.</p>
      )}
      <div>
        {result && hasSat && <FormulaFold result={result} />}
        {result && <StatisticsFold game={game} entries={result.report.components ?? []} />}
        <SettingsFold game={game} />
        <ExportFold subject={level.subject.value} result={result}>
          <PlanChoice level={level} />
        </ExportFold>
      </div>
    </section>
  );
}
