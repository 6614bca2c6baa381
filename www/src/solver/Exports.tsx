// Downloads the level for other tools.
import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { showError } from "../app/notices";
import type { Entry, Source } from "../core";
import { Button } from "../ui/Button";
import { download, fileStem } from "../ui/download";
import { Fold } from "../ui/fields";
import { messageOf } from "../ui/words";
import { runTask } from "./client";

export function Exports({ source, entry }: { source: Source; entry: Entry; horizon?: number }): JSX.Element {
  const save = (): void =>
    void runTask("export", { source, title: entry.title }).done.then(
      (files) => files.forEach(({ suffix, content }) => download(fileStem(entry.title) + suffix, content)),
      (error) => showError(messageOf(error)),
    );
  return (
    <Fold label="Export" icon={Download}>
      <Button label="Download SVG" onClick={save} />
    </Fold>
  );
}
