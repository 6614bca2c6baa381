// The running count of a game, and stars for a result against par.
import { Heart, Star } from "lucide-preact";
import type { JSX } from "preact";
import { games } from "../../core/games";
import { cost, count } from "../../core/words";
import type { GameState } from "../../state/game/state";

export function Stars({ earned, size }: { earned: number; size: number }): JSX.Element {
  return (
    <span class="stars" role="img" aria-label={`${earned} of 3 stars`}>
      {[1, 2, 3].map((star) => (
        <Star key={star} size={size} class={star <= earned ? "star" : "no-star"} aria-hidden />
      ))}
    </span>
  );
}

export function Score(props: { state: GameState; isReversed?: boolean }): JSX.Element {
  const { state, isReversed } = props;
  const { won, moves, pushes, tally } = state.view.value.standing;
  const { metrics } = games[state.source.game];
  const counts = metrics
    .map((metric) => cost(metric === "pushes" ? pushes : moves, metric))
    .reverse();
  return (
    <>
      <span class={won ? "chip won" : "chip"} role="status" aria-label="Game">
        {isReversed
          ? `In reverse: ${count(pushes, "pull")}`
          : (won ? "Won: " : "") + counts.join(", ")}
      </span>
      {tally && (
        <span class={metrics.length > 1 ? "chip soft optional" : "chip soft"}>{tally}</span>
      )}
    </>
  );
}

/** Lives show once they matter: when one can be spent, or has been. */
export function Lives({ state }: { state: GameState }): JSX.Element | null {
  const { livesLeft, livesSpent, canSpendLife } = state.view.value.standing;
  if (!canSpendLife && livesSpent === 0) return null;
  return (
    <span
      class="chip soft lives"
      role="img"
      aria-label={`Lives: ${livesLeft}`}
      title="With no shot left, a life lets you shoot at any colour"
    >
      <Heart size={14} class="life" aria-hidden /> {livesLeft}
    </span>
  );
}
