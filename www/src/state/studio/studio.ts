// Everything that belongs to the open draft, and ends when it is closed.
import { computed, type ReadonlySignal } from "@preact/signals";
import { writeSheet, type Game } from "../../core";
import { games } from "../../core/games";
import { optionsFor } from "../solver/choices";
import { subjectOf, type Subject } from "../solver/subject";
import { LiveAnalysis } from "./analysis";
import { Cursor } from "./cursor";
import { Editor } from "./editor";
import { LivePar } from "./par";
import { parChangesOf } from "./parChanges";
import { SharedRules } from "./rules";
import { judgementOf, type Judgement } from "./shortcut";
import { Suggestions } from "./suggestions";
import { Tools } from "./tools";
import { Trial } from "./trial";

export class Studio {
  readonly editor: Editor;
  readonly tools: Tools;
  readonly cursor: Cursor;
  readonly par: LivePar;
  readonly rules: SharedRules;
  readonly parChanges: ReturnType<typeof parChangesOf>;
  readonly analysis: LiveAnalysis;
  readonly suggestions: Suggestions;
  readonly judgement: ReadonlySignal<Judgement>;
  readonly trial: Trial;
  /** What Share and Export send: the level, with its par and its solution where those hold. */
  readonly subject = computed((): Subject | undefined => {
    const { game, source, work, solution } = this.editor;
    if (!source.value) return undefined;
    const [{ title, author, notes }, own, proven] = [
      work.value,
      solution.value,
      this.par.proven.value,
    ];
    const par = proven?.metric === games[game].metrics[0] ? proven.cost : undefined;
    const solutions = own ? [{ title: "Solution", plan: own.plan }] : [];
    const level = { source: source.value, title, author, notes, par, solutions };
    return subjectOf(level, optionsFor(game), own);
  });

  /** `pack` takes the draft if it is a new one. */
  constructor(game: Game, id: string, pack?: string) {
    const editor = (this.editor = new Editor(game, id, pack));
    this.tools = new Tools(editor);
    this.cursor = new Cursor(editor, this.tools);
    this.par = new LivePar(editor);
    this.rules = new SharedRules(editor);
    this.parChanges = parChangesOf(editor, this.rules);
    this.analysis = new LiveAnalysis(editor, this.par);
    this.suggestions = new Suggestions(editor, this.par, this.analysis);
    this.judgement = judgementOf(editor, this.par);
    this.trial = new Trial(editor, this.judgement);
  }

  /** Returns the draft as a level file, with its solution and its par where those hold. */
  fileText(): string {
    const plan = this.editor.solution.peek()?.plan ?? "";
    return writeSheet({ ...this.editor.work.peek(), plan }, this.par.proven.peek());
  }

  free(): void {
    [this.trial, this.suggestions, this.analysis, this.par, this.tools].forEach((it) => it.free());
    this.parChanges.free();
    this.rules.free();
  }
}
