import { type Pointer, sizes, UTF16 } from "./abi.js";
import { requireArgument } from "./errors.js";
import { replacementBits } from "./flags.js";
import type { Heap } from "./heap.js";
import type { ReplaceOptions } from "./types.js";

/** A temporary skf_replacement. */
export function describeReplacement(
  heap: Heap,
  text: string,
  options: ReplaceOptions,
  isForRegex: boolean,
): Pointer {
  const spans = [...heap.span(text), ...heap.span(options.lineEnd ?? "")];
  const { numbered = 0 } = options;
  requireArgument(Number.isSafeInteger(numbered) && numbered >= 0, "`numbered` is a count.");
  const count = [numbered >>> 0, Math.floor(numbered / 2 ** 32)];
  return heap.struct([
    sizes.replacement,
    replacementBits(options, isForRegex),
    UTF16,
    0,
    ...spans,
    ...count,
  ]);
}
