// Grid lines and the selection over a board, and the numbers of its rows and columns around it.
import type { JSX } from "preact";
import type { Layout, Span } from "./layout";
import type { Spot } from "../core";
import type { Area } from "../state/studio/selection";
import "./rulers.css";

/** Numbers need this many CSS pixels each; on smaller cells only every fifth is written. */
const ROOM_FOR_A_NUMBER = 18;

interface Props {
  layout: Layout;
  width: number;
  height: number;
  cursor?: Spot;
  selected?: Area;
}

export function Rulers({ layout, width, height, cursor, selected }: Props): JSX.Element {
  const { cell, margin, x, y } = layout;
  const numbers = ({ first, cells }: Span, total: number, lit?: number): JSX.Element[] =>
    Array.from({ length: cells }, (_, offset) => {
      const number = first + offset - margin + 1;
      const isWritten =
        number >= 1 && number <= total && (cell >= ROOM_FOR_A_NUMBER || number % 5 === 0);
      return <span class={number - 1 === lit ? "lit" : undefined}>{isWritten && number}</span>;
    });
  const boxOf = ({ from, to }: Area): Record<string, string> => ({
    left: `${(from.column + margin - x.first) * cell - x.cut}px`,
    top: `${(from.row + margin - y.first) * cell - y.cut}px`,
    width: `${(to.column - from.column + 1) * cell}px`,
    height: `${(to.row - from.row + 1) * cell}px`,
  });
  const style = { "--cell": `${cell}px`, "--left": `${-x.cut}px`, "--top": `${-y.cut}px` };
  return (
    <div class="rulers" style={style} aria-hidden>
      <div class="across">{numbers(x, width, cursor?.column)}</div>
      <div class="down">{numbers(y, height, cursor?.row)}</div>
      {selected && (
        <div class="marquee">
          <i style={boxOf(selected)} />
        </div>
      )}
    </div>
  );
}
