// What is typed and chosen in the panel, under the names that the package gives the bar's options.
import type { Bar } from "../bar.js";
import type { Option } from "../bar-types.js";
import { patternFlags } from "../flags.js";
import type { PatternOptions, WasmSource } from "../index.js";

export interface SearchOptions extends Omit<PatternOptions, "noWorkLimit" | "smartCanonical"> {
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

// The options that stand for no flag, by their numbers. The scope is no part of a query.
const otherNames: Partial<Record<number, keyof SearchOptions>> = {
  5: "keepCase",
  25: "inCode",
  26: "inComments",
  27: "inStrings",
};

function nameOf({ flag, number }: Option): keyof SearchOptions | undefined {
  return flag === 0 ? otherNames[number] : (patternFlags[Math.log2(flag)] as keyof SearchOptions);
}

/** Gives the bar each option that differs from `before`. */
export function tellOptions(bar: Bar, options: SearchOptions, before: SearchOptions = {}): void {
  // The buttons come last, since an option of the menu may turn one of them on.
  for (const option of [...bar.options].reverse()) {
    const name = nameOf(option);
    if (name && options[name] !== before[name])
      bar.setOption(option.number, Boolean(options[name]) !== option.isFlagWhenOff, true);
  }
}

/** The same object, if the bar's options are these already. */
export function withOptionsOf(bar: Bar, options: SearchOptions): SearchOptions {
  const toggles = bar.state.options;
  return bar.options.reduce((all, option) => {
    const name = nameOf(option);
    const value = toggles[option.number]?.isOn !== option.isFlagWhenOff;
    return !name || Boolean(all[name]) === value ? all : { ...all, [name]: value };
  }, options);
}

/** A misspelt option would otherwise give wrong results without a word. */
export function unknownOption(options: SearchOptions): string | undefined {
  const known: unknown[] = [...patternFlags, ...Object.values(otherNames), "wordCharacters"];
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
