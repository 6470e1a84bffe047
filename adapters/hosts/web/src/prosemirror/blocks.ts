// What a replace may do to the document's blocks.
import { type Node, Slice } from "prosemirror-model";
import type { Range } from "../types.js";
import { type FlatText, lengthOf } from "./flat-text.js";
import type { Part } from "./many-step.js";
import { holderOf, shortHolderOf } from "./positions.js";

// `drawn` is what a node's toDOM gives.
function tagsIn(drawn: unknown): string[] {
  if (!Array.isArray(drawn)) return [];
  const [tag, ...rest] = drawn as unknown[];
  return [String(tag), ...rest.flatMap(tagsIn)];
}

/** Whether a block is more than its text, as a cell, a rule or a figure is. */
function isSolid(block: Node): boolean {
  const { type, attrs } = block;
  if (block.isAtom || type.spec.isolating || type.spec.draggable || type.hasRequiredAttrs())
    return true;
  const tags = tagsIn(type.spec.toDOM?.(block));
  if (tags.some((tag) => /^(audio|figure|iframe|img|picture|video)$/.test(tag))) return true;
  if (!block.isTextblock) return lengthOf(block) === 0;
  const isPlain = type.name === "paragraph" || /^(p|h[1-6])$/.test(tags[0] ?? "");
  return block.content.size === 0 && !isPlain && Object.keys(attrs).length > 0;
}

export function isAllowed(doc: Node, { from, to, slice }: Part): boolean {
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

/**
 * Deletes whole lines with their own blocks, and with any list or quotation that they leave empty.
 * Joining would give the next line the first one's kind. Lines must come from the last to the first.
 */
export class BlockRemover {
  // From the start of each run of blocks that go, to its end.
  readonly #gone = new Map<number, number>();
  // The starts that were noted for the present change.
  readonly #tried: number[] = [];

  constructor(private readonly text: FlatText) {}

  /** Null unless all can go, and end by the position `limit`. `ends` are their line ends, in order. */
  partsFor(ends: readonly number[], limit: number): Part[] | null {
    const parts: Part[] = [];
    const noted = this.#tried.length;
    for (const end of [...ends].reverse()) {
      const { node, lineStart } = this.text.runAt(end);
      const block = { from: lineStart - 1, to: lineStart - 1 + node.nodeSize };
      const part = block.to <= limit && node !== this.text.doc ? this.#lifted(block) : null;
      if (!part) {
        for (const from of this.#tried.splice(noted)) this.#gone.delete(from);
        return null;
      }
      addBefore(parts, part);
    }
    return parts.reverse();
  }

  /** Says whether the parts that were given since the last call will be made. */
  settle(areMade: boolean): void {
    for (const from of this.#tried.splice(0)) if (!areMade) this.#gone.delete(from);
  }

  #lifted({ from, to }: Range): Part | null {
    const { doc } = this.text;
    const runEnd = this.#gone.get(to) ?? to;
    const { node, start } = holderOf(doc, from, to);
    if (node !== doc && from === start && runEnd === start + node.content.size)
      return this.#lifted({ from: from - 1, to: runEnd + 1 });
    // In a long node, each is tried alone, or the time would grow with the square of their number.
    const tried = { from, to: node.childCount < 32 ? runEnd : to, slice: Slice.empty };
    if (!isAllowed(doc, tried)) return null;
    this.#gone.set(from, runEnd);
    this.#tried.push(from);
    return { ...tried, to };
  }
}

/** For a list from the last part to the first. One that deletes a node takes the place of those in it. */
export function addBefore(parts: Part[], part: Part): void {
  while (part.from < (parts.at(-1)?.from ?? -1) && (parts.at(-1)?.to ?? 0) < part.to) parts.pop();
  parts.push(part);
}
