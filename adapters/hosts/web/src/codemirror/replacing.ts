// From the bar's changes to one transaction.
import { type ChangeDesc, EditorState, Text, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { BarChange, BarEffect } from "../bar.js";
import type { Replacement } from "../panel/editor.js";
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

/** What the application's change filters keep from being changed. */
export function protectedRanges(state: EditorState): Range[] {
  const ranges: Range[] = [];
  if (state.facet(EditorState.changeFilter).length === 0) return ranges;
  state
    .update({ changes: { from: 0, to: state.doc.length } })
    .changes.iterGaps((from, _, length) => {
      ranges.push({ from, to: from + length });
    });
  return ranges;
}

export function* prepare(
  view: EditorView,
  changes: BarEffect["changes"],
  isOnAll: boolean,
): Generator<void, Replacement> {
  const edits: Edit[] = [];
  for (let index = 0; index < changes.length; index++) {
    const change = changes.at(index);
    edits.push({ from: change.from, to: change.to, insert: Text.of(linesOf(view.state, change)) });
    if (isOnAll) yield;
  }
  const { state } = view;
  const transactionFor = (chosen: Edit[]): Transaction => {
    const [first] = chosen;
    if (isOnAll || !first) return state.update({ changes: chosen, userEvent: "input.replace.all" });
    const line = state.doc.lineAt(first.from).number;
    return state.update({
      changes: first,
      selection: { anchor: first.from + first.insert.length },
      effects: EditorView.announce.of(`${state.phrase("replaced match on line $", line)}.`),
      userEvent: "input.replace",
    });
  };
  const whole = transactionFor(edits);
  const kept = new Set(edits.filter(isMadeBy(whole.changes)));
  const left = edits.filter((edit) => !kept.has(edit));
  const make = (): boolean => {
    view.dispatch(left.length === 0 ? whole : transactionFor([...kept]));
    return view.state.doc !== state.doc;
  };
  return { left, reason: "", make: kept.size > 0 ? make : null };
}
