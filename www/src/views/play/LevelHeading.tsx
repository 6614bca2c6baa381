// A level's title, and the way to its neighbours.
import { ChevronLeft, ChevronRight } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { go } from "../../state/page/router";
import { Button } from "../../ui/Button";
import { useKeys } from "../../ui/hooks";
import { isCommand, letterOf } from "../../ui/keys";

/** Where a level is from, with the addresses around it. */
export interface Place {
  caption: string;
  list: string;
  previous?: string;
  next?: string;
  /** Where the level is edited, if that is not as a copy of itself alone. */
  edit?: string;
  nextUnsolved?: () => string | undefined;
}

export function LevelHeading({
  title,
  author,
  place,
  children,
}: {
  title: string;
  author?: string;
  place: Place;
  /** After the caption. */
  children?: ComponentChildren;
}): JSX.Element {
  const { previous, next } = place;
  const visit = (hash: string | undefined): boolean => hash !== undefined && (go(hash), true);
  useKeys((event) => {
    const letter = isCommand(event) ? "" : letterOf(event);
    if (letter === "n") return visit(event.shiftKey ? place.nextUnsolved?.() : next);
    return letter === "p" && visit(previous);
  });
  const inSeries = previous !== undefined || next !== undefined;
  return (
    <div class="level-heading">
      <div>
        <h1>{title}</h1>
        <p class="muted">
          <a href={place.list}>{place.caption}</a>
          {children}
          {author && ` · by ${author}`}
        </p>
      </div>
      {inSeries && (
        <>
          <Button
            label="Level before"
            icon={ChevronLeft}
            look="quiet icon"
            shortcut="P"
            disabled={!previous}
            onClick={() => visit(previous)}
          />
          <Button
            label="Level after"
            icon={ChevronRight}
            look="quiet icon"
            shortcut="N"
            disabled={!next}
            onClick={() => visit(next)}
          />
        </>
      )}
    </div>
  );
}
