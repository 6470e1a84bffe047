// What is typed and chosen in the panel, under the names that the package gives the bar's options.
import type { PatternOptions, WasmSource } from "../index.js";

export interface SearchOptions extends Omit<PatternOptions, "noWorkLimit" | "loose"> {
  /** Spaces part the needle into words, each with its colour. Double quotes keep a phrase whole. */
  anyTerm?: boolean;
  /** The new text takes the case of what it replaces. */
  keepCase?: boolean;
  /** Where to search, if the editor knows its syntax. Turn on at most one. */
  inCode?: boolean;
  inComments?: boolean;
  inStrings?: boolean;
}

export interface SearchQuery {
  search: string;
  replace: string;
  options: SearchOptions;
}

export interface PanelConfig {
  /** The options to start with. By default only case is ignored. */
  options?: SearchOptions;
  /** Where the WebAssembly file is, if not beside the package's module. */
  wasm?: WasmSource;
}

// In the order of their numbers. The scope is no part of a query.
// prettier-ignore
const optionNames = [
  "ignoreCase", "wholeWord", "ignoreAccents", "regex", "inSelection", "keepCase", "smartCase",
  "fullFold", "turkic", "canonical", "ignoreWidth", "compatibility", "ignoreKana", "ignoreVariants",
  "ignoreTypography", "anySpacing", "anyNewline", "ignoreInvisibles", "wholeGrapheme", "openEnd",
  "overlapping", "escapes", "acrossLines", "anyTerm", "vim", "inCode", "inComments", "inStrings",
] as const;

export type OptionName = (typeof optionNames)[number];

export function bitOf(name: OptionName): number {
  return 1 << optionNames.indexOf(name);
}

// The buttons Case and Accents are on when these must match.
const onWhenOff = bitOf("ignoreCase") | bitOf("ignoreAccents");

export function bitsOf(options: SearchOptions): number {
  const on = optionNames.filter((name) => name !== "inSelection" && options[name]);
  return on.reduce((bits, name) => bits | bitOf(name), 0) ^ onWhenOff;
}

/** The same object, if it has these bits already. */
export function withBits(options: SearchOptions, bits: number): SearchOptions {
  const changed = (bitsOf(options) ^ bits) & ~bitOf("inSelection");
  if (changed === 0) return options;
  const names = optionNames.filter((name) => changed & bitOf(name));
  const values = names.map((name) => [name, ((bits ^ onWhenOff) & bitOf(name)) !== 0] as const);
  return { ...options, ...Object.fromEntries(values) };
}

/** A misspelt option would otherwise give wrong results without a word. */
export function unknownOption(options: SearchOptions): string | undefined {
  const known: string[] = [...optionNames, "wordCharacters", "noWorkLimit", "loose"];
  return Object.keys(options).find((name) => !known.includes(name));
}

export function changed(query: SearchQuery, change: Partial<SearchQuery>): SearchQuery {
  return {
    search: change.search ?? query.search,
    replace: change.replace ?? query.replace,
    options: change.options ? { ...query.options, ...change.options } : query.options,
  };
}

export function firstQuery({ options }: PanelConfig): SearchQuery {
  return { search: "", replace: "", options: { ignoreCase: true, anyNewline: true, ...options } };
}
