// From the bar's changes to one transaction.
import {
  type ChangeDesc,
  EditorSelection,
  EditorState,
  Text,
  type Transaction,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { BarChange } from "../bar-types.js";
import type { Outcome, Replacing } from "../panel/editor.js";
import type { Range } from "../types.js";

type Edit = Range & { insert: Text };

// With a separator of the editor's own, a line can hold a lone LF, and one that is copied stays so.
function linesOf(state: EditorState, { insert, copies }: BarChange): string[] {
  if (state.facet(EditorState.lineSeparator) === undefined) return insert.split(/\r\n?|\n/);
  const lines: string[] = [];
  let [start, next] = [0, 0];
  for (let at = insert.indexOf("\n"); at >= 0; at = insert.indexOf("\n", at + 1)) {
    while ((copies[next]?.at ?? Infinity) <= at) next++;
    const copy = copies[next - 1];
    const copiedUntil = copy ? copy.at + copy.to - copy.from : 0;
    const source = copy && at < copiedUntil ? copy.from + at - copy.at : null;
    if (source !== null && state.doc.lineAt(source).to !== source) continue;
    const isTypedCrlf = at > copiedUntil && insert[at - 1] === "\r";
    lines.push(insert.slice(start, isTypedCrlf ? at - 1 : at));
    start = at + 1;
  }
  lines.push(insert.slice(start));
  return lines;
}

// The application's filters can turn down a change, or a part of one.
function isMadeBy(changes: ChangeDesc): (edit: Range) => boolean {
  const made: Range[] = [];
  changes.iterChangedRanges((from, to) => made.push({ from, to }));
  let next = 0;
  return ({ from, to }) => {
    while ((made[next]?.to ?? Infinity) < to) next++;
    return (made[next]?.from ?? Infinity) <= from;
  };
}

// CodeMirror maps a selection that lies strictly inside a change to one that ends before it starts,
// on redo too. So such a selection first grows to the whole match.
function widened(selection: EditorSelection, edits: readonly Edit[]): EditorSelection {
  let next = 0;
  const ranges = selection.ranges.map((range) => {
    while ((edits[next]?.to ?? Infinity) <= range.to) next++;
    const around = edits[next];
    return around && around.from < range.from && !range.empty
      ? EditorSelection.range(around.from, around.to)
      : range;
  });
  return EditorSelection.create(ranges, selection.mainIndex);
}

export class Changes implements Replacing {
  readonly #slices: Edit[][] = [];
  // Most replacements are the same each time, and can share one text.
  #last: { insert: string; text: Text } | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly isOnAll: boolean,
  ) {}

  *gather(changes: readonly BarChange[]): Generator<void, void> {
    this.#slices.push(
      changes.map((change) => ({ from: change.from, to: change.to, insert: this.#textOf(change) })),
    );
    yield;
  }

  *commit(): Generator<void, Outcome> {
    const { view } = this;
    const edits = this.#slices.reverse().flat();
    if (this.isOnAll) yield;
    if (view.state.readOnly) return { left: null, reason: "the document is read-only" };
    const { doc } = view.state;
    const selection = widened(view.state.selection, edits);
    if (!selection.eq(view.state.selection)) view.dispatch({ selection });
    if (view.state.doc !== doc) return { left: null, reason: "" };
    const whole = this.#transactionFor(edits);
    const isMade = isMadeBy(whole.changes);
    const [kept, left]: [Edit[], Edit[]] = [[], []];
    for (const edit of edits) (isMade(edit) ? kept : left).push(edit);
    if (kept.length === 0) return { left, reason: "" };
    view.dispatch(left.length === 0 ? whole : this.#transactionFor(kept));
    return { left: view.state.doc === doc ? null : left, reason: "" };
  }

  #textOf(change: BarChange): Text {
    const { insert, copies } = change;
    if (copies.length > 0) return Text.of(linesOf(this.view.state, change));
    if (this.#last?.insert !== insert)
      this.#last = { insert, text: Text.of(linesOf(this.view.state, change)) };
    return this.#last.text;
  }

  #transactionFor(edits: Edit[]): Transaction {
    const { state } = this.view;
    const [first] = edits;
    if (this.isOnAll || !first)
      return state.update({ changes: edits, userEvent: "input.replace.all" });
    const line = state.doc.lineAt(first.from).number;
    return state.update({
      changes: first,
      selection: { anchor: first.from + first.insert.length },
      effects: EditorView.announce.of(`${state.phrase("replaced match on line $", line)}.`),
      userEvent: "input.replace",
    });
  }
}
