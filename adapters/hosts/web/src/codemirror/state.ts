// The part of a search that lives in the editor's state: the query, and which rows are open.
import { type EditorState, Facet, StateEffect, StateField } from "@codemirror/state";
import type { Rows } from "../panel/editor.js";
import { changed, firstQuery, type PanelConfig, type SearchQuery } from "../panel/query.js";

export interface SearchConfig extends PanelConfig {
  /** Whether the panel is above the editor, and not below. */
  top?: boolean;
}

export const searchConfig = Facet.define<SearchConfig, SearchConfig>({
  combine: (configs) => configs.reduce((all, one) => ({ ...one, ...all }), {}),
});

/** As @codemirror/search's SearchQuery has them. */
export interface QueryFlags {
  caseSensitive?: boolean;
  regexp?: boolean;
  wholeWord?: boolean;
  /** Unless it is set, `\n` and `\t` have their meanings. */
  literal?: boolean;
}

interface SearchState {
  rows: Rows;
  query: SearchQuery;
}

/** Changes the needle, the replacement or some of the options. What it leaves out stays. */
export const setSearchQuery = StateEffect.define<Partial<SearchQuery> & QueryFlags>();
export const storeSearch = StateEffect.define<SearchState>();

function withFlagsAsOptions(change: Partial<SearchQuery> & QueryFlags): Partial<SearchQuery> {
  const not = (flag?: boolean): boolean | undefined => (flag === undefined ? flag : !flag);
  const flags = Object.entries({
    ignoreCase: not(change.caseSensitive),
    regex: change.regexp,
    wholeWord: change.wholeWord,
    escapes: not(change.literal),
  }).filter(([, value]) => value !== undefined);
  if (flags.length === 0) return change;
  const { search, replace } = change;
  return { search, replace, options: { ...Object.fromEntries(flags), ...change.options } };
}

export const searchState = StateField.define<SearchState>({
  create: (state) => ({ rows: "none", query: firstQuery(state.facet(searchConfig)) }),
  update(search, transaction) {
    for (const effect of transaction.effects) {
      if (effect.is(storeSearch)) search = effect.value;
      if (effect.is(setSearchQuery))
        search = { ...search, query: changed(search.query, withFlagsAsOptions(effect.value)) };
    }
    return search;
  },
});

export function searchPanelOpen(state: EditorState): boolean {
  return (state.field(searchState, false)?.rows ?? "none") !== "none";
}

/** It is empty in an editor without the extension. */
export function getSearchQuery(state: EditorState): SearchQuery {
  return state.field(searchState, false)?.query ?? firstQuery({});
}
