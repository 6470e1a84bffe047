import { Bar } from "./bar.js";
import { TextBuffer } from "./buffer.js";
import { requireArgument, SkipfindError } from "./errors.js";
import { Finder } from "./finder.js";
import type { Heap } from "./heap.js";
import { instantiate } from "./module.js";
import { Pattern } from "./pattern.js";
import { compile, type WasmSource } from "./source.js";
import { HeldText } from "./text.js";
import type { PatternOptions } from "./types.js";

export { type ErrorCode, SkipfindError } from "./errors.js";
export type { Batch, Budget, Count, Finder, Hit, NextOptions } from "./finder.js";
export type { Pattern } from "./pattern.js";
export type { WasmSource } from "./source.js";
export type { HeldText, Searchable } from "./text.js";
export type { Change, Flags, PatternOptions, Range, ReplaceOptions, Traits } from "./types.js";

/** One instance of the library. Its objects work only with one another. */
export class Skipfind {
  readonly #heap: Heap;
  /** Such as `"2.0.0"`. */
  readonly version: string;
  /** The version of Unicode that results follow. */
  readonly unicodeVersion: string;

  /** @internal */
  constructor(heap: Heap) {
    this.#heap = heap;
    const info = heap.calls.skf_get_info();
    this.version = heap.cStringAt(heap.wordAt(info + 8));
    this.unicodeVersion = heap.cStringAt(heap.wordAt(info + 12));
  }

  /** The size of its WebAssembly memory, which grows to at most 2 GiB, and never shrinks. */
  get memoryBytes(): number {
    return this.#heap.calls.memory.buffer.byteLength;
  }

  /** An empty needle matches nothing. */
  pattern(needle: string, options: PatternOptions = {}): Pattern {
    return new Pattern(this.#heap, needle, options);
  }

  /** Copies a string in once. `capacity` is how many units it can grow to with no further copy. */
  text(text = "", { capacity = 0 }: { capacity?: number } = {}): HeldText {
    requireArgument(typeof text === "string", "A string was expected.");
    return new HeldText(this.#heap, text, Math.max(Math.ceil(capacity), text.length));
  }

  finder(pattern: Pattern | null = null): Finder {
    const finder = new Finder(this.#heap);
    finder.setPattern(pattern);
    return finder;
  }

  /** @internal */
  bar(): Bar {
    return new Bar(this.#heap);
  }

  /** @internal */
  buffer(): TextBuffer {
    return new TextBuffer(this.#heap);
  }
}

/** By default it takes `skipfind.wasm` from beside this module. Each call makes a new instance. */
export async function load(source?: WasmSource): Promise<Skipfind> {
  try {
    return new Skipfind(await instantiate(await compile(source)));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new SkipfindError("LOAD", `skipfind.wasm could not be loaded: ${reason}`, { cause });
  }
}
