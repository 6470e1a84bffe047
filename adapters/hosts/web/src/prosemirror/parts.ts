// From one of the bar's changes to the replacements in the document that make it.
import { Fragment, Mark, type Node, Slice } from "prosemirror-model";
import type { BarChange } from "../bar-types.js";
import type { Range } from "../types.js";
import { compare, type Difference, typed } from "./differences.js";
import { type FlatText, isLineBreak, lengthOf } from "./flat-text.js";
import type { Part } from "./many-step.js";
import { holderOf, shortHolderOf } from "./positions.js";

function marksForTypedText(text: FlatText, { from, marksFrom }: Difference): readonly Mark[] {
  const run = marksFrom === null ? null : text.runAt(marksFrom);
  if (run?.kind === "text" || run?.kind === "leaf") return run.node.marks;
  const position = text.positionAt(marksFrom ?? from);
  const { node, start } = holderOf(text.doc, position, position);
  return node.resolve(position - start).marks();
}

/** The new text as inline nodes, a list for each line. Null if it holds a part of an atom. */
function newLines(
  text: FlatText,
  insert: string,
  sources: Int32Array,
  difference: Difference,
  parent: Node,
): Node[][] | null {
  const { type } = parent;
  const lines: Node[][] = [[]];
  const addText = (added: string, marks: readonly Mark[]): void => {
    const allowed = marks.filter((mark) => type.allowsMarkType(mark.type));
    for (const [index, line] of (type.whitespace === "pre"
      ? [added]
      : added.split(/\r?\n/)
    ).entries()) {
      if (index > 0) lines.push([]);
      if (line !== "") lines.at(-1)?.push(type.schema.text(line, allowed));
    }
  };
  for (let at = difference.start, end = at + 1; at < difference.end; at = end++) {
    const source = sources[at] ?? typed;
    if (source === typed) {
      while (end < difference.end && sources[end] === typed) end++;
      addText(insert.slice(at, end), marksForTypedText(text, difference));
      continue;
    }
    const { kind, node, inline, from, to } = text.runAt(source);
    const whole = inline?.from === source ? text.sliceString(inline.from, inline.to) : null;
    const isWhole =
      whole !== null &&
      at + whole.length <= difference.end &&
      insert.startsWith(whole, at) &&
      sources[at + whole.length - 1] === source + whole.length - 1;
    if (inline && isWhole) {
      lines.at(-1)?.push(inline.node);
      end = at + whole.length;
    } else if (kind === "text") {
      const isFromNode = (offset = typed): boolean => from <= offset && offset < to;
      while (end < difference.end && isFromNode(sources[end])) end++;
      addText(insert.slice(at, end), node.marks);
    } else if (kind === "lineEnd") {
      addText("\n", Mark.none);
    } else {
      return null;
    }
  }
  return lines;
}

/**
 * The ranges of positions to delete, of which the first takes the new text. They pass over the edges
 * of inline nodes that stay. Null if they would cut an atom.
 */
function holesFor(
  text: FlatText,
  { from, to, start, end }: Difference,
  match: Range,
): Range[] | null {
  if (from === to) {
    const run = text.runAt(from);
    if (run.kind === "leaf" && run.from < from) return null;
    const position = from > match.from ? text.positionUpTo(from) : text.positionAt(from);
    return [{ from: position, to: position }];
  }
  const holes: Range[] = [];
  for (let offset = from; offset < to;) {
    const run = text.runAt(offset);
    const { inline } = run;
    const takesNewText = run.kind === "text" && offset === from && start < end;
    let hole: Range;
    if (inline?.from === offset && inline.to <= to && !takesNewText) {
      // A mention is not its label: only a match that holds more than that may take it away.
      const isLabel = run.kind === "leaf" && inline.to - inline.from > 1;
      if (isLabel && inline.from === match.from && inline.to === match.to) return null;
      hole = { from: inline.position, to: inline.position + inline.node.nodeSize };
      offset = inline.to;
    } else if (run.kind === "text") {
      const until = Math.min(run.to, to);
      hole = { from: run.position + offset - run.from, to: run.position + until - run.from };
      offset = until;
    } else if (run.kind === "lineEnd") {
      hole = { from: run.position, to: text.runAt(++offset).lineStart };
    } else {
      return null;
    }
    const last = holes.at(-1);
    if (last?.to === hole.from) last.to = hole.to;
    else if (hole.from < hole.to) holes.push(hole);
    else return null;
  }
  return holes;
}

