// From options to the C ABI's bits.
import { SkipfindError } from "./errors.js";
import type { PatternOptions, ReplaceOptions } from "./types.js";

// In the order of their bits.
export const patternFlags: readonly (keyof PatternOptions)[] = [
  "ignoreCase",
  "smartCase",
  "fullFold",
  "turkic",
  "canonical",
  "ignoreAccents",
  "ignoreWidth",
  "ignoreKana",
  "ignoreTypography",
  "anyNewline",
  "wholeWord",
  "wholeGrapheme",
  "overlapping",
  "escapes",
  "regex",
  "acrossLines",
  "anySpacing",
  "ignoreInvisibles",
  "compatibility",
  "ignoreVariants",
  "openEnd",
  "noWorkLimit",
  "anyTerm",
  "vim",
  "smartCanonical",
  "typos",
  "anyStyle",
];
const replacementFlags = ["template", "keepCase"];

// A misspelt option would otherwise give wrong results without a word.
function bitsOf(options: object, names: readonly string[], others: readonly string[]): number {
  let bits = 0;
  for (const [name, value] of Object.entries(options)) {
    if (others.includes(name)) continue;
    const place = names.indexOf(name);
    if (place < 0) throw new SkipfindError("UNSUPPORTED", `There is no option named ${name}.`);
    if (value) bits |= 1 << place;
  }
  return bits;
}

export function patternBits(options: PatternOptions): number {
  return bitsOf(options, patternFlags, ["wordCharacters"]);
}

export function replacementBits(options: ReplaceOptions, isForRegex: boolean): number {
  return bitsOf({ ...options, template: options.template ?? isForRegex }, replacementFlags, [
    "lineEnd",
    "numbered",
  ]);
}
