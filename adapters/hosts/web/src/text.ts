import { type Pointer, sizes, UTF16 } from "./abi.js";
import { requireArgument } from "./errors.js";
import { type Heap, offset } from "./heap.js";
import { Resource } from "./resource.js";

/** A text in WebAssembly's memory, as a gap buffer. It serves wherever a string does. */
export class HeldText extends Resource {
  readonly #block: { at: Pointer };
  #capacity: number;
  #gapStart = 0;
  #afterGap = 0;

  /** @internal */
  constructor(heap: Heap, text: string, capacity = text.length) {
    const block = { at: heap.allocate(2 * capacity) };
    super(heap, () => {
      heap.calls.free(block.at);
    });
    this.#block = block;
    this.#capacity = capacity;
    this.edit(0, 0, text);
  }

  get length(): number {
    return this.#gapStart + this.#afterGap;
  }

  get #room(): number {
    return this.#capacity - this.length;
  }

  /** Replaces a part. Tell each finder that searches this text too, with `edited`. */
  edit(from: number, to: number, insert: string): void {
    this.#requireRange(from, to);
    requireArgument(typeof insert === "string", "A string was expected.");
    if (insert.length - (to - from) > this.#room) this.#grow(this.length + insert.length);
    this.#moveGap(to);
    this.heap.write(this.#block.at + 2 * from, insert);
    this.#gapStart = from + insert.length;
  }

  slice(from = 0, to = this.length): string {
    this.#requireRange(from, to);
    const seam = Math.min(Math.max(this.#gapStart, from), to);
    return (
      this.heap.stringAt(this.#block.at + 2 * from, seam - from) +
      this.heap.stringAt(this.#block.at + 2 * (seam + this.#room), to - seam)
    );
  }

  override toString(): string {
    return this.slice();
  }

  #moveGap(next: number): void {
    const first = this.#block.at >> 1;
    const start = this.#gapStart;
    if (next < start) {
      this.heap.units.copyWithin(first + next + this.#room, first + next, first + start);
    } else {
      this.heap.units.copyWithin(
        first + start,
        first + start + this.#room,
        first + next + this.#room,
      );
    }
    this.#afterGap -= next - start;
    this.#gapStart = next;
  }

  /** @internal A temporary skf_text. */
  describe(heap: Heap): Pointer {
    this.requireUsable(heap);
    const after = this.#block.at + 2 * (this.#capacity - this.#afterGap);
    const buffer = heap.struct([this.#block.at, this.#gapStart, after, this.#afterGap]);
    const text = heap.output(sizes.text);
    heap.check(heap.calls.skf_gap_text(buffer, UTF16, text));
    return text;
  }

  #requireRange(from: number, to: number): void {
    this.requireUsable();
    requireArgument(offset(from) <= offset(to) && to <= this.length, "The range is out of bounds.");
  }

  #grow(length: number): void {
    const capacity = length + Math.ceil(length / 8) + 1024;
    const larger = this.heap.allocate(2 * capacity);
    this.#moveGap(this.length);
    const first = this.#block.at >> 1;
    this.heap.units.copyWithin(larger >> 1, first, first + this.length);
    this.heap.calls.free(this.#block.at);
    this.#block.at = larger;
    this.#capacity = capacity;
  }
}

export type Searchable = string | HeldText;

const lastCopies = new WeakMap<Heap, { text: string; copy: HeldText }>();

function dropLastCopy(heap: Heap): void {
  lastCopies.get(heap)?.copy.dispose();
  lastCopies.delete(heap);
}

/**
 * @internal A temporary skf_text. The copy of a string is kept until the caller's code next waits,
 * so that a loop of calls on one string copies it once.
 */
export function describe(heap: Heap, text: Searchable): Pointer {
  if (text instanceof HeldText) return text.describe(heap);
  requireArgument(typeof text === "string", "A string or a held text was expected.");
  let last = lastCopies.get(heap);
  if (last?.text !== text) {
    if (!last) {
      queueMicrotask(() => {
        dropLastCopy(heap);
      });
    }
    dropLastCopy(heap);
    last = { text, copy: new HeldText(heap, text) };
    lastCopies.set(heap, last);
  }
  // Two strings that are merely equal take a full comparison, and the same string takes none.
  last.text = text;
  return last.copy.describe(heap);
}
