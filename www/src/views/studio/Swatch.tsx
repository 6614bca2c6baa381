// What a brush paints, as a picture of one cell.
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Picture, type Brush, type Game } from "../../core";
import { theme } from "../../state/page/theme";

/** A swatch of this size is sharp at three device pixels to a CSS pixel. */
const SWATCH_PIXELS = 120;

export function Swatch({
  game,
  brush: { glyph, sample, at },
}: {
  game: Game;
  brush: Brush;
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const look = theme.value;
  useLayoutEffect(() => {
    if (!canvas.current) return;
    const picture = new Picture(game, sample);
    const { margin } = picture.frame();
    const [top, left] = [at.row + margin, at.column + margin];
    picture.draw(canvas.current, {
      theme: look,
      cell: SWATCH_PIXELS,
      top,
      left,
      marks: [],
      time: undefined,
    });
    picture.free();
  }, [game, glyph, look, sample.faces?.[0]?.pixels.join()]);
  return <canvas ref={canvas} width={SWATCH_PIXELS} height={SWATCH_PIXELS} aria-hidden />;
}
