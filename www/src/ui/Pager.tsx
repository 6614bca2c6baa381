// Turns the pages of a long list of levels.
import type { JSX } from "preact";
import { Button } from "./Button";
import { Select } from "./fields";

interface Props {
  /** Of all the levels in the list. */
  numbers: number[];
  size: number;
  /** From 1. */
  page: number;
  onTurn: (page: number) => void;
}

/** Nothing if one page holds them all. */
export function Pager({ numbers, size, page, onTurn }: Props): JSX.Element | null {
  const pages = Math.ceil(numbers.length / size);
  if (pages <= 1) return null;
  const range = (_: unknown, index: number): [string, string] => [
    String(index + 1),
    `${numbers[index * size]} to ${numbers[(index + 1) * size - 1] ?? numbers.at(-1)}`,
  ];
  return (
    <nav class="pager" aria-label="Pages">
      <Button label="Earlier" disabled={page === 1} onClick={() => onTurn(page - 1)} />
      <Select
        label="Levels"
        value={String(page)}
        options={Array.from({ length: pages }, range)}
        onChange={(to) => onTurn(Number(to))}
      />
      <Button label="Later" disabled={page === pages} onClick={() => onTurn(page + 1)} />
    </nav>
  );
}
