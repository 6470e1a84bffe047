// Starts the WebAssembly module, and gives it the few functions that it imports.
import type { Calls, Pointer } from "./abi.js";
import { Heap } from "./heap.js";

let segmenter: Intl.Segmenter | undefined;

// The module has no dictionaries, which would make it five times the size. So where Chinese,
// Japanese, Thai and their like need one to tell their words apart, it asks JavaScript's.
function isWordBoundary(text: string, edge: number): number {
  if (!("Segmenter" in Intl)) return -1;
  // The user's own language must not change the result.
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  return (segmenter.segment(text).containing(edge)?.index ?? edge) === edge ? 1 : 0;
}

export async function instantiate(module: WebAssembly.Module): Promise<Heap> {
  const memory = (): DataView => new DataView(calls.memory.buffer);
  const instance = await WebAssembly.instantiate(module, {
    env: {
      skipfind_is_word_boundary: (text: Pointer, length: number, edge: number): number =>
        isWordBoundary(heap.stringAt(text, length), edge),
      emscripten_notify_memory_growth: (): void => undefined,
    },
    wasi_snapshot_preview1: {
      clock_time_get(_clock: number, _precision: bigint, nanoseconds: Pointer): number {
        memory().setBigUint64(nanoseconds, BigInt(Math.floor(1e6 * performance.now())), true);
        return 0;
      },
      // There are no environment variables.
      environ_sizes_get(count: Pointer, bytes: Pointer): number {
        for (const output of [count, bytes]) memory().setUint32(output, 0);
        return 0;
      },
      environ_get: (): number => 0,
    },
  });
  const calls = instance.exports as unknown as Calls;
  calls._initialize();
  const heap: Heap = new Heap(calls);
  return heap;
}
