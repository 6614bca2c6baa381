// The one line under the board: a hint, a lost position, a replay, or else how to play.
import { Heart, Lightbulb, LoaderCircle, Rewind, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { usesTouch } from "../../state/page/theme";
import { games } from "../../core/games";
import { Button } from "../../ui/Button";
import { capitalised, cost } from "../../core/words";
import { lessonOf } from "../../state/play/lesson";
import type { LevelInPlay } from "../../state/play/levelInPlay";
import { ReplayBar } from "./ReplayBar";
import { ReviewButton } from "./ReviewButton";

function Trouble({ level }: { level: LevelInPlay }): JSX.Element {
  const { game: state, adviser } = level;
  const { stuck, canSpendLife, livesLeft, done } = state.standing.value;
  const { back, why } = adviser.lost.value ?? {};
  const unaided = livesLeft > 0 ? " without spending a life" : "";
  const text = stuck
    ? `No ${canSpendLife ? "shot" : "move"} is left.`
    : back === null
      ? `This level cannot be won${unaided}.`
      : `This can no longer be won${unaided}.`;
  const steps = games[state.source.game].metrics.at(-1) ?? "moves";
  const ago = back && `${cost(done - back.done, steps)} ago`;
  const when = back?.isWinnable
    ? `It could be won ${ago}.`
    : back && `It was not proven lost ${ago}.`;
  return (
    <div class="banner tall">
      <TriangleAlert size={18} aria-hidden />
      <p>
        {text} {why && <span class="cause">{why.cause}</span>}{" "}
        {!canSpendLife && <span class="when">{when}</span>}
      </p>
      {canSpendLife && (
        <Button
          label="Spend a life"
          icon={Heart}
          look="small"
          shortcut="L"
          onClick={() => state.spendLife()}
        />
      )}
      {back && <ReviewButton level={level} />}
      {back && (
        <Button
          label="Go back"
          icon={Rewind}
          look="small"
          shortcut="B"
          onClick={() => state.goBackTo(back.done)}
        />
      )}
    </div>
  );
}

export function Guidance({ level }: { level: LevelInPlay }): JSX.Element {
  const { game: state, adviser } = level;
  const [hint, replay] = [adviser.hint.value, state.replay.value];
  const { about } = state;
  if (!state.replayInFront && hint && !adviser.lost.value) {
    const { backToPar } = hint;
    return (
      <div class="banner tall">
        {hint.thinking ? (
          <LoaderCircle size={18} class="spin" aria-hidden />
        ) : (
          <Lightbulb size={18} aria-hidden />
        )}
        <p>{hint.text}</p>
        {backToPar !== undefined && (
          <Button label="Back to par" look="small" onClick={() => state.goBackTo(backToPar)} />
        )}
        {hint.more && (
          <Button label={hint.more} look="small" onClick={() => void adviser.giveHint()} />
        )}
      </div>
    );
  }
  if (!state.replayInFront && (adviser.lost.value || state.standing.value.stuck)) {
    return <Trouble level={level} />;
  }
  if (replay) return <ReplayBar state={state} replay={replay} />;
  const { refusal } = state.view.value.standing;
  if (refusal) return <p class="how-to">{capitalised(refusal)}.</p>;
  const lesson = lessonOf(level.entry.notes, state.standing.value.pushes);
  return (
    <p class="how-to">
      <strong>{lesson ?? about.aim}</strong> {usesTouch.value ? about.touch : about.keys}
    </p>
  );
}
