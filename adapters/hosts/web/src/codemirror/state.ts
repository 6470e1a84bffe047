// The part of a search that lives in the editor's state: the query, the scope and what is open.
import {
  type ChangeDesc,
  type EditorState,
  Facet,
  MapMode,
  StateEffect,
  StateField,
} from "@codemirror/state";
import type { Range, WasmSource } from "../index.js";
import { defaultOptions, type SearchOptions, type SearchQuery } from "./query.js";

export interface SearchConfig {
  /** Whether the panel is above the editor, and not below. */
  top?: boolean;
  /** The options to start with. By default only case is ignored. */
  options?: SearchOptions;
  /** Where the WebAssembly file is, if not beside the package's module. */
  wasm?: WasmSource;
}

export const searchConfig = Facet.define<SearchConfig, SearchConfig>({
  combine: (configs) => configs.reduce((all, one) => ({ ...one, ...all }), {}),
});

/**
 * Null is the whole text. No ranges means that the scope's text is gone: nothing then matches until
 * the user chooses again, since to search everything would let a replace-all cover more.
 */
export type Scope = readonly Range[] | null;

export type Rows = "none" | "find" | "replace";

export interface SearchState {
  rows: Rows;
  query: SearchQuery;
  scope: Scope;
}

/** Changes the needle, the replacement or some of the options. What it leaves out stays. */
export const setSearchQuery = StateEffect.define<Partial<SearchQuery>>();
export const setScope = StateEffect.define<Scope>({ map: followEdits });
export const showRows = StateEffect.define<Rows>();

// Text inserted at an edge joins the scope. Text that replaces a stretch across an edge does not.
function followEdits(scope: Scope, changes: ChangeDesc): Scope {
  if (!scope || changes.empty) return scope;
  const edge = (at: number, outward: number): number =>
    changes.mapPos(at, outward, MapMode.TrackDel) ?? changes.mapPos(at, -outward);
  const ranges: Range[] = [];
  for (const range of scope) {
    const from = Math.max(edge(range.from, -1), ranges.at(-1)?.to ?? 0);
    const to = edge(range.to, 1);
    if (from < to) ranges.push({ from, to });
  }
  return ranges;
}

function changed(query: SearchQuery, change: Partial<SearchQuery>): SearchQuery {
  return {
    search: change.search ?? query.search,
    replace: change.replace ?? query.replace,
    options: change.options ? { ...query.options, ...change.options } : query.options,
  };
}

export const searchState = StateField.define<SearchState>({
  create(state) {
    const options = { ...defaultOptions, ...state.facet(searchConfig).options };
    return { rows: "none", query: { search: "", replace: "", options }, scope: null };
  },
  update(before, transaction) {
    let { rows, query } = before;
    let scope = followEdits(before.scope, transaction.changes);
    for (const effect of transaction.effects) {
      if (effect.is(showRows)) rows = effect.value;
      if (effect.is(setSearchQuery)) query = changed(query, effect.value);
      if (effect.is(setScope)) scope = effect.value;
    }
    const isSame = rows === before.rows && query === before.query && scope === before.scope;
    return isSame ? before : { rows, query, scope };
  },
});

export function searchPanelOpen(state: EditorState): boolean {
  return (state.field(searchState, false)?.rows ?? "none") !== "none";
}

export function getSearchQuery(state: EditorState): SearchQuery {
  return state.field(searchState).query;
}

export function selectedRanges(state: EditorState): Range[] {
  return state.selection.ranges.filter(({ empty }) => !empty).map(({ from, to }) => ({ from, to }));
}

export function same(a: Range, b: Range): boolean {
  return a.from === b.from && a.to === b.to;
}
