// Shows each character of a board in another alphabet, and lets the user say what it is.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Thumbnail } from "../../board/Thumbnail";
import { meanings, type Game, type Source } from "../../core";
import { fixedGames, games } from "../../core/games";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Select } from "../../ui/fields";
import { capitalised, messageOf } from "../../core/words";
import { optionsFor } from "./meanings";
import { readOne } from "../../state/levels/library";
import type { ForeignText, Question, Reading } from "../../state/levels/questions";

type Guess = Required<Reading>;

/** The preview reads only the start of a text, so that a choice shows at once in any collection. */
const PREVIEW_CHARACTERS = 100_000;

function preview(text: string, game: Game, legend: string): { source?: Source; fault: string } {
  try {
    return readOne(text.slice(0, PREVIEW_CHARACTERS), "", game, legend);
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** A legend goes by position, so that a comma or `=` can have a meaning too. */
function pairsOf(legend = ""): Record<string, string> {
  const pairs = [...legend.matchAll(/(.)=(.),?/gsu)];
  return Object.fromEntries(pairs.map(([, theirs = "", ours = ""]) => [theirs, ours]));
}

function Guesses(props: {
  text: string;
  guesses: Guess[];
  taken?: Guess;
  onChoose: (guess: Guess) => void;
}): JSX.Element {
  const { text, guesses, taken } = props;
  const sources = useMemo(
    () => guesses.map((it) => preview(text, it.game, it.legend).source),
    [guesses],
  );
  return (
    <div class="guesses" role="group" aria-label="Likely readings">
      {guesses.map((guess, index) => (
        <button
          key={index}
          type="button"
          class="level-card"
          data-game={guess.game}
          aria-pressed={guess === taken}
          onClick={() => props.onChoose(guess)}
        >
          {sources[index] && <Thumbnail source={sources[index]} />}
          <strong>{index === 0 ? "Best guess" : `Guess ${index + 1}`}</strong>
        </button>
      ))}
    </div>
  );
}

export function LegendDialog(question: Question<ForeignText, Reading>): JSX.Element {
  const { text, guesses } = question;
  const [game, setGame] = useState(guesses[0]?.game ?? question.game ?? "sokoban");
  const [chosen, setChosen] = useState(pairsOf(guesses[0]?.legend));
  const known = useMemo(() => meanings(game), [game]);
  const isChosen = ({ legend }: Guess): boolean =>
    JSON.stringify(pairsOf(legend)) === JSON.stringify(chosen);
  const taken = guesses.find((guess) => guess.game === game && isChosen(guess));
  const pairs = Object.entries(chosen).filter(([theirs, ours]) => ours && ours !== theirs);
  const legend = taken?.legend ?? pairs.map((pair) => pair.join("=")).join(",");
  const { source, fault } = useMemo(() => preview(text, game, legend), [text, game, legend]);
  const named = guesses.flatMap((guess) => Object.keys(pairsOf(guess.legend)));
  const alphabet = [...new Set([...question.alphabet, ...named])];
  const isUntouched = !legend && game === (question.game ?? "sokoban");
  const take = (guess: Guess): void => {
    setGame(guess.game);
    setChosen(pairsOf(guess.legend));
  };
  return (
    <Dialog title="What do the characters mean?" onClose={() => question.answer()}>
      <p class="muted">
        “{question.name}” is drawn with other characters than ours.{" "}
        {guesses.length > 0
          ? "What they mean is a guess: check the board, and correct any character below."
          : "Say what each one is."}
      </p>
      {guesses.length > 0 && (
        <Guesses text={text} guesses={guesses} taken={taken} onChoose={take} />
      )}
      <Select
        label="Game"
        value={game}
        options={fixedGames().map((name) => [name, games[name].name] as const)}
        onChange={(game) => take({ game, legend: "" })}
      />
      <div class="legend">
        {alphabet.map((theirs) => {
          const isOurs = known.some(({ symbol }) => symbol === theirs);
          const options = optionsFor(known, chosen[theirs] ?? (taken && theirs));
          return (
            <Select
              key={theirs}
              label={theirs}
              value={chosen[theirs] ?? (isOurs || taken ? theirs : "")}
              options={isOurs || taken ? options : [["", "Choose…"], ...options]}
              onChange={(ours) => setChosen({ ...chosen, [theirs]: ours })}
            />
          );
        })}
      </div>
      {source && !taken && (
        <div class="legend-preview" data-game={game}>
          <Thumbnail key={source.text} source={source} />
        </div>
      )}
      {!source && (
        <p class="problem" role="alert">
          {capitalised(isUntouched ? question.fault : fault)}
        </p>
      )}
      <div class="row">
        <Button
          label="Open"
          look="primary"
          disabled={!source && !legend}
          onClick={() => question.answer({ game, legend })}
        />
      </div>
    </Dialog>
  );
}
