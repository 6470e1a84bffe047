// From the bar's changes to one transaction.
import { type EditorState, TextSelection, type Transaction } from "prosemirror-state";
import { ReplaceStep, type Step } from "prosemirror-transform";
import type { EditorView } from "prosemirror-view";
import type { BarChange, Edit } from "../bar-types.js";
import type { Outcome, Replacing } from "../panel/editor.js";
import type { Range } from "../types.js";
import { rememberAsOwn } from "./edits.js";
import { FlatText } from "./flat-text.js";
import { type Part, ReplaceManyStep } from "./many-step.js";
import { Parts } from "./parts.js";

// Ordinary steps are the better for as long as they are affordable, since every plugin and server
// knows them. The cost of mapping grows with the square of their number.
const mostOrdinarySteps = { alone: 1000, collaborating: 5000 };

const reason = "would break the document's structure";

/** The parts go from the last to the first, so that each step leaves the positions of the rest. */
function stepsFor(state: EditorState, parts: readonly Part[]): Step[] {
  const isCollaborating = state.plugins.some(({ spec }) => spec.historyPreserveItems === true);
  if (parts.length <= mostOrdinarySteps[isCollaborating ? "collaborating" : "alone"])
    return parts.map(({ from, to, slice }) => new ReplaceStep(from, to, slice));
  const { mostParts } = ReplaceManyStep;
  return Array.from(
    { length: Math.ceil(parts.length / mostParts) },
    (_, index) =>
      new ReplaceManyStep(parts.slice(index * mostParts, (index + 1) * mostParts).reverse()),
  );
}

function isMade(transaction: Transaction, step: Step): boolean {
  try {
    return !transaction.maybeStep(step).failed;
  } catch (error) {
    // A ReplaceStep reports only some of what the schema forbids, and throws the rest.
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/**
 * From the last change to the first. Lines that are deleted one after another are best planned
 * together, since the last of a block takes the hard break before it. Any other change is alone.
 */
function runsOfDeletedLines(text: FlatText, changes: readonly BarChange[]): BarChange[][] {
  const deletesLine = ({ from, to, insert }: BarChange): boolean =>
    insert === "" && text.sliceString(from, to).includes("\n");
  const runs: BarChange[][] = [];
  for (const change of [...changes].reverse()) {
    const next = runs.at(-1)?.at(-1);
    if (next?.from === change.to && deletesLine(next) && deletesLine(change))
      runs.at(-1)?.push(change);
    else runs.push([change]);
  }
  return runs;
}

export class Changes implements Replacing {
  readonly #parts: Parts;
  // From the last to the first.
  readonly #made: BarChange[] = [];
  readonly #left: Range[] = [];

  constructor(
    private readonly view: EditorView,
    private readonly text: FlatText,
    private readonly isOnAll: boolean,
  ) {
    this.#parts = new Parts(text);
  }

  *gather(changes: readonly BarChange[]): Generator<void, void> {
    for (const run of runsOfDeletedLines(this.text, changes)) {
      const [last, first] = [run[0], run.at(-1)];
      const areMade = run.length > 1 && first && last && this.#parts.add({ ...first, to: last.to });
      for (const change of run)
        (areMade || this.#parts.add(change) ? this.#made : this.#left).push(change);
      yield;
    }
  }

  *commit(): Generator<void, Outcome> {
    if (this.isOnAll) yield;
    const { view } = this;
    const { tr, doc } = view.state;
    if (!view.editable) return { left: null, reason: "the document is read-only" };
    if (this.#made.length === 0) return { left: this.#left, reason };
    if (!stepsFor(view.state, this.#parts.all).every((step) => isMade(tr, step)))
      return { left: null, reason: `together they ${reason}` };
    const after = new FlatText(tr.doc);
    const edits = this.#edits();
    const growth = edits.reduce((sum, { removed, inserted }) => sum + inserted - removed, 0);
    if (after.length === this.text.length + growth) rememberAsOwn(tr.doc, edits);
    const [only] = edits;
    if (only && !this.isOnAll) {
      const end = Math.min(only.from + only.inserted, after.length);
      tr.setSelection(TextSelection.near(tr.doc.resolve(after.shownAt({ from: end, to: end }).to)));
    }
    // By these names, prosemirror-history starts a new step of undo, and Tiptap adds no links.
    view.dispatch(tr.setMeta("closeHistory$", true).setMeta("preventAutolink", true));
    if (view.state.doc === doc) return { left: null, reason: "" };
    if (!view.isDestroyed) view.dispatch(view.state.tr.setMeta("closeHistory$", true));
    return { left: this.#left, reason };
  }

  #edits(): Edit[] {
    let growth = 0;
    return this.#made.reverse().map(({ from, to, insert }) => {
      const edit = { from: from + growth, removed: to - from, inserted: insert.length };
      growth += edit.inserted - edit.removed;
      return edit;
    });
  }
}
