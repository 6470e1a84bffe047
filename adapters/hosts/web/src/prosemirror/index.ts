import { type Command, Plugin, type PluginView } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import type { Command as BarCommand } from "../bar-types.js";
import { withoutFieldMarks } from "../panel/field.js";
import { changed, type SearchQuery } from "../panel/query.js";
import type { Search } from "../panel/search.js";
import { type Drawn, drawnAfter, drawnKey, nothingDrawn } from "./decorations.js";
import { type SearchConfig, Searcher } from "./editor.js";
import { remember } from "./edits.js";

export type { SearchOptions, SearchQuery } from "../panel/query.js";
export type { SearchConfig } from "./editor.js";
export { ReplaceManyStep } from "./many-step.js";

const searchers = new WeakMap<EditorView, Searcher>();
const detached = new WeakSet<Searcher>();

// A view destroys its plugins' views and makes them anew whenever any plugin is added, which must
// not cost the user the scope or the focus. So a searcher is destroyed only a moment later.
function attach(view: EditorView, config: SearchConfig): PluginView {
  const last = searchers.get(view);
  const own = last?.config === config && detached.delete(last) ? last : new Searcher(view, config);
  searchers.set(view, own);
  if (own === last) own.resume();
  return {
    update: own.update.bind(own),
    destroy() {
      detached.add(own);
      queueMicrotask(() => {
        if (!detached.delete(own)) return;
        own.destroy();
        if (searchers.get(view) === own) searchers.delete(view);
      });
    },
  };
}

function takeKey(view: EditorView, event: KeyboardEvent): boolean {
  return searchers.get(view)?.search.key(event, "editor") ?? false;
}

/** Find and replace for one editor, with its keys. Put it before any plugin that binds the same. */
export function skipfind(config: SearchConfig = {}): Plugin {
  return new Plugin<Drawn>({
    key: drawnKey,
    state: {
      init: () => nothingDrawn,
      apply(transaction, drawn) {
        remember(transaction);
        return drawnAfter(transaction, drawn);
      },
    },
    props: {
      decorations: (state) => drawnKey.getState(state)?.all,
      handleKeyDown: takeKey,
      transformPastedText: withoutFieldMarks,
      handleDOMEvents: {
        // ProseMirror passes on no key in a read-only view.
        keydown(view, event) {
          const isTaken = !view.editable && takeKey(view, event);
          if (isTaken) event.preventDefault();
          return isTaken;
        },
      },
    },
    view: (view) => attach(view, config),
  });
}

function command(run: (search: Search) => void): Command {
  return (_state, dispatch, view) => {
    const search = view && searchers.get(view)?.search;
    if (search && dispatch) run(search);
    return search !== undefined;
  };
}

export const openSearchPanel = command((search) => {
  search.open("find");
});
export const openReplacePanel = command((search) => {
  search.open("replace");
});
export const openMatchList = command((search) => {
  search.openList();
});
export const closeSearchPanel = command((search) => {
  search.close();
});

// Each returns at once, and its transaction follows when the match is found.
const runner = (kind: BarCommand): Command =>
  command((search) => {
    search.run(kind);
  });
export const findNext = runner("next");
export const findPrevious = runner("previous");
export const replaceNext = runner("replace");
export const replaceAll = runner("replace_all");

/** Changes the needle, the replacement or some of the options. What it leaves out stays. */
export function setSearchQuery(change: Partial<SearchQuery>): Command {
  return command((search) => {
    search.setQuery(changed(search.query, change));
  });
}
