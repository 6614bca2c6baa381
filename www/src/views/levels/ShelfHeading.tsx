// A collection's name and progress, and what can be done with it as a whole.
import {
  CalendarDays,
  Download,
  InfinityIcon,
  Languages,
  PencilRuler,
  Play,
  SkipForward,
  TextCursorInput,
  Trash2,
} from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { go, href } from "../../state/page/router";
import { games } from "../../core/games";
import { openAsPack } from "../../state/studio/importing";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { download, fileStem } from "../../ui/download";
import { Field } from "../../ui/fields";
import { removeCollection, renameCollection } from "../../state/levels/managing";
import { explainCharacters } from "../../state/levels/opening";
import { FIRST_PACK, gameOfPack } from "../../state/levels/packs";
import { recordOf, textOf } from "../../state/levels/saving";
import type { Shelf } from "../../state/levels/shelf";
import { tally } from "../../state/levels/sifting";
import { calmly } from "../../state/levels/slices";

async function save(shelf: Shelf, extension: string): Promise<void> {
  const text = await textOf(shelf);
  if (text !== undefined) download(fileStem(shelf.name) + extension, text);
}

async function editAsPack(shelf: Shelf): Promise<void> {
  const record = await recordOf(shelf);
  if (record) openAsPack(record, shelf.name, shelf.summary.game ?? "sokoban");
}

function RenameDialog({ shelf, onClose }: { shelf: Shelf; onClose: () => void }): JSX.Element {
  const [name, setName] = useState(shelf.name);
  const rename = (): void => {
    if (!name.trim()) return;
    renameCollection(shelf.key, name.trim());
    onClose();
  };
  return (
    <Dialog title="Rename this collection" onClose={onClose}>
      <Field label="Name">
        {(id) => (
          <input
            id={id}
            maxLength={200}
            autofocus
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
            onKeyDown={({ key, isComposing }) => key === "Enter" && !isComposing && rename()}
          />
        )}
      </Field>
      <Button label="Save the name" look="primary" disabled={!name.trim()} onClick={rename} />
    </Dialog>
  );
}

export function ShelfHeading({ shelf }: { shelf: Shelf }): JSX.Element {
  const [renaming, setRenaming] = useState(false);
  const { game, author, alphabet } = shelf.summary;
  const { won, solved } = tally(shelf.catalogue);
  const [packGame, lastOpen] = [gameOfPack(shelf.key), shelf.lastOpen];
  const unsolved = calmly(() => shelf.nextUnsolved(lastOpen ?? 0));
  const extension = `.${game ? games[game].ending : "txt"}`;
  return (
    <>
      <div class="row spread">
        <div class="shelf-heading">
          <h1>{shelf.name}</h1>
          <p class="muted row">
            <progress max={shelf.length} value={solved} aria-label="Levels solved" />
            {won} of {shelf.length} won
            {solved > won && ` · ${solved - won} solved by import`}
            {author && ` · by ${author}`}
          </p>
        </div>
        <div class="row shelf-actions">
          {lastOpen !== undefined && (
            <Button
              label={`Continue level ${lastOpen}`}
              icon={Play}
              look="primary"
              onClick={() => go(shelf.href(lastOpen))}
            />
          )}
          <Button
            label="Next unsolved"
            icon={SkipForward}
            look={lastOpen === undefined ? "primary" : ""}
            disabled={unsolved === undefined}
            onClick={() => unsolved && go(shelf.href(unsolved))}
          />
        </div>
      </div>
      <div class="row shelf-actions">
        {packGame && !games[packGame].hasOwnRules && (
          <>
            <Button
              label="Daily puzzle"
              icon={CalendarDays}
              look="small"
              onClick={() => go(href("daily", packGame))}
            />
            <Button
              label="Endless play"
              icon={InfinityIcon}
              look="small"
              onClick={() => go(href("endless", packGame))}
            />
          </>
        )}
        {alphabet && (
          <Button
            label="Give a legend"
            icon={Languages}
            look="small"
            onClick={() => void explainCharacters(shelf)}
          />
        )}
        <Button
          label={`Save as ${extension}`}
          icon={Download}
          look="small"
          onClick={() => void save(shelf, extension)}
        />
        <Button
          label="Edit as a pack"
          icon={PencilRuler}
          look="small"
          onClick={() => void editAsPack(shelf)}
        />
        {!packGame && (
          <>
            <Button
              label="Rename"
              icon={TextCursorInput}
              look="small"
              onClick={() => setRenaming(true)}
            />
            <Button
              label="Remove"
              icon={Trash2}
              look="small"
              onClick={() => removeCollection(shelf.key, game ?? FIRST_PACK)}
            />
          </>
        )}
      </div>
      {renaming && <RenameDialog shelf={shelf} onClose={() => setRenaming(false)} />}
    </>
  );
}
