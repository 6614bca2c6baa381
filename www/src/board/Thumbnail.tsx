// A small still picture of a level, drawn only once it is near the screen.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { theme } from "../app/theme";
import { Picture, sketchOf, type Source } from "../core";
import { useOwned } from "../ui/hooks";
import { Board, useCamera } from "./Board";

function Still({ game, text }: Source): JSX.Element {
  const picture = useOwned(() => new Picture(game, sketchOf({ game, text })), [game, text]);
  return <Board source={picture} camera={useCamera(4, 26)} theme={theme.value} />;
}

export function Thumbnail({ source }: { source: Source }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [near, setNear] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setNear(true),
      { rootMargin: "200px" },
    );
    if (holder.current) observer.observe(holder.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={holder} class="thumbnail">
      {near && <Still game={source.game} text={source.text} />}
    </div>
  );
}
