// Makes a brush of any of the game's objects, at most one from each of its layers.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { layersOf } from "../../core";
import type { Studio } from "../../state/studio/studio";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Swatch } from "./Swatch";

export function MixDialog(props: { studio: Studio; onClose: () => void }): JSX.Element {
  const { editor, rules, tools } = props.studio;
  const layers = useMemo(() => layersOf(editor.game, editor.text.peek()), []);
  const [chosen, setChosen] = useState<(string | undefined)[]>([]);
  const names = chosen.filter((name) => name !== undefined);
  const toggle = (layer: number, name: string): void =>
    setChosen(Object.assign([...chosen], { [layer]: chosen[layer] === name ? undefined : name }));
  const add = (): void => {
    tools.chooseBrush(rules.mix(names) ?? tools.brush.peek());
    props.onClose();
  };
  return (
    <Dialog title="Mix a brush" onClose={props.onClose}>
      <p class="muted">
        Choose the objects that share a cell, at most one from each layer. The legend gets a
        character for them.
      </p>
      <div class="layers">
        {layers.map(({ objects }, layer) => (
          <div class="row" role="group" aria-label={`Layer ${layer + 1}`}>
            {objects.map((brush) => (
              <button
                type="button"
                class="button small"
                aria-pressed={chosen[layer] === brush.name}
                onClick={() => toggle(layer, brush.name)}
              >
                <Swatch game={editor.game} brush={brush} />
                {brush.name}
              </button>
            ))}
          </div>
        ))}
      </div>
      <Button label="Paint with it" look="primary" disabled={names.length === 0} onClick={add} />
    </Dialog>
  );
}
