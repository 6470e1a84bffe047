// The compiled side of a pattern. The garbage collector cannot see WebAssembly's memory, and does
// not run inside a loop that makes a pattern at each turn. So only the patterns that were used last
// stay compiled, and any other is compiled again when it is next needed.
import { OK, type Pointer, sizes, UTF16 } from "./abi.js";
import type { Heap } from "./heap.js";

const mostCompiled = 1024;

// The least recently used comes first.
const compiledIn = new WeakMap<Heap, Map<Compiled, Pointer>>();

export class Compiled {
  readonly #all: Map<Compiled, Pointer>;

  constructor(
    private readonly heap: Heap,
    private readonly needle: string,
    private readonly flags: number,
    private readonly wordCharacters: string,
  ) {
    this.#all = compiledIn.get(heap) ?? new Map<Compiled, Pointer>();
    compiledIn.set(heap, this.#all);
    this.handle();
  }

  /** Good until another pattern is compiled. */
  handle(): Pointer {
    const handle = this.#all.get(this) ?? this.#compile();
    this.#all.delete(this);
    this.#all.set(this, handle);
    return handle;
  }

  release(): void {
    this.heap.calls.skf_pattern_release(this.#all.get(this) ?? 0);
    this.#all.delete(this);
  }

  #compile(): Pointer {
    const { heap } = this;
    for (const oldest of this.#all.keys()) {
      if (this.#all.size < mostCompiled) break;
      oldest.release();
    }
    return heap.frame(() => {
      const spans = [...heap.span(this.needle), ...heap.span(this.wordCharacters)];
      const query = heap.struct([sizes.query, this.flags, UTF16, 0, ...spans]);
      const pattern = heap.temporary(4);
      const status = heap.calls.skf_pattern_create(query, pattern);
      if (status !== OK) heap.checkProblem((problem) => heap.calls.skf_query_check(query, problem));
      heap.check(status);
      return heap.wordAt(pattern);
    });
  }
}
