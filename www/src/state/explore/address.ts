// Where the explorer opens: `#/explore/LINK/PARAMETERS`.
import { writeLink } from "../../core";
import { hrefWith } from "../page/router";
import { positionOf, type Subject } from "../solver/subject";

/** The subject's position, with the settings that it is solved with, or else in `formula`. */
export function addressFor(
  subject: Subject,
  formula?: { encoding: string; horizon: number },
): string {
  const { source, title, author } = positionOf(subject);
  const { encoding, switches = [], solver } = subject.options;
  const isOwn = (formula?.encoding ?? encoding) === encoding;
  return hrefWith("explore", writeLink(source, title, author), [
    ["encoding", formula?.encoding ?? encoding],
    ["switches", (isOwn && switches.join(" ")) || undefined],
    ["solver", solver],
    ["horizon", formula?.horizon],
  ]);
}
