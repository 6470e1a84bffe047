// What is typed and chosen in the panel, and what the library is given for it.
import type { Flags, PatternOptions, ReplaceOptions } from "../index.js";

export interface SearchOptions extends Omit<PatternOptions, "noWorkLimit" | "anyTerm" | "loose"> {
  /** The new text takes the case of what it replaces. */
  keepCase?: boolean;
}

export interface SearchQuery {
  search: string;
  replace: string;
  options: SearchOptions;
}

export type OptionName = Exclude<keyof Flags, "noWorkLimit"> | "keepCase";

export const defaultOptions: SearchOptions = { ignoreCase: true, anyNewline: true };

const forLiterals: readonly string[] = ["overlapping", "openEnd", "escapes", "anyNewline"];
const waysToIgnoreCase: readonly string[] = ["smartCase", "fullFold", "turkic"];

/** An option that does not is greyed. It keeps its state, and has no effect. */
export function applies(name: string, options: SearchOptions): boolean {
  if (!options.ignoreCase && waysToIgnoreCase.includes(name)) return false;
  return options.regex ? !forLiterals.includes(name) : name !== "acrossLines";
}

export function patternOptions({ options }: SearchQuery): PatternOptions {
  const chosen: PatternOptions = Object.fromEntries(
    Object.entries(options).filter(([name]) => name !== "keepCase" && applies(name, options)),
  );
  // Only a decomposed character has parts to leave unfinished.
  return chosen.openEnd ? { ...chosen, canonical: true } : chosen;
}

/** The needle that finds this very text, which holds no line end. */
export function needleFor(text: string, { regex, escapes }: SearchOptions): string {
  if (regex) return text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");
  return escapes ? text.replaceAll("\\", "\\\\") : text;
}

function templateForEscapes(typed: string): string {
  const rewritten: Record<string, string> = { $: "$$", "\\0": "\\u{0}", "\\": "\\\\" };
  return typed.replace(/\$|\\(?:[0nrt\\]|u\{)?/g, (token) => rewritten[token] ?? token);
}

/** It is a template under a regex, has the needle's escapes under those, and else is as typed. */
export function replacementOf({ replace, options }: SearchQuery): [string, ReplaceOptions] {
  const { keepCase } = options;
  if (options.regex) return [replace, { template: true, codes: true, logic: true, keepCase }];
  if (options.escapes) return [templateForEscapes(replace), { template: true, keepCase }];
  return [replace, { keepCase }];
}
