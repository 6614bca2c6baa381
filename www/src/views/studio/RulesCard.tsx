// The rules of a game as text, with their faults, and what a change to them has done to the levels.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { offerWayBack } from "../../core/notices";
import { capitalised, count } from "../../core/words";
import { draftHref, titleOf } from "../../state/studio/drafts";
import { type Finding, type ParChange } from "../../state/studio/parChanges";
import type { Studio } from "../../state/studio/studio";
import { parInWords } from "../../state/studio/wording";
import { Button } from "../../ui/Button";
import { Fold } from "../../ui/fields";

/** So many lines stay in sight above the one that is scrolled to. */
const LINES_ABOVE = 2;

const headlines = { broke: "Broke", changed: "Changed", open: "Not settled" };

function inWords(finding: Finding): string {
  return finding ? parInWords(finding).replace("Par: ", "").toLowerCase() : "unplayable";
}

function summary(changes: ParChange[], all: number, isRunning: boolean): string {
  const part = (kind: string, words: string): string | false => {
    const { length } = changes.filter((change) => change.kind === kind);
    return length > 0 && `${length} ${words}`;
  };
  const parts = [
    part("broke", "broke"),
    part("changed", "changed par"),
    part("same", "as before"),
    part("open", "not settled"),
  ];
  return `Of ${count(all, "level")}: ${parts.filter(Boolean).join(", ")}${isRunning ? "…" : ""}`;
}

function ParChanges({ studio: { editor, rules, parChanges } }: { studio: Studio }): JSX.Element {
  const [changes, failure] = [parChanges.answer.value, parChanges.failure.value];
  const [levels, isRunning] = [rules.levels.value, parChanges.isRunning.value];
  const waiting = parChanges.isAsked.value
    ? "Checking…"
    : "Mend the rules, to see what they change.";
  const takeBack = (): void =>
    offerWayBack("The earlier rules are back.", "Undo that", rules.takeBack());
  return (
    <>
      <p role="status" aria-label="Since the change" aria-busy={isRunning}>
        <strong>{changes ? summary(changes, levels.length, isRunning) : waiting}</strong>
        {failure && ` The check broke off: ${failure.message}.`}
      </p>
      <ul class="plain-list par-changes" aria-label="Changed levels">
        {levels.map(([id, work], index) => {
          const change = changes?.find((it) => it.id === id);
          if (!change || change.kind === "same" || (change.kind === "open" && isRunning))
            return null;
          return (
            <li key={id} class={change.kind}>
              <a href={draftHref(editor.game, id)}>
                {work.title.trim() ? titleOf(work) : `Level ${index + 1}`}
              </a>{" "}
              <strong>{headlines[change.kind]}:</strong> was {inWords(change.before)}, now{" "}
              {inWords(change.after)}
            </li>
          );
        })}
      </ul>
      <div class="fields">
        <Button label="Keep the change" look="small" onClick={() => rules.keep()} />
        <Button label="Take it back" look="small" onClick={takeBack} />
      </div>
    </>
  );
}

export function RulesCard({ studio }: { studio: Studio }): JSX.Element {
  const { editor, rules } = studio;
  const [frame, field] = [useRef<HTMLDivElement>(null), useRef<HTMLTextAreaElement>(null)];
  const [text, faults] = [rules.text.value, editor.ruleFaults.value];
  const lines = text.split("\n");
  const scrollToLine = (index: number): void => {
    const height = (field.current?.scrollHeight ?? 0) / lines.length;
    frame.current?.scrollTo(0, (index - LINES_ABOVE) * height);
  };
  const select = (line: number): void => {
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    field.current?.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    field.current?.focus({ preventScroll: true });
    scrollToLine(line - 1);
  };
  const isSound = editor.hasSoundRules.value;
  const named = faults.map(({ line = 1, cause }) => (
    <div class="row spread rule-fault">
      <p class={isSound ? "muted" : "problem"} role={isSound ? undefined : "alert"}>
        Line {line}: {capitalised(cause)}
      </p>
      <Button label={`Go to line ${line}`} look="small" onClick={() => select(line)} />
    </div>
  ));
  useLayoutEffect(() => scrollToLine(lines.findIndex((line) => /^\s*rules\s*$/i.test(line))), []);
  return (
    <section class="card stack" aria-label="The game's rules">
      <div>
        <h2>Rules</h2>
        <p class="muted">
          {rules.levels.value.length > 1
            ? `They hold for ${count(rules.levels.value.length, "level")} of this pack.`
            : "New levels of this pack will share them."}
        </p>
      </div>
      <div ref={frame} class="source">
        <pre aria-hidden>{lines.map((_, index) => index + 1).join("\n")}</pre>
        <textarea
          ref={field}
          aria-label="Rules"
          aria-invalid={!isSound}
          rows={lines.length}
          cols={lines.reduce((most, { length }) => Math.max(most, length), 0) + 2}
          wrap="off"
          spellcheck={false}
          autocapitalize="off"
          value={text}
          onInput={(event) => rules.type(event.currentTarget.value)}
          onBlur={() => rules.store()}
        />
      </div>
      {isSound && faults.length > 0 ? (
        <Fold label={count(faults.length, "warning")}>{named}</Fold>
      ) : (
        named
      )}
      {editor.work.value.formerRules && <ParChanges studio={studio} />}
    </section>
  );
}
