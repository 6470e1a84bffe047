// The commands, named as in @codemirror/search. One that searches returns at once, and its effect
// follows as soon as the match is found.
import type { StateEffect } from "@codemirror/state";
import type { Command, EditorView, KeyBinding } from "@codemirror/view";
import { isOccurrence } from "./jobs.js";
import { loadedLibrary } from "./library.js";
import { type Searcher, searcher } from "./plugin.js";
import { applies, needleFor, type OptionName, type SearchQuery } from "./query.js";
import type { Request } from "./session.js";
import {
  getSearchQuery,
  type Rows,
  same,
  searchConfig,
  searchPanelOpen,
  searchState,
  selectedRanges,
  setScope,
  setSearchQuery,
  showRows,
} from "./state.js";

const longestNeedleTaken = 2000;

/** A command that does nothing in an editor without the extension. */
function command(run: (view: EditorView, own: Searcher) => boolean): Command {
  return (view) => {
    const own = view.plugin(searcher);
    return own !== null && run(view, own);
  };
}

/** As if typed: it also selects the first match. */
export function changeQuery(view: EditorView, change: Partial<SearchQuery>): void {
  view.dispatch({ effects: setSearchQuery.of(change) });
  const isForReplacing = "replace" in change || "keepCase" in (change.options ?? {});
  if (!isForReplacing) view.plugin(searcher)?.session?.request("typed");
}

// Selected lines become the scope. Any other selection becomes the needle, unless the needle
// matches it already: a regex says more than the text that it found.
function takeSelection(view: EditorView, own: Searcher): StateEffect<unknown>[] {
  const { state } = view;
  const { query, scope } = state.field(searchState);
  const { main } = state.selection;
  const taken = main.empty ? (query.search === "" ? state.wordAt(main.head) : null) : main;
  if (!taken || (!main.empty && own.isSelectionOurs) || scope?.some((one) => same(one, taken))) {
    return [];
  }
  if (state.doc.lineAt(taken.from).to < taken.to) return [setScope.of(selectedRanges(state))];
  if (taken.to - taken.from > longestNeedleTaken) return [];
  const library = loadedLibrary(state.facet(searchConfig).wasm);
  if (library && isOccurrence(library, state, query, taken)) return [];
  own.history.search.add(query.search);
  return [
    setSearchQuery.of({ search: needleFor(state.sliceDoc(taken.from, taken.to), query.options) }),
  ];
}

function opener(rows: Rows): Command {
  return command((view, own) => {
    view.dispatch({ effects: [showRows.of(rows), ...takeSelection(view, own)] });
    own.panel?.focus("search");
    return true;
  });
}

export const openSearchPanel = opener("find");
export const openReplacePanel = opener("replace");

export const closeSearchPanel = command((view, own) => {
  if (!searchPanelOpen(view.state)) return false;
  own.history.search.add(getSearchQuery(view.state).search);
  own.session?.windUp();
  if (own.panel?.dom.contains(view.root.activeElement)) view.focus();
  view.dispatch({ effects: showRows.of("none") });
  return true;
});

function requester(request: Request): Command {
  return command((view, own) => {
    const { query, rows } = view.state.field(searchState);
    const replaces = request === "replace" || request === "replaceAll";
    if (query.search === "" && rows === "none") {
      return (replaces ? openReplacePanel : openSearchPanel)(view);
    }
    if (rows === "none") view.dispatch({ effects: showRows.of(replaces ? "replace" : "find") });
    own.history.search.add(query.search);
    if (replaces) own.history.replace.add(query.replace);
    own.session?.request(request);
    return !(replaces && view.state.readOnly);
  });
}

export const findNext = requester("next");
export const findPrevious = requester("previous");
export const replaceNext = requester("replace");
export const replaceAll = requester("replaceAll");
export const selectMatches = requester("selectAll");

export function toggleOption(name: OptionName): Command {
  return (view) => {
    if (!searchPanelOpen(view.state)) return false;
    const { options } = getSearchQuery(view.state);
    if (applies(name, options)) changeQuery(view, { options: { [name]: !options[name] } });
    return true;
  };
}

/** Turned on, it makes what the user last selected the scope. */
export const toggleScope = command((view, { session }) => {
  if (!session) return false;
  if (view.state.field(searchState).scope) {
    view.dispatch({ effects: setScope.of(null) });
  } else if (session.userSelections.length > 0) {
    view.dispatch({ effects: setScope.of(session.userSelections) });
  } else {
    session.say({ text: view.state.phrase("Select some text first") });
  }
  return true;
});

const escape = command((view, own) => own.session?.cancel() === true || closeSearchPanel(view));

// With the row hidden, the user cannot see what the new text would be.
const replaceAllIfShown: Command = (view) => {
  if (view.state.field(searchState, false)?.rows !== "replace") return false;
  replaceAll(view);
  return true;
};

// On a Mac, Alt and a letter types a character, and the system keeps Cmd+H for hiding the window.
function withAlt(letter: string, run: Command): KeyBinding {
  return { key: `Alt-${letter}`, mac: `Mod-Alt-${letter}`, run };
}

export const searchKeymap: readonly KeyBinding[] = [
  { key: "Mod-f", run: openSearchPanel },
  { key: "Mod-h", run: openReplacePanel },
  { mac: "Mod-Alt-f", run: openReplacePanel },
  { key: "F3", run: findNext, shift: findPrevious },
  { key: "Mod-g", run: findNext, shift: findPrevious },
  { key: "Escape", run: escape },
  { key: "Mod-Alt-Enter", run: replaceAllIfShown },
  withAlt("c", toggleOption("ignoreCase")),
  withAlt("w", toggleOption("wholeWord")),
  withAlt("r", toggleOption("regex")),
  withAlt("p", toggleOption("keepCase")),
  withAlt("l", toggleScope),
].map((binding) => ({ ...binding, scope: "editor search-panel" }));
