// ProseMirror finds a position by going through all the nodes before it, which is too slow to do for
// each of 50,000 changes in a book. These find one by halving.
import type { Fragment, Node } from "prosemirror-model";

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
