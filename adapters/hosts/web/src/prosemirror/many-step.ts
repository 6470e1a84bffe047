// Many exact replacements as one step. A transaction keeps a whole document for each of its steps, on
// undo too, so 50,000 ReplaceSteps take gigabytes.
import { Fragment, type Node, type Schema, Slice } from "prosemirror-model";
import { type Mappable, ReplaceStep, Step, StepMap, StepResult } from "prosemirror-transform";
import type { Range } from "../types.js";
import { holderOf, indexAt, startsOf } from "./positions.js";

const stepType = "skipfind.replaceMany";

/** As a ReplaceStep has them. */
export interface Part extends Range {
  slice: Slice;
}

/** Builds a document from stretches of others, each of which may open and close nodes. */
class Builder {
  readonly #open: { node: Node; children: Node[] }[];
  #isValid = true;

  constructor(doc: Node) {
    this.#open = [{ node: doc, children: [] }];
  }

  /** `depth`, if it is known, is that at which the fragment's children must land. */
  add(fragment: Fragment, from: number, to: number, depth = NaN): void {
    const starts = startsOf(fragment);
    for (let index = indexAt(starts, from); index < fragment.childCount; index++) {
      const [child, start] = [fragment.child(index), starts[index] ?? 0];
      const end = start + child.nodeSize;
      if (Math.max(from, start) >= Math.min(to, end)) break;
      if (from <= start || child.isText)
        this.#isValid &&= Number.isNaN(depth) || depth === this.#open.length - 1;
      if (from <= start && end <= to) {
        this.#open.at(-1)?.children.push(child);
      } else if (child.isText) {
        this.#open
          .at(-1)
          ?.children.push(child.cut(Math.max(from - start, 0), Math.min(to, end) - start));
      } else {
        if (from <= start) this.#open.push({ node: child, children: [] });
        this.add(child.content, from - start - 1, to - start - 1, depth + 1);
        const closed = end <= to ? this.#close() : null;
        if (closed) this.#open.at(-1)?.children.push(closed);
      }
    }
  }

  /** Null if the schema forbids it. */
  finish(): Node | null {
    const doc = this.#close();
    return this.#isValid && this.#open.length === 0 ? doc : null;
  }

  #close(): Node | null {
    const top = this.#open.pop();
    if (!top) return null;
    // Another user may have made it a code block since. One such must not fail all the other parts.
    const { type } = top.node;
    const content = Fragment.fromArray(
      top.children.map((child) => child.mark(type.allowedMarks(child.marks))),
    );
    this.#isValid &&= type.validContent(content);
    return top.node.copy(content);
  }
}

// As doc.slice, without going through all the nodes before it.
function sliceOf(doc: Node, { from, to }: Range): Slice {
  if (from === to) return Slice.empty;
  const { node, start } = holderOf(doc, from, to);
  const starts = startsOf(node.content);
  const [first, last] = [indexAt(starts, from - start), indexAt(starts, to - start - 1)];
  const children = Array.from({ length: last + 1 - first }, (_, index) =>
    node.child(first + index),
  );
  const base = start + (starts[first] ?? 0);
  return node.copy(Fragment.fromArray(children)).slice(from - base, to - base);
}

export class ReplaceManyStep extends Step {
  /** A StepMap can tell no more ranges apart. */
  static readonly mostParts = 0xffff;

  /** The parts are in the document's order, and do not overlap. */
  constructor(readonly parts: readonly Part[]) {
    super();
  }

  override apply(doc: Node): StepResult {
    const builder = new Builder(doc);
    let done = 0;
    for (const { from, to, slice } of this.parts) {
      if (from < done || to < from || to > doc.content.size)
        return StepResult.fail("A part is out of place");
      builder.add(doc.content, done, from, 0);
      builder.add(slice.content, slice.openStart, slice.content.size - slice.openEnd);
      done = to;
    }
    builder.add(doc.content, done, doc.content.size, 0);
    const built = builder.finish();
    return built ? StepResult.ok(built) : StepResult.fail("The replacements break the schema");
  }

  override getMap(): StepMap {
    return new StepMap(this.parts.flatMap(({ from, to, slice }) => [from, to - from, slice.size]));
  }

  override invert(doc: Node): ReplaceManyStep {
    let growth = 0;
    const parts = this.parts.map((part) => {
      const from = part.from + growth;
      growth += part.slice.size - (part.to - part.from);
      return { from, to: from + part.slice.size, slice: sliceOf(doc, part) };
    });
    return new ReplaceManyStep(parts);
  }

  override map(mapping: Mappable): ReplaceManyStep | null {
    const parts: Part[] = [];
    for (const { from, to, slice } of this.parts) {
      const mapped = new ReplaceStep(from, to, slice).map(mapping);
      if (mapped && mapped.from >= (parts.at(-1)?.to ?? 0)) parts.push(mapped);
    }
    return parts.length > 0 ? new ReplaceManyStep(parts) : null;
  }

  override toJSON(): object {
    return {
      stepType,
      parts: this.parts.map(({ from, to, slice }): unknown => [from, to, slice.toJSON()]),
    };
  }

  static override fromJSON(schema: Schema, { parts }: { parts?: unknown }): ReplaceManyStep {
    const invalid = (): never => {
      throw new RangeError("Invalid input for ReplaceManyStep.fromJSON");
    };
    const read = (part: unknown): Part => {
      const [from, to, slice] = Array.isArray(part) ? (part as unknown[]) : invalid();
      return typeof from === "number" && typeof to === "number"
        ? { from, to, slice: Slice.fromJSON(schema, slice) }
        : invalid();
    };
    return new ReplaceManyStep(Array.isArray(parts) ? parts.map(read) : invalid());
  }
}

try {
  Step.jsonID(stepType, ReplaceManyStep);
} catch {
  // Another copy of this module has done so, as after a hot reload.
}
