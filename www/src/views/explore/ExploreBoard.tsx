// The explorer's board, where a cell is picked, and the slider that picks a step.
import { ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Board, useCamera } from "../../board/Board";
import { PanButtons, steer } from "../../board/CameraControls";
import { sameSpot } from "../../board/gestures";
import { clamp } from "../../board/layout";
import { Rulers } from "../../board/Rulers";
import { cellInWords, Picture, sketchOf, type Mark, type Spot } from "../../core";
import type { Exploration } from "../../state/explore/exploration";
import { shownBy } from "../../state/explore/picture";
import { theme } from "../../state/page/theme";
import { Button } from "../../ui/Button";
import { useOwned } from "../../ui/hooks";
import { stepOf } from "../../ui/keys";

/** In CSS pixels. The whole board matters more here than large cells do. */
const SMALLEST_CELL = 12;

export function ExploreBoard({ exploration }: { exploration: Exploration }): JSX.Element {
  const { source } = exploration;
  const level = useMemo(() => sketchOf(source), [source]);
  const { step, sketch = level, marks, caption } = shownBy(exploration);
  const picture = useOwned(() => new Picture(source.game, sketch), [sketch]);
  const camera = useCamera(SMALLEST_CELL);
  const [{ cell }, steps] = [
    exploration.setup.value,
    exploration.overview.answer.value?.steps ?? 0,
  ];
  const [height, width] = [level.rows.length, level.rows[0]?.length ?? 0];
  const inside = ({ row, column }: Spot): Spot => ({
    row: clamp(row, 0, height - 1),
    column: clamp(column, 0, width - 1),
  });
  const pick = (at?: Spot): void => exploration.change({ cell: at, tab: "cell" });
  const goTo = (to: number): void => exploration.change({ step: clamp(to, 0, steps) });

  const onKeyDown = (event: KeyboardEvent): void => {
    const [way, from] = [stepOf(event), cell ?? { row: height >> 1, column: width >> 1 }];
    if (event.altKey) return;
    if (way) pick(cell ? inside({ row: from.row + way.y, column: from.column + way.x }) : from);
    else if (event.key === "Escape") pick();
    else if (event.key === "," || event.key === ".") goTo(step + (event.key === "." ? 1 : -1));
    else if (!steer(camera, event)) return;
    event.preventDefault();
  };

  const lit = exploration.lit.value.map((at): Mark => ({ kind: "spotlight", at }));
  const cursor = cell && sameSpot(cell, inside(cell)) ? cell : undefined;
  return (
    <section class="explore-stage" aria-label="The board">
      <div
        class="explore-board"
        role="application"
        aria-label="Board. Arrow keys pick a cell, and Escape none. Comma and full stop change the step."
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <Board
          source={picture}
          camera={camera}
          theme={theme.value}
          marks={[...marks, ...lit, ...(cursor ? [{ kind: "cursor", at: cursor } as const] : [])]}
          focus={cursor}
          isGuest
          onGesture={(gesture) => {
            if (gesture.kind !== "tap") return;
            const isNew = !cell || !sameSpot(cell, gesture.at);
            pick(isNew && sameSpot(gesture.at, inside(gesture.at)) ? gesture.at : undefined);
          }}
          overlay={(layout) => (
            <Rulers layout={layout} width={width} height={height} cursor={cursor} />
          )}
        />
        <PanButtons camera={camera} />
      </div>
      <div class="explore-steps">
        <Button
          label="Step back"
          icon={ChevronLeft}
          look="icon"
          repeats
          onClick={() => goTo(step - 1)}
        />
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={step === 0 ? "The start" : `Step ${step} of ${steps}`}
          min={0}
          max={steps}
          value={step}
          onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
        />
        <Button
          label="Step on"
          icon={ChevronRight}
          look="icon"
          repeats
          onClick={() => goTo(step + 1)}
        />
      </div>
      <p class="explore-caption" role="status" aria-label="What the board shows">
        {caption}
        {cursor && <span class="visually-hidden"> {cellInWords(source.game, sketch, cursor)}</span>}
      </p>
    </section>
  );
}
