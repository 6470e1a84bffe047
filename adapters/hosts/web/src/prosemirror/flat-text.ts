// A ProseMirror document as plain text. Marks leave no trace in it. Each textblock ends a line, a
// hard break is a line end too, and any other inline atom is U+FFFC:
//
//   <p>a<b>b</b><br>c</p><td><p><img></p></td>   is   "ab\nc\n\uFFFC"
import type { Node } from "prosemirror-model";
import type { PlainText } from "../panel/editor.js";

export const atomSign = "\uFFFC";

/** Where each child starts in its parent's text and content, and then where those end. */
interface Layout {
  offsets: number[];
  positions: number[];
}

// Nodes never change, so after an edit only those around it are laid out again.
const layouts = new WeakMap<Node, Layout>();

export function isLineBreak({ type }: Node): boolean {
  return type.spec.linebreakReplacement === true || /^hard_?break$/i.test(type.name);
}

/** Whether each of its units is one position, as in nearly every textblock. */
function isSimple(node: Node): boolean {
  if (!node.inlineContent) return false;
  for (let index = 0; index < node.childCount; index++) {
    if (!node.child(index).isLeaf) return false;
  }
  return true;
}

function lengthOf(node: Node): number {
  if (node.isText) return node.nodeSize;
  if (node.isAtom) return node.isInline ? 1 : 0;
  return (
    (isSimple(node) ? node.content.size : (layoutOf(node).offsets.at(-1) ?? 0)) + +node.isTextblock
  );
}

function layoutOf(node: Node): Layout {
  const known = layouts.get(node);
  if (known) return known;
  const layout = { offsets: [0], positions: [0] };
  let offset = 0;
  node.forEach((child, position) => {
    layout.offsets.push((offset += lengthOf(child)));
    layout.positions.push(position + child.nodeSize);
  });
  layouts.set(node, layout);
  return layout;
}

/** The last index, of all but the final one, whose value is at most this. */
function indexAt(starts: readonly number[], value: number): number {
  let [low, high] = [0, starts.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function contentText(node: Node, firstChild = 0, endChild = node.childCount): string {
  let text = "";
  for (let index = firstChild; index < endChild; index++) {
    const child = node.child(index);
    if (child.isText) text += child.text ?? "";
    else if (!child.isAtom) text += contentText(child) + (child.isTextblock ? "\n" : "");
    else if (child.isInline) text += isLineBreak(child) ? "\n" : atomSign;
  }
  return text;
}

function slice(node: Node, from: number, to: number): string {
  if (node.inlineContent) return `${contentText(node)}\n`.slice(from, to);
  const { offsets } = layoutOf(node);
  const part = (index: number): string => {
    const [child, start] = [node.child(index), offsets[index] ?? 0];
    return slice(child, Math.max(from - start, 0), Math.min(to, offsets[index + 1] ?? 0) - start);
  };
  const [first, last] = [indexAt(offsets, from), indexAt(offsets, to - 1)];
  return first === last
    ? part(first)
    : part(first) + contentText(node, first + 1, last) + part(last);
}

export class FlatText implements PlainText {
  readonly length: number;

  constructor(readonly doc: Node) {
    // The last line has no end.
    this.length = Math.max((layoutOf(doc).offsets.at(-1) ?? 0) - +!doc.inlineContent, 0);
  }

  sliceString(from: number, to: number): string {
    return from < to ? slice(this.doc, from, to) : "";
  }

  /** Which of the document's children holds an offset, and how far into that it lies, from 0 to 1. */
  blockAt(offset: number): { index: number; share: number } {
    const { offsets } = layoutOf(this.doc);
    const index = indexAt(offsets, offset);
    const [start = 0, end = 0] = offsets.slice(index, index + 2);
    return { index, share: (offset - start) / (end - start || 1) };
  }

  /** Always within a textblock, if there is one. */
  positionAt(offset: number): number {
    let [node, position] = [this.doc, 0];
    while (node.childCount > 0 && !isSimple(node)) {
      const { offsets, positions } = layoutOf(node);
      const index = indexAt(offsets, offset);
      if (offset === offsets.at(-1)) return position + node.content.size;
      offset -= offsets[index] ?? 0;
      position += positions[index] ?? 0;
      node = node.child(index);
      if (node.isAtom) break;
      position++;
    }
    return position + offset;
  }

  /** A position between blocks gives the start of the next line, and so perhaps `length + 1`. */
  offsetAt(position: number): number {
    let [node, offset] = [this.doc, 0];
    while (node.childCount > 0 && !isSimple(node)) {
      const { offsets, positions } = layoutOf(node);
      if (position >= node.content.size) return offset + (offsets.at(-1) ?? 0);
      const index = indexAt(positions, position);
      offset += offsets[index] ?? 0;
      position -= positions[index] ?? 0;
      node = node.child(index);
      if (node.isText) break;
      if (position === 0 || node.isAtom) return offset;
      position--;
    }
    return offset + position;
  }
}
