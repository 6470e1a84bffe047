// buffer.h, for the panel's copy of a document.
import { type Pointer, sizes, UTF16 } from "./abi.js";
import type { Heap } from "./heap.js";
import { Resource } from "./resource.js";

export class TextBuffer extends Resource {
  readonly #handle: Pointer;
  length = 0;

  /** @internal */
  constructor(heap: Heap) {
    const handle = heap.frame(() => {
      const created = heap.temporary(4);
      heap.check(heap.calls.skf_buffer_create(UTF16, created));
      return heap.wordAt(created);
    });
    super(heap, heap.calls.skf_buffer_destroy.bind(null, handle));
    this.#handle = handle;
  }

  edit(from: number, removed: number, insert: string): void {
    const { heap } = this;
    heap.frame(() => {
      const span = heap.struct(heap.span(insert));
      heap.check(heap.calls.skf_buffer_edit(this.#handle, BigInt(from), BigInt(removed), span));
    });
    this.length += insert.length - removed;
  }

  /** @internal A temporary skf_text. */
  describe(): Pointer {
    const text = this.heap.output(sizes.text);
    this.heap.check(this.heap.calls.skf_buffer_text(this.#handle, text));
    return text;
  }
}
