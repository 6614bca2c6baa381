// Asks for a file or a pasted level, and for the game when that is in doubt.
import { FileUp, FolderOpen } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { dismiss, notices } from "../../core/notices";
import { games } from "../../core/games";
import { Button } from "../../ui/Button";
import { Dialog } from "../../ui/Dialog";
import { Field, FilePicker } from "../../ui/fields";
import { iconOf } from "../../ui/icons";
import { lazyView } from "../frame/Lazy";
import { Activities } from "./Activities";
import { CodePageDialog } from "./CodePage";
import { LegendDialog } from "./LegendDialog";
import { openFiles, openText } from "../../state/levels/opening";
import { wordsFor } from "../../state/levels/problems";
import {
  gameQuestion,
  legendQuestion,
  openDialogShown,
  pictureQuestion,
} from "../../state/levels/questions";

export { Activities };

const PictureDialog = lazyView(
  async () => (await import("./picture/PictureDialog")).PictureDialog,
  {
    waiting: <></>,
    failed: (
      <p class="problem" role="alert">
        {wordsFor({ kind: "not-loaded" })}
      </p>
    ),
  },
);

/** The user has seen the error in the dialog, so it must not come back as a notice. */
function close(): void {
  dismiss((notice) => notice.kind === "error");
  openDialogShown.value = false;
}

function OpenDialog(): JSX.Element {
  const [text, setText] = useState("");
  const error = notices.value.find((notice) => notice.kind === "error");
  return (
    <Dialog title="Open levels" onClose={close}>
      <p class="muted">
        Levels as text, a screenshot, source code or an archive; a PuzzleScript game or its exported
        page; or moves for the open level. You can also drop or paste anywhere on the page.
      </p>
      <Field label="Level text or link">
        {(id) => (
          <textarea
            id={id}
            rows={9}
            wrap="off"
            spellcheck={false}
            autofocus
            placeholder={"######\n#@$ .#\n######"}
            value={text}
            onInput={(event) => setText(event.currentTarget.value)}
          />
        )}
      </Field>
      <Activities />
      {error && (
        <p class="problem" role="alert">
          {error.text}
        </p>
      )}
      <div class="row spread">
        <FilePicker label="Choose files" icon={FileUp} onFiles={(files) => void openFiles(files)} />
        <FilePicker
          label="Folder"
          icon={FolderOpen}
          isForFolder
          onFiles={(files) => void openFiles([], [files])}
        />
        <Button
          label="Open the text"
          look="primary"
          disabled={!text.trim()}
          onClick={() => void openText(text)}
        />
      </div>
    </Dialog>
  );
}

export function OpeningDialogs(): JSX.Element {
  const question = gameQuestion.value;
  const [foreign, picture] = [legendQuestion.value, pictureQuestion.value];
  return (
    <>
      {openDialogShown.value && <OpenDialog />}
      {foreign && <LegendDialog key={foreign.text} {...foreign} />}
      {picture && <PictureDialog {...picture} />}
      <CodePageDialog />
      {question && (
        <Dialog title="Which game is this?" onClose={() => question.answer()}>
          <p class="muted">“{question.name}” could belong to more than one game.</p>
          <div class="row">
            {question.games.map((game) => (
              <Button
                key={game}
                label={games[game].name}
                icon={iconOf(game)}
                onClick={() => question.answer(game)}
              />
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}
