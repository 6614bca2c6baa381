// The rules of the game at hand, its keys, and the level's own notes.
import { BookOpen, Keyboard, NotebookText } from "lucide-preact";
import type { JSX } from "preact";
import type { Game } from "../core";
import { games } from "../games";
import { Fold } from "../ui/fields";

const keys = [
  ["← ↑ ↓ →", "Move, as do W A S D"],
  ["Z", "Undo"],
  ["Y", "Redo"],
  ["R", "Restart"],
  ["H", "Hint"],
  ["N", "Next level"],
  ["P", "Previous level"],
  ["E", "Edit this level"],
  ["X", "Explore the board in words"],
];

export function Help({ game, notes }: { game: Game; notes: string }): JSX.Element {
  const about = games[game];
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
      <Fold label="Keys" icon={Keyboard}>
        <dl class="keys muted">
          {keys.map(([key, meaning]) => (
            <div key={key}>
              <dt>
                <kbd>{key}</kbd>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </Fold>
    </section>
  );
}
