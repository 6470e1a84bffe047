import { type Pointer, sizes, UTF16 } from "./abi.js";
import { replacementBits } from "./flags.js";
import type { Heap } from "./heap.js";
import type { ReplaceOptions } from "./types.js";

/** A temporary skf_replacement. */
export function describeReplacement(heap: Heap, text: string, options: ReplaceOptions): Pointer {
  const spans = [...heap.span(text), ...heap.span(options.lineEnd ?? "")];
  return heap.struct([sizes.replacement, replacementBits(options), UTF16, 0, ...spans]);
}
