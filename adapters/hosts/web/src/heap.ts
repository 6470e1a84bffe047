// One instance of the WebAssembly module, and the ways to put things in its memory and read them.
import { type Calls, type Pointer, sizes } from "./abi.js";
import type { Edit } from "./bar-types.js";
import { codeOf, requireArgument, SkipfindError } from "./errors.js";
import type { Range } from "./types.js";

const scratchBytes = 1024;
const mostBytes = 2 ** 31 - 1;
const noValue = 0xffffffff;

export class Heap {
  #words = new Uint32Array();
  #units = new Uint16Array();
  // Small structs are put here, so that most calls work even when memory has run out.
  readonly #scratch: Pointer;
  #scratchUsed = 0;
  readonly #temporaries: Pointer[] = [];

  constructor(readonly calls: Calls) {
    this.#scratch = this.allocate(scratchBytes);
  }

  // When the memory grows, every view of it becomes empty. So keep none across a call.
  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.calls.memory.buffer);
    return this.#words;
  }

  get units(): Uint16Array {
    if (this.#units.length === 0) this.#units = new Uint16Array(this.calls.memory.buffer);
    return this.#units;
  }

  allocate(bytes: number): Pointer {
    const block = bytes <= mostBytes ? this.calls.malloc(Math.max(bytes, 1)) : 0;
    if (block === 0) throw new SkipfindError("MEMORY", "Out of memory.");
    return block;
  }

  /** Runs `work`, and then frees each temporary that it made. */
  frame<Result>(work: () => Result): Result {
    const used = this.#scratchUsed;
    const kept = this.#temporaries.length;
    try {
      return work();
    } finally {
      this.#scratchUsed = used;
      while (this.#temporaries.length > kept) this.calls.free(this.#temporaries.pop() ?? 0);
    }
  }

  /** Lasts to the end of the frame. */
  temporary(bytes: number): Pointer {
    const aligned = Math.ceil(bytes / 8) * 8;
    if (this.#scratchUsed + aligned <= scratchBytes) {
      this.#scratchUsed += aligned;
      return this.#scratch + this.#scratchUsed - aligned;
    }
    const block = this.allocate(bytes);
    this.#temporaries.push(block);
    return block;
  }

  /** A temporary that holds these words. */
  struct(words: readonly number[]): Pointer {
    const block = this.temporary(4 * words.length);
    this.words.set(words, block >> 2);
    return block;
  }

  /** A temporary for a struct that starts with its size, and that a call fills. */
  output(bytes: number): Pointer {
    const block = this.temporary(bytes);
    this.words[block >> 2] = bytes;
    return block;
  }

  /** The two words of an skf_span over a temporary copy. */
  span(text: string): [Pointer, number] {
    requireArgument(typeof text === "string", "A string was expected.");
    const block = this.temporary(2 * text.length);
    this.write(block, text);
    return [block, text.length];
  }

  /** A temporary copy in UTF-8, with a NUL at its end. */
  cString(text: string): Pointer {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const block = this.temporary(bytes.length);
    new Uint8Array(this.words.buffer).set(bytes, block);
    return block;
  }

  /** A temporary array of skf_range. */
  ranges(ranges: readonly Range[]): Pointer {
    return this.#wideArray(ranges, ["from", "to"]);
  }

  /** A temporary array of skf_edit. */
  edits(edits: readonly Edit[]): Pointer {
    return this.#wideArray(edits, ["from", "removed", "inserted"]);
  }

  /** Of structs whose members all have 64 bits. There may be millions. */
  #wideArray<Name extends string>(
    items: readonly Record<Name, number>[],
    members: readonly Name[],
  ): Pointer {
    const block = this.temporary(8 * members.length * items.length);
    const { words } = this;
    let at = block >> 2;
    for (const item of items) {
      for (const name of members) {
        words[at++] = offset(item[name]);
        words[at++] = 0;
      }
    }
    return block;
  }

  write(at: Pointer, text: string): void {
    const units = this.units;
    const first = at >> 1;
    for (let index = 0; index < text.length; index++) units[first + index] = text.charCodeAt(index);
  }

  wordAt(at: Pointer): number {
    return this.words[at >> 2] ?? 0;
  }

  /** A 64-bit value, which is `Infinity` for UINT64_MAX. */
  numberAt(at: Pointer): number {
    const high = this.wordAt(at + 4);
    return high === noValue ? Infinity : high * 2 ** 32 + this.wordAt(at);
  }

  rangeAt(at: Pointer): Range {
    return { from: this.wordAt(at), to: this.wordAt(at + 8) };
  }

  rangesAt(at: Pointer, count: number): Range[] {
    const ranges: Range[] = [];
    for (let index = 0; index < count; index++) ranges.push(this.rangeAt(at + index * sizes.range));
    return ranges;
  }

  stringAt(at: Pointer, length: number): string {
    const mostArguments = 8192;
    const end = (at >> 1) + length;
    if (length > mostArguments) {
      const decoder = new TextDecoder("utf-16le", { ignoreBOM: true });
      const decoded = decoder.decode(this.units.subarray(at >> 1, end));
      // That is quicker, but turns a lone surrogate into this.
      if (!decoded.includes("\uFFFD")) return decoded;
    }
    let text = "";
    for (let from = at >> 1; from < end; from += mostArguments) {
      const units = this.units.subarray(from, Math.min(from + mostArguments, end));
      text += Reflect.apply(String.fromCharCode, null, units) as string;
    }
    return text;
  }

  /** The text of the skf_span that is there. */
  spanAt(at: Pointer): string {
    return this.stringAt(this.wordAt(at), this.wordAt(at + 4));
  }

  /** Empty for null. */
  cStringAt(at: Pointer): string {
    if (at === 0) return "";
    const bytes = new Uint8Array(this.calls.memory.buffer, at);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  /** Throws if the status is an error. */
  check(status: number): number {
    if (status >= 0) return status;
    const words = this.cStringAt(this.calls.skf_status_message(status));
    throw new SkipfindError(codeOf(status), `${words.charAt(0).toUpperCase()}${words.slice(1)}.`);
  }

  /** Throws the problem that one of the `_check` calls finds, if it does. */
  checkProblem(call: (problem: Pointer) => number): void {
    const problem = this.output(sizes.problem);
    const status = call(problem);
    const code = codeOf(status);
    if (code === "SYNTAX" || code === "UNSUPPORTED" || code === "LIMIT") {
      const where = this.rangeAt(problem + 8);
      const isPlaced = code === "SYNTAX" || where.from < where.to;
      throw new SkipfindError(code, this.cStringAt(problem + 24), isPlaced ? where : {});
    }
    this.check(status);
  }
}

/** A typed array would take a bad offset for some other one. */
export function offset(value: number): number {
  requireArgument(value >>> 0 === value, "An offset must be a whole number from 0 up.");
  return value;
}
