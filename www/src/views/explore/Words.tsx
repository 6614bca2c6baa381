// Sentences about variables, which light their cells on the board.
import type { JSX } from "preact";
import type { Spot } from "../../core";
import type { Exploration } from "../../state/explore/exploration";
import type { Clause, Phrase } from "../../wasm/worker";

/** The attributes of something that lights `spots` under the mouse, a finger or the focus. */
export function lighting(exploration: Exploration, spots: Spot[]): Record<string, unknown> {
  const light = (): void => void (exploration.lit.value = spots);
  const dim = (): void => void (exploration.lit.peek() === spots && (exploration.lit.value = []));
  return {
    class: exploration.lit.value === spots ? "lit" : undefined,
    onPointerEnter: light,
    // A finger leaves as soon as it is lifted.
    onPointerLeave: (event: PointerEvent) => event.pointerType === "mouse" && dim(),
    onFocusIn: light,
    onFocusOut: dim,
  };
}

/** Each variable is a link to its own meanings and clauses. */
export function Sentence(props: { exploration: Exploration; words: Phrase[] }): JSX.Element {
  const { exploration, words } = props;
  const phrase = ({ text, variable }: Phrase): JSX.Element | string => {
    if (!variable) return text;
    const follow = (event: MouseEvent): void => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      exploration.change({ variable, tab: "cell" });
    };
    return (
      <a class="phrase" href={exploration.addressWith({ variable, tab: "cell" })} onClick={follow}>
        {text}
      </a>
    );
  };
  return <>{words.map(phrase)}</>;
}

export function ClauseItem(props: { exploration: Exploration; clause: Clause }): JSX.Element {
  const { exploration, clause } = props;
  return (
    <li {...lighting(exploration, clause.spots)}>
      <p>
        <Sentence exploration={exploration} words={clause.words} />
      </p>
      {clause.gates.map((words) => (
        <p class="muted">
          <Sentence exploration={exploration} words={words} />
        </p>
      ))}
      <small>
        {clause.group} · <code>{[...clause.literals, 0].join(" ")}</code>
      </small>
    </li>
  );
}
