// Races chosen encodings over a level or a collection.
import { ChartSpline, Play, Square, StepForward, ToggleLeft } from "lucide-preact";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { go, href } from "../../state/page/router";
import { listShelves } from "../../state/levels/listing";
import type { Shelf } from "../../state/levels/shelf";
import { solvers } from "../../state/solver/choices";
import { SwitchChecks } from "../solver/SwitchChecks";
import { Button } from "../../ui/Button";
import { Check, Fold, NumberField, Select } from "../../ui/fields";
import { useTitle } from "../../ui/hooks";
import { games } from "../../core/games";
import { capitalised, count, messageOf } from "../../core/words";
import { begin, latestRace } from "../../state/compare/keeping";
import { entrantsOf, variantsOf } from "../../state/compare/contenders";
import type { Race } from "../../state/compare/race";
import { linkedShelf, MOST_SECONDS, RaceSetup, USUAL_SECONDS } from "../../state/compare/setup";
import { CopyButton } from "../../ui/Copy";
import { Failure, Waiting } from "../frame/Message";
import { Results } from "./Results";
import "./compare.css";

/** `names`, which has spaces between, with or without `name`. */
function toggled(names: string, name: string, wanted: boolean): string {
  const others = names.split(" ").filter((other) => other !== name);
  return [...others, wanted ? name : ""].join(" ").trim();
}

function RaceStatus({ race }: { race: Race }): JSX.Element {
  const { leftOut } = race.programme;
  const [done, all] = [race.results.value.length, race.length];
  const [running, failure] = [race.job.isRunning.value, race.job.failure.value];
  const isFinished = done === all;
  return (
    <>
      <p
        class={isFinished ? "verdict optimal" : "verdict"}
        role="status"
        aria-label="Comparison"
        aria-busy={running}
      >
        {isFinished
          ? `Finished: ${count(all, "run")}`
          : `${running ? "Running" : "Stopped"}: ${done} of ${all}`}
      </p>
      {failure && (
        <p class="problem" role="alert">
          The comparison cannot go on: {failure.message}.
        </p>
      )}
      {!running && !isFinished && (
        <Button label="Resume" icon={StepForward} onClick={() => race.resume()} />
      )}
      {leftOut > 0 && (
        <p class="muted">Left out, as faulty or of another game: {count(leftOut, "level")}.</p>
      )}
    </>
  );
}

