// Shows what was read from a picture beside it, and takes the user's corrections.
import { Grid3x3 } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Board, useCamera } from "../../../board/Board";
import { meanings, Picture, type Game, type Mark, type Source, type Spot } from "../../../core";
import { fixedGames, games } from "../../../core/games";
import { capitalised, count } from "../../../core/words";
import type { Question } from "../../../state/levels/questions";
import { SIDES, type Tracing } from "../../../state/levels/tracing";
import { theme } from "../../../state/page/theme";
import { Button } from "../../../ui/Button";
import { Dialog } from "../../../ui/Dialog";
import { Check, NumberField, Select } from "../../../ui/fields";
import { useOwned } from "../../../ui/hooks";
import { optionsFor } from "../meanings";
import { GridEditor } from "./GridEditor";
import { MarkedCells } from "./MarkedCells";
import "./picture.css";

interface Props {
  tracing: Tracing;
  game: Game;
}

const MOST_LEFT = 9999;

function Reading({ tracing, game }: Props): JSX.Element {
  const rows = tracing.rows.value;
  // A sketch has spaces for empty cells.
  const sketch = { rows: rows.map((row) => row.replaceAll("-", " ")) };
  const picture = useOwned(() => new Picture(game, sketch), [game, rows]);
  const columns = rows[0]?.length ?? 1;
  const spot = (cell: number): Spot => ({
    row: Math.floor(cell / columns),
    column: cell % columns,
  });
  const marks = [
    ...tracing.doubtful.value.map((cell): Mark => ({ kind: "problem", at: spot(cell) })),
    ...tracing.chosen.value.map((cell): Mark => ({ kind: "cursor", at: spot(cell) })),
  ];
  return (
    <div class="traced" data-game={game}>
      <Board
        source={picture}
        camera={useCamera(3, 64)}
        theme={theme.value}
        marks={marks}
        onGesture={(gesture) =>
          gesture.kind === "tap" && tracing.select(gesture.at.row, gesture.at.column)
        }
      />
    </div>
  );
}

function Corrections({ tracing, game }: Props): JSX.Element {
  const [cell, symbols] = [tracing.selected.value, tracing.symbols.value];
  const options = useMemo(() => optionsFor(meanings(game), ...new Set(symbols)), [game, symbols]);
  const [columns, doubts] = [tracing.reading.value?.columns ?? 1, tracing.doubtful.value.length];
  if (cell === undefined) {
    return (
      <p role="status">
        {doubts > 0 && `${capitalised(count(doubts, "cell"))} marked in red may be wrong. `}
        Tap a cell to correct it.
      </p>
    );
  }
  const likes = tracing.likesOf(cell).length - 1;
  const now = options.find(([symbol]) => symbol === symbols[cell])?.[1] ?? "Empty";
  return (
    <div class="stack corrections">
      <p role="status">
        Row {Math.floor(cell / columns) + 1}, column {(cell % columns) + 1}: <strong>{now}</strong>
      </p>
      <div class="row" role="group" aria-label="What it is">
        {options.map(([symbol, name]) => (
          <Button
            key={symbol}
            label={name}
            look="small"
            pressed={symbol === symbols[cell]}
            onClick={() => tracing.correct(symbol)}
          />
        ))}
      </div>
      {likes > 0 && (
        <Check
          label={`Also the ${count(likes, "cell")} like it`}
          value={!tracing.isAlone.value}
          onChange={(isForAll) => (tracing.isAlone.value = !isForAll)}
        />
      )}
    </div>
  );
}

function GridFields({ tracing }: { tracing: Tracing }): JSX.Element {
  const [columns, rows] = [tracing.reading.value?.columns, tracing.rows.value.length || undefined];
  const [typed, setTyped] = useState<{ columns?: number; rows?: number }>({});
  const change = (changed: typeof typed): void => {
    const now = { columns: columns ?? typed.columns, rows: rows ?? typed.rows, ...changed };
    setTyped(now);
    if (now.columns && now.rows) void tracing.setGrid(now.columns, now.rows);
  };
  return (
    <>
      <p>Drag round the board to look for it there, or drag a corner of its grid.</p>
      {tracing.area.value && (
        <div class="row">
          <NumberField
            label="Columns"
            {...SIDES}
            value={columns ?? typed.columns}
            onChange={(columns) => change({ columns })}
          />
          <NumberField
            label="Rows"
            {...SIDES}
            value={rows ?? typed.rows}
            onChange={(rows) => change({ rows })}
          />
        </div>
      )}
    </>
  );
}

export function PictureDialog({
  tracing,
  answer,
}: Question<{ tracing: Tracing }, Source>): JSX.Element {
  const [reading, isBusy] = [tracing.reading.value, tracing.job.isRunning.value];
  const [wantsGrid, setWantsGrid] = useState(false);
  const { source, fault } = tracing.outcome.value;
  const needsSetting = reading?.setting && tracing.setting.value === undefined;
  const problem = tracing.job.failure.value?.message ?? (needsSetting ? "" : fault);
  const isOnGrid = wantsGrid || !reading;
  return (
    <Dialog title="Is this the level?" look="wide" onClose={() => answer()}>
      <p class="muted tracing">
        {reading
          ? `This is a guess from “${tracing.name}”. Compare the two before you go on.`
          : tracing.name}
      </p>
      <div class="tracing-panes" aria-busy={isBusy}>
        {isOnGrid ? <GridEditor tracing={tracing} /> : <MarkedCells tracing={tracing} />}
        {reading && <Reading tracing={tracing} game={reading.game} />}
      </div>
      {isBusy && <p role="status">Reading the picture…</p>}
      {problem && !isBusy && (
        <p class="problem" role="alert">
          {capitalised(problem)}
        </p>
      )}
      {isOnGrid ? (
        (reading || !isBusy) && <GridFields tracing={tracing} />
      ) : (
        <Corrections tracing={tracing} game={reading.game} />
      )}
      <div class="row tracing-actions">
        <Select<Game>
          label="Game"
          value={tracing.game.value ?? reading?.game ?? "sokoban"}
          options={fixedGames().map((name) => [name, games[name].name] as const)}
          onChange={(game) => void tracing.chooseGame(game)}
        />
        {reading?.setting && (
          <NumberField
            label={reading.setting[1]}
            min={0}
            max={MOST_LEFT}
            value={tracing.setting.value}
            onChange={(value) => (tracing.setting.value = value)}
          />
        )}
        {reading && (
          <Button
            label="Adjust the grid"
            icon={Grid3x3}
            pressed={wantsGrid}
            onClick={() => setWantsGrid(!wantsGrid)}
          />
        )}
        <Button
          label="Use this level"
          look="primary"
          disabled={!source || isBusy}
          onClick={() => answer(source)}
        />
      </div>
    </Dialog>
  );
}
