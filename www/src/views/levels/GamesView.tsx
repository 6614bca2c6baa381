// The way in to games that come from a file: the examples, and how to bring or make another.
import { FolderOpen, PencilRuler } from "lucide-preact";
import type { JSX } from "preact";
import { Thumbnail } from "../../board/Thumbnail";
import type { Game } from "../../core";
import { games } from "../../core/games";
import { count } from "../../core/words";
import { findShelf } from "../../state/levels/library";
import { listShelves } from "../../state/levels/listing";
import { openDialogShown } from "../../state/levels/questions";
import { Shelf } from "../../state/levels/shelf";
import { tally } from "../../state/levels/sifting";
import { go, href } from "../../state/page/router";
import { Button } from "../../ui/Button";
import { useTitle } from "../../ui/hooks";
import "./levels.css";

function GameCard({ shelf }: { shelf: Shelf }): JSX.Element {
  const { source } = shelf.entry(shelf.current);
  return (
    <li>
      <a class="level-card" href={shelf.href(shelf.current)}>
        {source && <Thumbnail source={source} />}
        <strong>{shelf.name}</strong>
        <span class="result">
          {tally(shelf.catalogue).won} of {count(shelf.length, "level")} won
        </span>
      </a>
    </li>
  );
}

export function GamesView({ game }: { game: Game }): JSX.Element {
  const { name } = games[game];
  const examples = listShelves()
    .filter((listing) => listing.game === game)
    .map(({ key }) => findShelf(key))
    .filter((found) => found instanceof Shelf);
  useTitle(`${name} games`);
  return (
    <main class="page narrow">
      <div>
        <h1>{name} games</h1>
        <p class="muted">Each has rules of its own. Try one of ours, or bring yours.</p>
      </div>
      <ul class="level-grid plain-list" aria-label="Examples">
        {examples.map((shelf) => (
          <GameCard key={shelf.key} shelf={shelf} />
        ))}
      </ul>
      <div class="row">
        <Button
          label="Open a game"
          icon={FolderOpen}
          onClick={() => (openDialogShown.value = true)}
        />
        <Button
          label="Make a game"
          icon={PencilRuler}
          onClick={() => go(href("edit", "new", game))}
        />
      </div>
      <p class="muted">
        Paste a game's source, or drop its file or its exported page. The games that you have opened
        are under <a href={href("levels", game)}>Levels</a>.
      </p>
    </main>
  );
}
