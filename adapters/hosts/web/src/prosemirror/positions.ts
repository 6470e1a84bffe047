// ProseMirror finds a position by going through all the nodes before it, which is too slow to do for
// each of 50,000 changes in a book. These find one by halving.
import { Fragment, type Node } from "prosemirror-model";

// Fragments never change, so after an edit only those around it are measured again.
const known = new WeakMap<Fragment, number[]>();

/** Where each child starts, and then where the last ends. */
export function startsOf(fragment: Fragment): number[] {
  const cached = known.get(fragment);
  if (cached) return cached;
  const starts = [0];
  fragment.forEach((child, start) => starts.push(start + child.nodeSize));
  known.set(fragment, starts);
  return starts;
}

/** The last index, of all but the final one, whose value is at most this. */
export function indexAt(starts: readonly number[], value: number): number {
  let [low, high] = [0, starts.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The innermost node whose content holds both positions, and where that content starts. */
export function holderOf(doc: Node, from: number, to: number): { node: Node; start: number } {
  for (let [node, start] = [doc, 0]; ;) {
    const starts = startsOf(node.content);
    const index = indexAt(starts, from - start);
    const [child, before] = [node.maybeChild(index), start + (starts[index] ?? 0)];
    if (!child || child.isLeaf || from <= before || to >= before + child.nodeSize)
      return { node, start };
    [node, start] = [child, before + 1];
  }
}

/**
 * As `holderOf`, but a long node is cut down to the children near the positions and at its two ends.
 * A change can then be tried on it at a cost that does not follow the document's length.
 */
export function shortHolderOf(doc: Node, from: number, to: number): { node: Node; start: number } {
  const [holder, kept] = [holderOf(doc, from, to), 2];
  const { node, start } = holder;
  if (node.inlineContent || node.childCount < 32) return holder;
  const starts = startsOf(node.content);
  const first = Math.max(indexAt(starts, from - start) - kept, kept);
  const end = Math.min(indexAt(starts, to - start) + 1 + kept, node.childCount - kept);
  if (first >= end) return holder;
  const children = (low: number, high: number): Node[] =>
    Array.from({ length: high - low }, (_, index) => node.child(low + index));
  const content = Fragment.fromArray([
    ...children(0, kept),
    ...children(first, end),
    ...children(node.childCount - kept, node.childCount),
  ]);
  const leftOut = (starts[first] ?? 0) - (starts[kept] ?? 0);
  return node.type.validContent(content)
    ? { node: node.copy(content), start: start + leftOut }
    : holder;
}
