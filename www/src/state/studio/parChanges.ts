// Solves each level under the former rules and the present ones, to show what a change has done.
import { computed } from "@preact/signals";
import { fingerprint, surveyText, type Report, type Source } from "../../core";
import { IN_BACKGROUND } from "../../workers/client";
import type { Means } from "../page/job";
import type { Editor } from "./editor";
import { Inquiry } from "./inquiry";
import type { SharedRules } from "./rules";

/** A level gets this long under each set of rules, after a quick pass that settles the easy ones. */
const SECONDS = 5;
const QUICK_SECONDS = 0.5;
/** The open level's own par comes first, and the author may type on. */
const PAUSE_MILLISECONDS = 500;
const MOST_REMEMBERED = 2000;

/** There is none for a level that cannot be played. */
export type Finding = Report | undefined;

export interface ParChange {
  id: string;
  before: Finding;
  after: Finding;
  /** All but `open` are proven. */
  kind: "same" | "changed" | "broke" | "open";
}

/** The least and the most that par can be. It is endless where no plan wins. */
function boundsOf(finding: Finding): [number, number] {
  if (!finding || finding.status === "unsolvable") return [Infinity, Infinity];
  return [finding.lower_bound ?? 0, finding.cost ?? Infinity];
}

function isSettled(finding: Finding): boolean {
  const [least, most] = boundsOf(finding);
  return least === most;
}

export function kindOf(before: Finding, after: Finding): ParChange["kind"] {
  const [[leastBefore, mostBefore], [least, most]] = [boundsOf(before), boundsOf(after)];
  if ((before && !after) || (mostBefore < Infinity && least === Infinity)) return "broke";
  if (mostBefore < least || most < leastBefore) return "changed";
  return isSettled(before) && isSettled(after) ? "same" : "open";
}

const remembered = new Map<string, { finding: Finding; seconds: number }>();

async function find(
  { game, text }: Source,
  seconds: number,
  means: Means<ParChange[]>,
): Promise<Finding> {
  const key = fingerprint(text);
  const known = remembered.get(key);
  if (known && (known.seconds >= seconds || isSettled(known.finding))) return known.finding;
  const { playable } = surveyText(game, text);
  const options = { ...IN_BACKGROUND, time_limit: seconds };
  const finding = playable ? await means.solved({ game, text: playable }, options) : undefined;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, { finding, seconds });
  return finding;
}

export function parChangesOf(editor: Editor, shared: SharedRules): Inquiry<string, ParChange[]> {
  // As a text, the question stays the same while only a draft's title or verdict changes.
  const question = computed(() => {
    const [{ formerRules }, { rules }] = [editor.work.value, editor.parts.value];
    if (!formerRules || !editor.hasSoundRules.value) return undefined;
    const levels = shared.levels.value.map(([id, { text }]) => [id, text.slice(rules.length)]);
    return JSON.stringify([formerRules, rules, levels]);
  });
  return new Inquiry(question, async (asked, means) => {
    const [former, rules, levels] = JSON.parse(asked) as [string, string, [string, string][]];
    const [{ game }, changes] = [editor, new Map<string, ParChange>()];
    await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
    for (const seconds of [QUICK_SECONDS, SECONDS]) {
      for (const [id, level] of levels) {
        const before = await find({ game, text: former + level }, seconds, means);
        const after = await find({ game, text: rules + level }, seconds, means);
        changes.set(id, { id, before, after, kind: kindOf(before, after) });
        means.report([...changes.values()]);
      }
    }
  });
}
