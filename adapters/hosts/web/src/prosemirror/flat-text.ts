// A ProseMirror document as plain text. Marks leave no trace in it. Each textblock ends a line, and so
// does a hard break. Any other inline leaf is the text that it shows, as a mention does, or else
// U+FFFC. An inline atom with content, such as a footnote, is that content between two U+FFFC:
//
//   <p>a<b>b</b><br>c<footnote>d</footnote></p><td><p><img></p></td>   is   "ab\nc\uFFFCd\uFFFC\n\uFFFC"
import type { Node } from "prosemirror-model";
import type { PlainText } from "../panel/editor.js";
import type { Range } from "../types.js";
import { indexAt, startsOf } from "./positions.js";

const atomSign = "\uFFFC";

/** A node, with its range in the text. */
export interface Placed extends Range {
  node: Node;
  position: number;
}

/** A stretch of the text that comes from one node: all of a text node or leaf, or one edge. */
export interface Run extends Placed {
  kind: "text" | "leaf" | "edge" | "lineEnd";
  /** The innermost inline node that it is or is part of, other than a text node. */
  inline: Placed | null;
  /** The outermost node around it that the user cannot select a part of. */
  atom: Placed | null;
  /** The position at which the content of its textblock starts. */
  lineStart: number;
}

export function isLineBreak({ type }: Node): boolean {
  return type.spec.linebreakReplacement === true || /^hard_?break$/i.test(type.name);
}

// `drawn` is what a node's toDOM gives: a string, an element, or a tag with its children.
function textIn(drawn: unknown): string {
  if (typeof drawn === "string") return drawn;
  if (Array.isArray(drawn)) return drawn.slice(1).map(textIn).join("");
  return drawn instanceof Element ? drawn.textContent : "";
}

const leafTexts = new WeakMap<Node, string>();

function leafText(node: Node): string {
  if (node.isText) return node.text ?? "";
  if (!node.isInline) return "";
  if (isLineBreak(node)) return "\n";
  let text = leafTexts.get(node);
  if (text === undefined) {
    text =
      textIn(node.type.spec.toDOM?.(node)).replace(/[\r\n]/g, " ") || node.textContent || atomSign;
    leafTexts.set(node, text);
  }
  return text;
}

function opening(node: Node): string {
  return node.isInline && node.isAtom ? atomSign : "";
}

function closing(node: Node): string {
  return node.isTextblock ? "\n" : opening(node);
}

// Nodes never change, so after an edit only those around it are laid out again.
const layouts = new WeakMap<Node, number[]>();

/** Where the text of each child starts, and then where that of the last ends. */
function offsetsOf(node: Node): number[] {
  const known = layouts.get(node);
  if (known) return known;
  const offsets = [0];
  let offset = 0;
  node.forEach((child) => offsets.push((offset += lengthOf(child))));
  layouts.set(node, offsets);
  return offsets;
}

function contentLength(node: Node): number {
  return offsetsOf(node).at(-1) ?? 0;
}

export function lengthOf(node: Node): number {
  if (node.isLeaf) return leafText(node).length;
  return opening(node).length + contentLength(node) + closing(node).length;
}

/** The offsets may lie outside the node's content. */
function sliceOfContent(node: Node, from: number, to: number): string {
  const offsets = offsetsOf(node);
  let text = "";
  for (let index = indexAt(offsets, from); index < node.childCount; index++) {
    const [child, start] = [node.child(index), offsets[index] ?? 0];
    if (start >= to) break;
    if (child.isLeaf) {
      text += leafText(child).slice(Math.max(from - start, 0), to - start);
      continue;
    }
    const [inside, end] = [start + opening(child).length, offsets[index + 1] ?? 0];
    if (from <= start) text += opening(child);
    text += sliceOfContent(child, from - inside, to - inside);
    if (from < end && end <= to) text += closing(child);
  }
  return text;
}

export class FlatText implements PlainText {
  readonly length: number;

  constructor(readonly doc: Node) {
    // The last line has no end.
    this.length = Math.max(contentLength(doc) - +!doc.inlineContent, 0);
  }

  sliceString(from: number, to: number): string {
    return from < to ? sliceOfContent(this.doc, from, to) : "";
  }

