// A button that copies text. Where the browser refuses, it says so and shows the text.
import { Check, Copy } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { Button } from "./Button";
import { copyText } from "./clipboard";

const TICK_MILLISECONDS = 2500;

interface Props {
  label: string;
  text: () => string;
  look?: string;
  disabled?: boolean;
  /** Copies unasked, whenever this changes. The text is then on show already. */
  copiesOn?: string;
}

export function CopyButton({ label, text, look, disabled, copiesOn }: Props): JSX.Element {
  const [outcome, setOutcome] = useState<{ text: string; copied: boolean } | undefined>(undefined);
  const copy = (): void => {
    const now = text();
    void copyText(now).then((copied) => setOutcome({ text: now, copied }));
  };
  // After layout, when a dialog around it has opened.
  useEffect(() => void (copiesOn !== undefined && copy()), [copiesOn]);
  useLayoutEffect(() => {
    if (!outcome?.copied) return;
    const timer = setTimeout(() => setOutcome(undefined), TICK_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [outcome]);
  return (
    <>
      <Button
        label={outcome?.copied ? "Copied" : label}
        icon={outcome?.copied ? Check : Copy}
        {...{ look, disabled }}
        onClick={copy}
      />
      {outcome && !outcome.copied && (
        <div class="stack uncopied">
          <p class="problem" role="alert">
            This browser does not let the page copy. Select the text, and copy it yourself.
          </p>
          {copiesOn === undefined && (
            <textarea
              aria-label="Text to copy"
              readOnly
              wrap="off"
              value={outcome.text}
              onFocus={(event) => event.currentTarget.select()}
            />
          )}
        </div>
      )}
    </>
  );
}
