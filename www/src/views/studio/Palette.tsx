// The brushes, each shown as what it paints. The first ten have a digit key.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { usesTouch } from "../../state/page/theme";
import { isCommand } from "../../ui/keys";
import { useKeys } from "../../ui/hooks";
import { capitalised } from "../../core/words";
import type { Studio } from "../../state/studio/studio";
import { Button } from "../../ui/Button";
import { MixDialog } from "./MixDialog";
import { Swatch } from "./Swatch";
import { SelectionButtons } from "./ToolButtons";

const DIGITS = "1234567890";

export function Palette({ studio }: { studio: Studio }): JSX.Element {
  const { editor, tools } = studio;
  const [isMixing, setMixing] = useState(false);
  const { brushes } = editor.survey.value;
  const chosen = brushes.find(({ glyph }) => glyph === tools.brush.value);
  useKeys((event) => {
    // A digit goes by the key's place, since some layouts give digits only with Shift.
    const digit = /^Digit(\d)$/.exec(event.code)?.[1];
    const brush = digit && !isCommand(event) ? brushes[DIGITS.indexOf(digit)] : undefined;
    if (brush) tools.chooseBrush(brush.glyph);
    return brush !== undefined;
  });
  if (tools.chosen.value === "select") return <SelectionButtons selection={tools.selection} />;
  return (
    <div class="palette">
      <div class="brushes" role="group" aria-label="Brushes">
        {editor.hasOwnRules && (
          <Button
            label="Mix…"
            disabled={!editor.hasSoundRules.value}
            onClick={() => setMixing(true)}
          />
        )}
        {brushes.map((brush, index) => (
          <button
            key={brush.glyph}
            type="button"
            class="brush"
            title={capitalised(brush.name)}
            aria-label={capitalised(brush.name)}
            aria-keyshortcuts={DIGITS[index]}
            aria-pressed={brush === chosen}
            data-key={DIGITS[index]}
            onClick={() => tools.chooseBrush(brush.glyph)}
          >
            <Swatch game={editor.game} brush={brush} />
          </button>
        ))}
      </div>
      {isMixing && <MixDialog studio={studio} onClose={() => setMixing(false)} />}
      <p class="how-to" aria-live="polite">
        Painting: <strong>{chosen?.name ?? tools.brush.value}</strong>
        {!usesTouch.value && ". The right button erases."}
      </p>
    </div>
  );
}