function Comparison({ setup }: { setup: RaceSetup }): JSX.Element {
  const { shelf, contenders } = setup;
  const { names, satSolvers, seconds, ablated, first, last, switches: changes } = setup.values;
  const chosen = contenders.filter(({ name }) => names.split(" ").includes(name));
  const chosenSolvers = solvers
    .map(([name]) => name)
    .filter((it) => satSolvers.split(" ").includes(it));
  const changesTo = (name: string): string => changes[name] ?? "";
  const isAblated = (name: string): boolean => ablated.split(" ").includes(name);
  const variants = chosen.flatMap((it) => variantsOf(it, changesTo(it.name), isAblated(it.name)));
  const entrants = entrantsOf(variants, chosenSolvers);
  const shelves = [
    ...(shelf.key.startsWith("#") ? [shelf] : []),
    ...listShelves().filter(({ game }) => !game || !games[game].hasOwnRules),
  ];
  const race = latestRace.value;
  useTitle("Compare encodings");

  const start = (): void => {
    const { courses } = setup;
    const leftOut = Math.abs(last - first) + 1 - courses.length;
    begin({ name: shelf.name, courses, contenders: entrants, seconds, leftOut });
  };

  const running = race?.job.isRunning.value ?? false;
  return (
    <main class="page compare" data-game={setup.game}>
      <div>
        <h1>Compare encodings</h1>
        <p class="muted">
          The same levels; only the model, its switches or the SAT solver changes.
        </p>
      </div>
      <section class="card stack" aria-label="What to run">
        <Select
          label="Collection"
          value={shelf.key}
          options={shelves.map(({ key, name }) => [key, name] as const)}
          onChange={(key) => go(href("compare", key))}
        />
        <div class="range">
          <NumberField
            label="From level"
            value={first}
            min={1}
            max={shelf.length}
            placeholder="1"
            onChange={(value = 1) => setup.setRange({ first: value })}
          />
          <NumberField
            label="To level"
            value={last}
            min={1}
            max={shelf.length}
            placeholder="last"
            onChange={(value = shelf.length) => setup.setRange({ last: value })}
          />
          <NumberField
            label="Seconds"
            value={seconds}
            min={1}
            max={MOST_SECONDS}
            placeholder={String(USUAL_SECONDS)}
            onChange={(value = USUAL_SECONDS) => setup.setField({ seconds: value })}
          />
        </div>
        <div class="stack" role="group" aria-label="Solvers">
          {contenders.map((each) => (
            <Check
              key={each.name}
              label={`${each.name} (${each.metric})`}
              value={chosen.includes(each)}
              onChange={(wanted) => setup.setField({ names: toggled(names, each.name, wanted) })}
            />
          ))}
        </div>
        <div>
          {chosen.map(
            ({ name, switches = [] }) =>
              switches.length > 0 && (
                <Fold key={name} label={`Switches of ${name}`} icon={ToggleLeft}>
                  <Check
                    label="Ablation"
                    note="Also runs it once with each switch flipped, to show what that is worth."
                    value={isAblated(name)}
                    onChange={(wanted) =>
                      setup.setField({ ablated: toggled(ablated, name, wanted) })
                    }
                  />
                  <SwitchChecks
                    switches={switches}
                    changes={changesTo(name)}
                    onChange={(to) => setup.setSwitches(name, to)}
                  />
                </Fold>
              ),
          )}
        </div>
        <div class="row" role="group" aria-label="Run each encoding on">
          <span class="muted" aria-hidden>
            Run each encoding on
          </span>
          {solvers.map(([name]) => (
            <Check
              key={name}
              label={name}
              value={chosenSolvers.includes(name)}
              onChange={(wanted) =>
                setup.setField({ satSolvers: toggled(satSolvers, name, wanted) })
              }
            />
          ))}
        </div>
        <div class="solver-buttons">
          <Button
            label="Run"
            icon={Play}
            look="primary"
            disabled={running || entrants.length === 0}
            onClick={start}
          />
          <Button label="Stop" icon={Square} disabled={!running} onClick={() => race?.stop()} />
        </div>
        {race ? (
          <RaceStatus race={race} />
        ) : (
          <p class="verdict idle" role="status" aria-label="Comparison">
            One run at a time, in a worker.
          </p>
        )}
        <CopyButton
          label="Copy a link to this race"
          look="small"
          text={() => new URL(setup.address, location.href).href}
        />
        <Fold label="What these are">
          {[
            ...contenders,
            ...solvers.map(([name, does]) => ({ name, about: `A SAT solver that ${does}.` })),
          ].map(({ name, about }) => (
            <p key={name} class="muted">
              <strong>{name}.</strong> {capitalised(about)}
            </p>
          ))}
        </Fold>
      </section>
      {race ? (
        <Results race={race} />
      ) : (
        <div class="awaiting">
          <ChartSpline size={44} aria-hidden />
          <p>
            Choose levels and solvers, then press Run. Scores and charts grow here as each run ends.
          </p>
        </div>
      )}
    </main>
  );
}

interface Props {
  /** The levels are a collection, or the link of a pack. */
  of: { levels: Shelf | string; parameters?: string };
}

async function setUp({ levels, parameters }: Props["of"]): Promise<RaceSetup> {
  const shelf = typeof levels === "string" ? await linkedShelf(levels) : levels;
  const { game } = shelf.summary;
  if (!game) throw new Error(`${shelf.name} has no level that can be solved.`);
  return new RaceSetup(shelf, game, parameters);
}

export function CompareView({ of }: Props): JSX.Element {
  const [setup, show] = useState<RaceSetup | string | undefined>(undefined);
  useLayoutEffect(() => {
    let isWanted = true;
    void setUp(of)
      .catch(messageOf)
      .then((outcome) => isWanted && show(outcome));
    return () => void (isWanted = false);
  }, [of]);
  if (setup === undefined) return <Waiting title="Opening the comparison" />;
  if (typeof setup === "string")
    return <Failure title="This cannot be opened" cause={capitalised(setup)} />;
  return <Comparison key={setup.shelf.key} setup={setup} />;
}
