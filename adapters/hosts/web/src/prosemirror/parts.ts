// From the bar's changes to the replacements in the document that make them.
import { Fragment, type Node, Slice } from "prosemirror-model";
import type { BarChange } from "../bar-types.js";
import type { Range } from "../types.js";
import { addBefore, BlockRemover, isAllowed } from "./blocks.js";
import { compare, type Difference } from "./differences.js";
import { type FlatText, isLineBreak } from "./flat-text.js";
import type { Part } from "./many-step.js";
import { newLines } from "./new-lines.js";
import { holderOf } from "./positions.js";

/**
 * The ranges of positions to delete, of which the first takes the new text. They pass over the edges
 * of inline nodes that stay. Null if they would cut an atom.
 */
function holesFor(
  text: FlatText,
  { from, to, start, end }: Difference,
  match: Range,
  sources: Int32Array,
): Range[] | null {
  if (from === to) {
    const run = text.runAt(from);
    if (run.kind === "leaf" && run.from < from) return null;
    const position = from > match.from ? text.positionUpTo(from) : text.positionAt(from);
    return [{ from: position, to: position }];
  }
  const isCarriedWhole = (node: Range | null): boolean => {
    const own = sources.subarray(start, end);
    return (
      node?.from === from && own.includes(from) && own.includes(node.to - 1, own.indexOf(from))
    );
  };
  const holes: Range[] = [];
  for (let offset = from; offset < to;) {
    const run = text.runAt(offset);
    const { inline } = run;
    const takesNewText =
      run.kind === "text" && offset === from && start < end && !isCarriedWhole(inline);
    let hole: Range;
    if (inline?.from === offset && inline.to <= to && !takesNewText) {
      // A mention is not its label: only a match that holds more than that may take it away.
      if (text.isLabel(run) && inline.from === match.from && inline.to === match.to) return null;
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

function lineBreakOf({ type }: Node): Node | undefined {
  const leaves = Object.values(type.schema.nodes).filter(
    (one) => one.isInline && one.isLeaf && !one.isText && !one.hasRequiredAttrs(),
  );
  return leaves.map((one) => one.create()).find(isLineBreak);
}

/** Blank lines that are added before or after a heading are paragraphs, as with Enter. */
function blankParagraphs(doc: Node, { from, to }: Range, lines: Node[][]): Part[] {
  const { paragraph } = doc.type.schema.nodes;
  const { node, start } = holderOf(doc, from, to);
  const isAtEdge = from === to && (from === start || from === start + node.content.size);
  if (!paragraph || node.type === paragraph || !node.isTextblock || node === doc) return [];
  if (!isAtEdge || node.content.size === 0 || lines.flat().length > 0) return [];
  const place = from === start ? from - 1 : from + 1;
  const blanks = Fragment.fromArray(lines.slice(1).map(() => paragraph.create()));
  return [{ from: place, to: place, slice: new Slice(blanks, 0, 0) }];
}

/** In the order to try them: a line end splits the block, or else is a hard break. */
function waysToFill(doc: Node, hole: Range, lines: Node[][], parent: Node): Part[] {
  const inline = (nodes: Node[]): Part => ({
    ...hole,
    slice: new Slice(Fragment.fromArray(nodes), 0, 0),
  });
  if (lines.length === 1) return [inline(lines.flat())];
  const blocks = Fragment.fromArray(lines.map((line) => parent.copy(Fragment.fromArray(line))));
  const lineBreak = lineBreakOf(parent);
  return [
    ...blankParagraphs(doc, hole, lines),
    ...(parent.isTextblock && parent !== doc ? [{ ...hole, slice: new Slice(blocks, 1, 1) }] : []),
    ...(lineBreak
      ? [inline(lines.flatMap((line, index) => (index === 0 ? line : [lineBreak, ...line])))]
      : []),
  ];
}

/** Whether deleting from a block's start would pull the text of another kind of block into it. */
function changesKind(text: FlatText, { from, to, start, end }: Difference): boolean {
  if (start < end || (from > 0 && !text.endsBlock(from - 1))) return false;
  const blockAt = (offset: number): Node => {
    const { lineStart } = text.runAt(offset);
    return holderOf(text.doc, lineStart, lineStart).node;
  };
  return blockAt(from).type !== blockAt(to).type;
}

/**
 * Each part is tried alone on the old document. So it is not known whether a block that holds less,
 * such as code, can take what the next part joins on too.
 */
function joinsTooMuch(doc: Node, { from, to }: Part, next: Part): boolean {
  const [first, second] = [holderOf(doc, from, from).node, holderOf(doc, to, to)];
  const [one, other] = [first.type.spec, second.node.type.spec];
  const end = second.start + second.node.content.size;
  const goesOn = next.from <= end && end < next.to;
  return (
    first.isTextblock && goesOn && (one.content !== other.content || one.marks !== other.marks)
  );
}

function isInline({ slice }: Part): boolean {
  return slice.openStart === 0 && slice.content.firstChild?.isInline === true;
}

/** Collects the parts for changes, which must come from the last to the first. */
export class Parts {
  /** From the last to the first. */
  readonly all: Part[] = [];
  readonly #remover: BlockRemover;

  constructor(private readonly text: FlatText) {
    this.#remover = new BlockRemover(text);
  }

  /** Returns false, having added nothing, if the change cannot be made whole. */
  add(change: BarChange): boolean {
    const parts = this.#partsFor(change);
    this.#remover.settle(parts !== null);
    for (const part of parts ?? []) addBefore(this.all, part);
    return parts !== null;
  }

  #partsFor(change: BarChange): Part[] | null {
    const { differences, sources } = compare(this.text, change);
    const parts: Part[] = [];
    for (const difference of differences.reverse()) {
      // Blocks that go whole take their edges along, which the part before them may need.
      const next = parts.at(-1) ?? this.all.at(-1);
      const limit = next?.from ?? Infinity;
      const whole = this.#withWholeBlocks(change, difference, sources, limit);
      const own =
        whole ??
        (changesKind(this.text, difference)
          ? null
          : this.#filled(change, difference, sources, limit));
      if (!own || own.some((part) => next && joinsTooMuch(this.text.doc, part, next))) return null;
      for (const part of own.reverse()) {
        const after = parts.at(-1);
        // A change of case differs letter by letter.
        if (after?.from === part.to && isInline(part) && isInline(after)) {
          after.from = part.from;
          after.slice = new Slice(part.slice.content.append(after.slice.content), 0, 0);
        } else {
          addBefore(parts, part);
        }
      }
    }
    return parts;
  }

  /** If the difference takes all of its first or its last block, no two need be joined. */
  #withWholeBlocks(
    change: BarChange,
    difference: Difference,
    sources: Int32Array,
    limit: number,
  ): Part[] | null {
    const { text } = this;
    const { from, to, start, end } = difference;
    const ends = text.blockEndsIn(difference);
    const [first, last] = [ends[0], ends.at(-1)];
    if (first === undefined || last === undefined) return null;
    if (start === end && (from === 0 || text.endsBlock(from - 1))) {
      const tail = this.#filled(change, { ...difference, from: last + 1 }, sources, limit);
      const blocks = tail && this.#remover.partsFor(ends, limit);
      if (blocks) return [...blocks, ...tail];
    }
    if (!text.endsBlock(to)) return null;
    const head = this.#filled(change, { ...difference, to: first }, sources, limit);
    const blocks = head && this.#remover.partsFor([...ends.slice(1), to], limit);
    return blocks && [...head, ...blocks];
  }

  /** In the document's order. */
  #filled(
    change: BarChange,
    difference: Difference,
    sources: Int32Array,
    limit: number,
  ): Part[] | null {
    const { text } = this;
    const { doc } = text;
    if (difference.from === difference.to && difference.start === difference.end) return [];
    const holes = holesFor(text, difference, change, sources);
    if (!holes) return null;
    const parts: Part[] = [];
    for (const [index, hole] of holes.entries()) {
      const parent = holderOf(doc, hole.from, hole.from).node;
      const lines = index === 0 ? newLines(text, change.insert, sources, difference, parent) : [[]];
      const part =
        lines &&
        waysToFill(doc, hole, lines, parent).find((way) => way.to <= limit && isAllowed(doc, way));
      if (!part) return null;
      parts.push(part);
    }
    return parts;
  }
}
