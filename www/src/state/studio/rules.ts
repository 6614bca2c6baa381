// The rules that a draft carries. All levels of its pack that have the same rules change with it.
import { batch, computed, signal } from "@preact/signals";
import { mixBrush, partsOf } from "../../core";
import { changeDraft, listBinned, type Keyed } from "./drafts";
import type { Editor } from "./editor";
import { draftsIn } from "./packs";

/** Each change compiles the rules and stores every level again, so it waits for a pause. */
const PAUSE_MILLISECONDS = 300;

export class SharedRules {
  /** What has been typed and is not yet part of the drafts. */
  private readonly typed = signal<string | undefined>(undefined);
  readonly text = computed(() => this.typed.value ?? this.editor.parts.value.rules);
  /** The levels that have these rules, in their order. */
  readonly levels = computed(() => draftsIn(this.editor.work.value.pack).filter(this.haveThem));
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly editor: Editor) {}

  type(text: string): void {
    this.typed.value = text;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.store(), PAUSE_MILLISECONDS);
  }

  store(): void {
    const [typed, { rules }] = [this.typed.peek(), this.editor.parts.peek()];
    const former = this.editor.work.peek().formerRules || rules;
    batch(() => {
      if (typed !== undefined && typed !== rules) this.replace(typed, former);
      this.typed.value = undefined;
    });
  }

  /** From now on, changes are held against the present rules. */
  keep(): void {
    this.store();
    this.replace(this.text.peek(), "");
  }

  /** Goes back to the former rules, and returns the way to come forward again. */
  takeBack(): () => void {
    this.store();
    const [rules, { formerRules }] = [this.text.peek(), this.editor.work.peek()];
    this.replace(formerRules, "");
    return () => (this.type(rules), this.store());
  }

  /** Returns the character for these objects on one cell, which the legend gets if it has none. */
  mix(objects: string[]): string | undefined {
    this.store();
    const { game, text, formerRules } = this.editor.work.peek();
    const [mixed = text, glyph] = mixBrush(game, text, objects);
    this.replace(partsOf(game, mixed).rules, formerRules);
    return glyph;
  }

  free(): void {
    clearTimeout(this.timer);
    this.store();
  }

  private get haveThem(): (level: Keyed) => boolean {
    const [{ game, pack }, { rules, heading }] = [this.editor.work.value, this.editor.parts.value];
    return ([, work]) =>
      work.game === game && work.pack === pack && work.text.startsWith(rules + heading);
  }

  private replace(rules: string, former: string): void {
    const [{ editor }, formerRules] = [this, former === rules ? "" : former];
    const [old, { length }] = [editor.parts.peek(), editor.parts.peek().rules];
    const others = [...this.levels.peek(), ...listBinned().filter(this.haveThem)];
    batch(() => {
      editor.describe({ text: rules + old.heading + old.level, formerRules });
      for (const [id, { text }] of others)
        if (id !== editor.id) changeDraft(id, { text: rules + text.slice(length), formerRules });
    });
  }
}
