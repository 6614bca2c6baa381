// A view's keys and what they do, folded away.
import { Keyboard } from "lucide-preact";
import type { JSX } from "preact";
import { Fold } from "./fields";

export function KeyList({ keys }: { keys: readonly (readonly [string, string])[] }): JSX.Element {
  return (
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
  );
}
