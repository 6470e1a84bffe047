// From the bar's changes to one transaction that keeps marks, links and images.
import { Fragment, Mark, type Node, type ResolvedPos, Slice } from "prosemirror-model";
import { TextSelection } from "prosemirror-state";
import { ReplaceStep } from "prosemirror-transform";
import type { EditorView } from "prosemirror-view";
import type { BarChange, BarEffect } from "../bar.js";
import type { Replacement } from "../panel/editor.js";
import type { Range } from "../types.js";
import { type FlatText, isLineBreak } from "./flat-text.js";

// A transaction keeps a document for each step. So past this many, a step holds several changes.
const mostSteps = 300;

// Those of the first character that no group carries over, or else of the first.
function marksForTypedText(text: FlatText, { from, to, copies }: BarChange): readonly Mark[] {
  if (from === to) return text.doc.resolve(text.positionAt(from)).marks();
  let offset = from;
  for (const copy of [...copies].sort((one, other) => one.from - other.from)) {
    if (copy.from <= offset) offset = Math.max(offset, copy.to);
  }
  const place = text.doc.resolve(text.positionAt(offset < to ? offset : from));
  return place.nodeAfter?.marks ?? place.marks();
}

/** The new text as inline nodes, a list for each textblock that it makes. */
class Lines {
  readonly all: Node[][] = [[]];

  constructor(private readonly parent: Node) {}

  addText(text: string, marks: readonly Mark[]): void {
    const { type } = this.parent;
    const allowed = marks.filter((mark) => type.allowsMarkType(mark.type));
    const lines = type.whitespace === "pre" ? [text] : text.split(/\r?\n/);
    lines.forEach((line, index) => {
      if (index > 0) this.all.push([]);
      if (line !== "") this.all.at(-1)?.push(type.schema.text(line, allowed));
    });
  }

  /** `spelling` is what the copy has become, which may be in another case. */
  addCopy(text: FlatText, copy: Range, spelling: string): void {
    const [from, to] = [text.positionAt(copy.from), text.positionAt(copy.to)];
    let used = 0;
    const take = (length: number): string => spelling.slice(used, (used += length));
    text.doc.nodesBetween(from, to, (node, position) => {
      if (node.isTextblock && position >= from) this.addText(take(1), Mark.none);
      if (node.isText) {
        this.addText(
          take(Math.min(position + node.nodeSize, to) - Math.max(position, from)),
          node.marks,
        );
      } else if (node.isInline && node.isAtom) {
        take(1);
        this.all.at(-1)?.push(node);
      }
      return !node.isAtom;
    });
  }
}

function newLines(text: FlatText, change: BarChange, parent: Node): Node[][] {
  const lines = new Lines(parent);
  const marks = marksForTypedText(text, change);
  let done = 0;
  for (const copy of change.copies) {
    const end = copy.at + copy.to - copy.from;
    lines.addText(change.insert.slice(done, copy.at), marks);
    lines.addCopy(text, copy, change.insert.slice(copy.at, end));
    done = end;
  }
  lines.addText(change.insert.slice(done), marks);
  return lines.all;
}

// To join two cells would shift a table's columns, and a rule between two lines is in neither.
function canJoin($from: ResolvedPos, $to: ResolvedPos): boolean {
  let can = true;
  $from.doc.nodesBetween($from.pos, $to.pos, (node, position) => {
    const holdsBoth = position < $from.pos && $to.pos < position + node.nodeSize;
    can &&= holdsBoth || !node.isBlock || !(node.isAtom || node.type.spec.isolating === true);
  });
  return can;
}

/** In the order to try them: a line end splits the block, or else is a hard break. */
function slicesFor(lines: Node[][], $from: ResolvedPos, $to: ResolvedPos): Slice[] {
  const inline = (nodes: Node[]): Slice => new Slice(Fragment.fromArray(nodes), 0, 0);
  if (lines.length === 1) return [inline(lines.flat())];
  const blocks = lines.map((line, index) =>
    (index === 0 ? $from : $to).parent.copy(Fragment.fromArray(line)),
  );
  const split = new Slice(Fragment.fromArray(blocks), 1, 1);
  const types = Object.values($from.doc.type.schema.nodes).filter(
    (type) => type.isInline && type.isLeaf,
  );
  const lineBreak = types
    .filter((type) => !type.isText && !type.hasRequiredAttrs())
    .map((type) => type.create())
    .find(isLineBreak);
  return lineBreak
    ? [split, inline(lines.flatMap((line, index) => (index === 0 ? line : [lineBreak, ...line])))]
    : [split];
}

/** `doc` differs from the text's own only after the change. Null if the schema forbids it. */
function withChange(
  doc: Node,
  text: FlatText,
  change: BarChange,
  { from, to }: Range,
): Node | null {
  const [$from, $to] = [doc.resolve(from), doc.resolve(to)];
  if (!$from.parent.inlineContent || (!$from.sameParent($to) && !canJoin($from, $to))) return null;
  for (const slice of slicesFor(newLines(text, change, $from.parent), $from, $to)) {
    try {
      // Of a slice's blocks, replace() checks only the two that it joins.
      slice.content.forEach((node) => {
        node.check();
      });
      return doc.replace(from, to, slice);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
    }
  }
  return null;
}

export function* prepare(
  view: EditorView,
  text: FlatText,
  changes: BarEffect["changes"],
  isOnAll: boolean,
): Generator<void, Replacement> {
  const changesInAStep = Math.ceil(changes.length / mostSteps);
  const steps: ReplaceStep[] = [];
  const left: Range[] = [];
  let [doc, caret] = [text.doc, 0];
  // From the last on, so that the positions of the rest stay as they are.
  for (let end = changes.length; end > 0; end -= changesInAStep) {
    const sizeBefore = doc.content.size;
    let changed: Range | null = null;
    for (let index = end - 1; index >= Math.max(end - changesInAStep, 0); index--) {
      const change = changes.at(index);
      const range = { from: text.positionAt(change.from), to: text.positionAt(change.to) };
      const next = withChange(doc, text, change, range);
      const changedTo: number = changed ? changed.to : range.to;
      if (next) changed = { from: range.from, to: changedTo };
      else left.push({ from: change.from, to: change.to });
      doc = next ?? doc;
      if (isOnAll) yield;
    }
    if (!changed) continue;
    caret = changed.to + doc.content.size - sizeBefore;
    steps.push(new ReplaceStep(changed.from, changed.to, doc.slice(changed.from, caret)));
  }
  const make = (): boolean => {
    const { tr, doc: before } = view.state;
    for (const step of steps) tr.step(step);
    if (!isOnAll) tr.setSelection(TextSelection.near(tr.doc.resolve(caret)));
    // The name under which prosemirror-history is told to start a new step of undo.
    view.dispatch(tr.setMeta("closeHistory$", true));
    if (view.state.doc === before) return false;
    view.dispatch(view.state.tr.setMeta("closeHistory$", true));
    return true;
  };
  const reason = "would break the document's structure";
  return { left: left.reverse(), reason, make: steps.length > 0 ? make : null };
}
