// The commands, named as in @codemirror/search. One that searches returns at once, and its effect
// follows as soon as the match is found.
import type { Command, KeyBinding } from "@codemirror/view";
import type { Command as BarCommand } from "../bar-types.js";
import type { Search } from "../panel/search.js";
import { searcher } from "./plugin.js";

/** A command that does nothing in an editor without the extension. */
function command(run: (search: Search) => boolean): Command {
  return (view) => {
    const own = view.plugin(searcher);
    return own !== null && run(own.search);
  };
}

function opener(rows: "find" | "replace"): Command {
  return command((search) => {
    search.open(rows);
    return true;
  });
}

function runner(kind: BarCommand): Command {
  return command((search) => {
    search.run(kind);
    return !(kind.startsWith("replace") && search.editor.facts().isReadOnly);
  });
}

export const openSearchPanel = opener("find");
export const openReplacePanel = opener("replace");
export const openMatchList = command((search) => {
  search.openList();
  return true;
});
export const closeSearchPanel = command((search) => {
  if (!search.isOpen()) return false;
  search.close();
  return true;
});

export const findNext = runner("next");
export const findPrevious = runner("previous");
export const replaceNext = runner("replace");
export const replaceAll = runner("replace_all");
export const selectMatches = runner("select_all");

export const searchKeymap: readonly KeyBinding[] = [
  { any: (view, event) => view.plugin(searcher)?.search.key(event, "editor") ?? false },
];
