// What a level with rules of its own adds to the stage: its messages, its action and its clock.
import { CircleDot, MessageSquareText, Pause, Play, X } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { GameState } from "../../state/game/state";
import { Button } from "../../ui/Button";

/** They never hold up the game: the next move puts them away. */
export function Messages({ state }: { state: GameState }): JSX.Element | null {
  const { messages, node } = state.view.value.standing;
  const [readAt, setReadAt] = useState(-1);
  if (messages.length === 0 || readAt === node) return null;
  return (
    <section class="banner messages" aria-label="Messages" aria-live="polite">
      <MessageSquareText size={18} aria-hidden />
      <p class="notes" tabIndex={0}>
        {messages.join("\n")}
      </p>
      <Button label="Put away" icon={X} look="quiet icon small" onClick={() => setReadAt(node)} />
    </section>
  );
}

export function OwnButtons({ state }: { state: GameState }): JSX.Element {
  const { manner, clock } = state;
  const [isRunning, { won }] = [clock.isRunning.value, state.view.value.standing];
  return (
    <>
      {manner?.tickSeconds && (
        <Button
          label={isRunning ? "Pause" : "Run"}
          icon={isRunning ? Pause : Play}
          disabled={won}
          onClick={() => (isRunning ? clock.stop() : (state.stopWatching(), clock.start()))}
        />
      )}
      {manner?.hasAction && (
        <Button
          label="Action"
          icon={CircleDot}
          look="thumb"
          shortcut="X"
          disabled={won}
          onClick={() => state.input({ kind: "confirm" })}
        />
      )}
    </>
  );
}
