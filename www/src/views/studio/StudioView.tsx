// The editor: a draft on the stage, and its cards beside it.
import { ArchiveRestore, Trash2 } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Game } from "../../core";
import { bringBack } from "../../state/studio/bin";
import { titleOf } from "../../state/studio/drafts";
import type { Editor } from "../../state/studio/editor";
import { Studio } from "../../state/studio/studio";
import { Button } from "../../ui/Button";
import { useOwned, useTitle } from "../../ui/hooks";
import { ShareDialog } from "../play/ShareDialog";
import { AnalysisCard } from "./AnalysisCard";
import { DetailsCard } from "./DetailsCard";
import { FilesCard } from "./FilesCard";
import { RulesCard } from "./RulesCard";
import { ShortcutCard } from "./ShortcutCard";
import { Stage } from "./Stage";

function InTheBin({ editor }: { editor: Editor }): JSX.Element {
  return (
    <div class="stage binned">
      <Trash2 size={36} aria-hidden />
      <h1>“{titleOf(editor.work.value)}” is in the bin</h1>
      <p class="muted">It is kept until you empty the bin.</p>
      <Button
        label="Take it out of the bin"
        icon={ArchiveRestore}
        look="primary"
        onClick={() => bringBack(editor.id)}
      />
    </div>
  );
}

/** Give it a `key`, so that each draft starts afresh. `pack` takes the draft if it is a new one. */
export function StudioView(props: { game: Game; id: string; pack?: string }): JSX.Element {
  const studio = useOwned(() => new Studio(props.game, props.id, props.pack), []);
  const [sharing, setSharing] = useState(false);
  const { editor } = studio;
  const [work, subject, isBinned] = [
    editor.work.value,
    studio.subject.value,
    editor.isBinned.value,
  ];
  useTitle(`${isBinned ? "In the bin:" : "Editing"} ${titleOf(work)}`);
  return (
    <main class={editor.hasOwnRules ? "play studio own-rules" : "play studio"}>
      {isBinned ? (
        <InTheBin editor={editor} />
      ) : (
        <Stage studio={studio} onShare={() => setSharing(true)} />
      )}
      <div class="side">
        <FilesCard studio={studio} />
        {!isBinned && (
          <>
            {editor.hasOwnRules && <RulesCard studio={studio} />}
            <ShortcutCard studio={studio} />
            <AnalysisCard studio={studio} />
            <DetailsCard studio={studio} />
          </>
        )}
      </div>
      {sharing && subject && <ShareDialog subject={subject} onClose={() => setSharing(false)} />}
    </main>
  );
}
