// From options to the C ABI's bits.
import { SkipfindError } from "./errors.js";
import type { Flags, PatternOptions, ReplaceOptions } from "./types.js";

// In the order of their bits.
const patternFlags: readonly (keyof Flags)[] = [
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
];
const replacementFlags = ["template", "keepCase", "codes"];

// A misspelt option would otherwise give wrong results without a word.
function bitsOf(options: object, names: readonly string[], textOption: string): number {
  let bits = 0;
  for (const [name, value] of Object.entries(options)) {
    if (name === textOption) continue;
    const place = names.indexOf(name);
    if (place < 0) throw new SkipfindError("UNSUPPORTED", `There is no option named ${name}.`);
    if (value) bits |= 1 << place;
  }
  return bits;
}

export function patternBits(options: PatternOptions): number {
  return bitsOf(options, patternFlags, "wordCharacters");
}

export function replacementBits(options: ReplaceOptions): number {
  return bitsOf(options, replacementFlags, "lineEnd");
}
