import { requireArgument } from "./errors.js";
import type { Heap } from "./heap.js";

declare global {
  // So that the declarations compile whether or not a project's `lib` has it.
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
}

const forgotten = new FinalizationRegistry<() => void>((release) => {
  release();
});

/** Holds WebAssembly memory, which is freed by `dispose`, or else once the object is collected. */
export abstract class Resource {
  /** For `using`, where the language has it. */
  declare [Symbol.dispose]: () => void;
  #release: (() => void) | null;
  /** @internal */
  readonly heap: Heap;

  /** @internal `release` must not refer to the object, which would keep it alive. */
  protected constructor(heap: Heap, release: () => void) {
    this.heap = heap;
    this.#release = release;
    forgotten.register(this, release, this);
  }

  /** Frees its memory at once. Any later use is an error, apart from disposing of it again. */
  dispose(): void {
    forgotten.unregister(this);
    this.#release?.();
    this.#release = null;
  }

  /** @internal */
  requireUsable(heap: Heap = this.heap): void {
    requireArgument(this.#release !== null, "This object has been disposed of.");
    requireArgument(heap === this.heap, "This object comes from another call of load().");
  }
}

const { dispose } = Symbol as { dispose?: symbol };
if (dispose) {
  Object.defineProperty(Resource.prototype, dispose, {
    value(this: Resource): void {
      this.dispose();
    },
  });
}