/** Whether a block is more than its text, as a cell, a rule or a figure is. */
function isSolid(block: Node): boolean {
  const { type, attrs } = block;
  if (block.isAtom || type.spec.isolating || type.spec.draggable || type.hasRequiredAttrs())
    return true;
  if (!block.isTextblock) return lengthOf(block) === 0;
  return block.content.size === 0 && type.name !== "paragraph" && Object.keys(attrs).length > 0;
}

function isAllowed(doc: Node, { from, to, slice }: Part): boolean {
  const { node, start } = shortHolderOf(
    doc,
    slice.openStart > 0 ? holderOf(doc, from, from).start - 1 : from,
    to,
  );
  let harmsBlock = false as boolean;
  if (!node.inlineContent) {
    node.nodesBetween(from - start, to - start, (inner) => {
      harmsBlock ||= inner.isBlock && isSolid(inner);
      return !inner.inlineContent;
    });
  }
  if (harmsBlock) return false;
  try {
    // Of a slice's blocks, replace() checks only the two that it joins.
    for (let index = 1; slice.openStart > 0 && index < slice.content.childCount - 1; index++)
      slice.content.child(index).check();
    node.replace(from - start, to - start, slice);
    return true;
  } catch (error) {
    if (error instanceof Error) return false;
    throw error;
  }
}

/** Whole lines go with their own blocks. Joining would give the next line the first one's kind. */
function withTheirBlocks(doc: Node, { from, to }: Range): Part[] {
  const { node, start } = shortHolderOf(doc, from, to);
  if (node.inlineContent) return [];
  const [$from, $to] = [node.resolve(from - start), node.resolve(to - start)];
  const startBlocks = [$from, $to].every(
    ($at) => $at.depth > 0 && $at.before(1) === $at.pos - $at.depth,
  );
  return startBlocks ? [{ from: from - $from.depth, to: to - $to.depth, slice: Slice.empty }] : [];
}

function lineBreakOf({ type }: Node): Node | undefined {
  const leaves = Object.values(type.schema.nodes).filter(
    (one) => one.isInline && one.isLeaf && !one.isText && !one.hasRequiredAttrs(),
  );
  return leaves.map((one) => one.create()).find(isLineBreak);
}

/** In the order to try them: a line end splits the block, or else is a hard break. */
function waysToFill(doc: Node, hole: Range, lines: Node[][], parent: Node): Part[] {
  const inline = (nodes: Node[]): Part => ({
    ...hole,
    slice: new Slice(Fragment.fromArray(nodes), 0, 0),
  });
  const [first = []] = lines;
  if (lines.length === 1)
    return [...(first.length === 0 ? withTheirBlocks(doc, hole) : []), inline(first)];
  const blocks = Fragment.fromArray(lines.map((line) => parent.copy(Fragment.fromArray(line))));
  const lineBreak = lineBreakOf(parent);
  return [
    ...(parent.isTextblock && parent !== doc ? [{ ...hole, slice: new Slice(blocks, 1, 1) }] : []),
    ...(lineBreak
      ? [inline(lines.flatMap((line, index) => (index === 0 ? line : [lineBreak, ...line])))]
      : []),
  ];
}

/** In the document's order. Null if it cannot be made whole. */
export function partsFor(text: FlatText, change: BarChange): Part[] | null {
  const { doc } = text;
  const { differences, sources } = compare(text, change);
  const parts: Part[] = [];
  for (const difference of differences) {
    const holes = holesFor(text, difference, change);
    if (!holes) return null;
    for (const [index, hole] of holes.entries()) {
      const parent = holderOf(doc, hole.from, hole.from).node;
      const lines = index === 0 ? newLines(text, change.insert, sources, difference, parent) : [[]];
      const part = lines && waysToFill(doc, hole, lines, parent).find((way) => isAllowed(doc, way));
      if (!part) return null;
      const last = parts.at(-1);
      const isInline = ({ slice }: Part): boolean => slice.size > 0 && slice.openStart === 0;
      // A change of case differs letter by letter.
      if (last?.to === part.from && isInline(last) && isInline(part)) {
        last.to = part.to;
        last.slice = new Slice(last.slice.content.append(part.slice.content), 0, 0);
      } else {
        parts.push(part);
      }
    }
  }
  return parts;
}
