// New, open, save and generate, and the way to the pack.
import { Download, FilePlus2, FolderOpen, LayoutGrid, WandSparkles } from "lucide-preact";
import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { games } from "../../core/games";
import { go } from "../../state/page/router";
import { newDraftHref } from "../../state/studio/drafts";
import { placeOf } from "../../state/studio/place";
import type { Studio } from "../../state/studio/studio";
import { Button } from "../../ui/Button";
import { download, fileStem } from "../../ui/download";
import { DraftsDialog } from "./DraftsDialog";
import { GeneratorDialog } from "./GeneratorDialog";

export function FilesCard({ studio }: { studio: Studio }): JSX.Element {
  const [dialog, setDialog] = useState<"drafts" | "generator" | undefined>(undefined);
  const { game, pack, title } = studio.editor.work.value;
  const forDialog = { game, pack, onClose: () => setDialog(undefined) };
  const action = (label: string, icon: LucideIcon, onClick: () => void): JSX.Element => (
    <Button {...{ label, icon, onClick }} look="quiet" />
  );
  const save = (): void => download(`${fileStem(title)}.${games[game].ending}`, studio.fileText());
  return (
    <section class="card files" aria-label="Files">
      {action("New", FilePlus2, () => go(newDraftHref(game, pack)))}
      {action("Pack", LayoutGrid, () => go(placeOf(studio.editor).list))}
      {action("Drafts", FolderOpen, () => setDialog("drafts"))}
      {action("Save", Download, save)}
      {games[game].methods.length > 0 &&
        action("Generate…", WandSparkles, () => setDialog("generator"))}
      {dialog === "drafts" && <DraftsDialog {...forDialog} />}
      {dialog === "generator" && <GeneratorDialog {...forDialog} />}
    </section>
  );
}
