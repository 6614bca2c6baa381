// The rules of the game at hand, its keys, and the level's own notes.
import { BookOpen, NotebookText } from "lucide-preact";
import type { JSX } from "preact";
import { cameraKeys } from "../../board/CameraControls";
import type { GameState } from "../../state/game/state";
import { Fold } from "../../ui/fields";
import { KeyList } from "../../ui/KeyList";

const keys = [
  ["← ↑ ↓ →", "Move, as do the numpad and W A S D, or the keys in their places"],
  ["Z, U", "Undo, as does Backspace"],
  ["Y", "Redo"],
  [", .", "Step back and on by pushes"],
  ["R", "Restart"],
  ["K", "Bookmark the position"],
  ["Q", "Play Sokoban in reverse, and again forwards"],
  ["T, M", "Turn and mirror the view"],
  ["H", "Hint, and again for more"],
  ["V", "Review the game"],
  ["Escape", "Let go of a piece"],
  ...cameraKeys,
  ["N", "Next level; with Shift, the next unsolved"],
  ["P", "Previous level"],
  ["E", "Edit this level"],
  ["X", "Explore the board in words; with Shift, where X is the game's action"],
] as const;

export function Help({ about, notes }: { about: GameState["about"]; notes: string }): JSX.Element {
  return (
    <section class="card folds" aria-label="Help">
      {notes && (
        <Fold label="About this level" icon={NotebookText}>
          <p class="muted notes">{notes}</p>
        </Fold>
      )}
      <Fold label={`How to play ${about.name}`} icon={BookOpen} open>
        {[about.aim, ...about.rules].map((rule) => (
          <p key={rule} class="muted">
            {rule}
          </p>
        ))}
      </Fold>
      <KeyList keys={keys} />
    </section>
  );
}