  /** Which of the document's children holds an offset, and how far into that it lies, from 0 to 1. */
  blockAt(offset: number): { index: number; share: number } {
    const offsets = offsetsOf(this.doc);
    const index = indexAt(offsets, offset);
    const [start = 0, end = 0] = offsets.slice(index, index + 2);
    return { index, share: (offset - start) / (end - start || 1) };
  }

  /** The run that holds the unit at this offset. At the text's end, that is the last line's end. */
  runAt(offset: number): Run {
    const around: Pick<Run, "inline" | "atom" | "lineStart"> = {
      inline: null,
      atom: null,
      lineStart: 0,
    };
    const edge = (kind: Run["kind"], node: Node, position: number): Run => ({
      kind,
      node,
      from: offset,
      to: offset + 1,
      position,
      ...around,
    });
    for (let [parent, start, first] = [this.doc, 0, 0]; ;) {
      if (offset - first >= contentLength(parent))
        return edge(parent.isInline ? "edge" : "lineEnd", parent, start + parent.content.size);
      const offsets = offsetsOf(parent);
      const index = indexAt(offsets, offset - first);
      const [node, position] = [
        parent.child(index),
        start + (startsOf(parent.content)[index] ?? 0),
      ];
      const placed = {
        node,
        position,
        from: first + (offsets[index] ?? 0),
        to: first + (offsets[index + 1] ?? 0),
      };
      if (node.isText) return { kind: "text", ...placed, ...around };
      if (node.isInline) around.inline = placed;
      if (node.isAtom) around.atom ??= placed;
      if (node.isTextblock) around.lineStart = position + 1;
      if (node.isLeaf) return { kind: "leaf", ...placed, ...around };
      [parent, start, first] = [node, position + 1, placed.from + opening(node).length];
      if (offset < first) return edge("edge", node, position);
    }
  }

  /** Whether it is a leaf that shows text, as a mention does. */
  isLabel({ kind, node }: Run): boolean {
    return kind === "leaf" && !isLineBreak(node) && leafText(node) !== atomSign;
  }

  /** Whether the line end at this offset is a block's, and not a hard break or one in code. */
  endsBlock(offset: number): boolean {
    return this.runAt(offset).kind === "lineEnd";
  }

  blockEndsIn({ from, to }: Range): number[] {
    const lineEnds = this.sliceString(from, to).matchAll(/\n/g);
    return Array.from(lineEnds, ({ index }) => from + index).filter((one) => this.endsBlock(one));
  }

  /** The position just before the unit at this offset. */
  positionAt(offset: number): number {
    const { kind, position, from } = this.runAt(offset);
    return kind === "text" ? position + offset - from : position;
  }

  /** The position just after the unit before this offset. It differs at the edge of an inline node. */
  positionUpTo(offset: number): number {
    const run = offset === 0 ? null : this.runAt(offset - 1);
    if (!run || run.kind === "lineEnd") return this.positionAt(offset);
    return run.position + (run.kind === "text" ? offset - run.from : 1);
  }

  /** The positions that show a range. They take in the whole of any atom that it reaches into. */
  shownAt({ from, to }: Range): Range {
    const [first, last] = [this.runAt(from).atom, this.runAt(Math.max(to - 1, from)).atom];
    if (from === to && (!first || first.from === from)) {
      const position = first?.position ?? this.positionAt(from);
      return { from: position, to: position };
    }
    return {
      from: first?.position ?? this.positionAt(from),
      to: last ? last.position + last.node.nodeSize : this.positionUpTo(to),
    };
  }

  /** A position between blocks gives the start of the next line, and so perhaps `length + 1`. */
  offsetAt(position: number): number {
    for (let [node, offset] = [this.doc, 0]; ; position--) {
      if (position >= node.content.size) return offset + contentLength(node);
      const starts = startsOf(node.content);
      const index = indexAt(starts, position);
      offset += offsetsOf(node)[index] ?? 0;
      position -= starts[index] ?? 0;
      node = node.child(index);
      if (position === 0 || node.isLeaf) return offset + position;
      offset += opening(node).length;
    }
  }
}
