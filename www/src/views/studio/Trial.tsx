// The line under the board while the author plays: how to play, what a win showed, or a replay.
import { BadgeCheck, Flag, Split } from "lucide-preact";
import type { JSX } from "preact";
import { cost } from "../../core/words";
import type { GameState } from "../../state/game/state";
import { usesTouch } from "../../state/page/theme";
import type { Studio } from "../../state/studio/studio";
import { Button } from "../../ui/Button";
import { ReplayBar } from "../play/ReplayBar";

/** Replays a plan from a card. On a phone the board lies above the cards, so the page goes there. */
export function watch({ trial }: Studio, plan: string, pauseAt?: number): void {
  trial.watch(plan, pauseAt);
  scrollTo(0, 0);
}

function KeepQuestion({ studio, won }: { studio: Studio; won: number }): JSX.Element {
  const [judgement, metric] = [studio.judgement.value, studio.editor.metric.value];
  const [question, label] =
    "intended" in judgement
      ? [`Replace your solution of ${cost(judgement.intended, metric)}?`, "Replace it"]
      : ["Not all the moves were yours. Keep it as your solution?", "Keep it"];
  return (
    <div class="banner question" role="group" aria-label="This win">
      <p>
        Won in {cost(won, metric)}. {question}
      </p>
      <Button label={label} look="small primary" onClick={() => studio.trial.keepWin()} />
    </div>
  );
}

export function TrialLine({ studio, game }: { studio: Studio; game: GameState }): JSX.Element {
  const { won, moves, stuck } = game.standing.value;
  const [replay, unkept] = [game.replay.value, studio.trial.unkept.value];
  if (unkept && !game.watched) return <KeepQuestion studio={studio} won={unkept.cost} />;
  if (replay) {
    const isShorter = studio.trial.replaysShortcut.value;
    return (
      <>
        <p class="how-to">
          <strong>{isShorter ? "A shorter way than yours" : "A plan by the solver"}</strong>
        </p>
        <ReplayBar state={game} replay={replay} />
      </>
    );
  }
  if (won && moves > 0) {
    const { kind } = studio.judgement.value;
    const [Icon, text] =
      kind === "beaten"
        ? [Split, "You won, but there is a shorter way."]
        : kind === "certified"
          ? [BadgeCheck, "You won, and no plan is shorter."]
          : [Flag, "You won. No shorter way is known so far."];
    return (
      <div class="banner">
        <Icon size={18} aria-hidden />
        <p>{text}</p>
      </div>
    );
  }
  const { about } = game;
  const task = won
    ? "There is nothing to solve: the level is won before the first move."
    : stuck
      ? "No move is left."
      : "Play the solution you intend.";
  return (
    <p class="how-to">
      <strong>{task}</strong> {!won && !stuck && (usesTouch.value ? about.touch : about.keys)}
    </p>
  );
}
