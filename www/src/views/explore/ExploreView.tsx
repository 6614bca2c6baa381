// The explorer: a level's formula at one horizon, beside its board.
import { Download, Gamepad2 } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Source } from "../../core";
import { capitalised, messageOf } from "../../core/words";
import { Exploration } from "../../state/explore/exploration";
import { readSetup, tabs, type Setup } from "../../state/explore/setup";
import { Button } from "../../ui/Button";
import { CopyButton } from "../../ui/Copy";
import { useOwned, useTitle } from "../../ui/hooks";
import { Failure } from "../frame/Message";
import { useDownloads } from "../solver/useDownloads";
import { CellTab } from "./CellTab";
import { ExploreBoard } from "./ExploreBoard";
import { FormulaChoice } from "./FormulaChoice";
import { GroupsTab } from "./GroupsTab";
import { TimelineTab } from "./TimelineTab";
import { Verdict } from "./Verdict";
import "../solver/solver.css";
import "./explore.css";

const contents = {
  cell: ["Variables", CellTab],
  timeline: ["Timeline", TimelineTab],
  groups: ["Groups", GroupsTab],
} as const;

interface Props {
  level: { source: Source; title: string; link: string; parameters: string };
}

function Explorer({ level, setup }: Props & { setup: Setup }): JSX.Element {
  const { source, title, link } = level;
  const exploration = useOwned(() => new Exploration(source, link, setup), [setup]);
  const { job, save } = useDownloads<never>("This cannot be exported", []);
  const { tab, horizon } = exploration.setup.value;
  const [label, Content] = contents[tab];
  useTitle(`The formula of ${title}`);
  return (
    <main class="page explore">
      <div class="row spread">
        <h1>The formula of {title}</h1>
        <div class="row">
          <a class="button small" href={link}>
            <Gamepad2 size={18} aria-hidden />
            Play
          </a>
          <CopyButton
            label="Copy link"
            look="small"
            text={() => new URL(exploration.addressWith(), location.href).href}
          />
          <Button
            label="DIMACS"
            icon={Download}
            look="small"
            disabled={horizon === undefined || job.isRunning.value}
            onClick={() => save((means) => exploration.asDimacs(title, means))}
          />
        </div>
      </div>
      <ExploreBoard exploration={exploration} />
      <div class="stack">
        <section class="card stack" aria-label="The question">
          <FormulaChoice exploration={exploration} />
          <Verdict exploration={exploration} />
        </section>
        {exploration.overview.answer.value && (
          <section class="card stack" aria-label={label}>
            <div class="explore-tabs" role="group" aria-label="What to look at">
              {tabs.map((each) => (
                <Button
                  key={each}
                  label={contents[each][0]}
                  pressed={each === tab}
                  onClick={() => exploration.change({ tab: each })}
                />
              ))}
            </div>
            <Content exploration={exploration} />
          </section>
        )}
      </div>
    </main>
  );
}

export function ExploreView({ level }: Props): JSX.Element {
  const setup = useMemo(() => {
    try {
      return readSetup(level.source.game, level.parameters);
    } catch (error) {
      return capitalised(messageOf(error));
    }
  }, [level]);
  if (typeof setup === "string")
    return <Failure title="This link cannot be opened" cause={setup} />;
  return <Explorer level={level} setup={setup} />;
}
