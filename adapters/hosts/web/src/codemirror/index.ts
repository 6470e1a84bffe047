import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap, type Panel, showPanel } from "@codemirror/view";
import { searchKeymap } from "./commands.js";
import { highlights } from "./highlights.js";
import { SearchPanel } from "./panel.js";
import { searcher } from "./plugin.js";
import { type SearchConfig, searchConfig, searchState } from "./state.js";
import { theme } from "./theme.js";

export {
  closeSearchPanel,
  findNext,
  findPrevious,
  openReplacePanel,
  openSearchPanel,
  replaceAll,
  replaceNext,
  searchKeymap,
  selectMatches,
} from "./commands.js";
export type { SearchOptions, SearchQuery } from "./query.js";
export { getSearchQuery, type SearchConfig, searchPanelOpen, setSearchQuery } from "./state.js";

function createPanel(view: EditorView): Panel {
  return new SearchPanel(view);
}

const shared = [
  searchState,
  searcher,
  showPanel.from(searchState, ({ rows }) => (rows === "none" ? null : createPanel)),
  Prec.low(highlights),
  // Ahead of basicSetup's keys, which would open CodeMirror's own panel.
  Prec.high(keymap.of(searchKeymap)),
  theme,
];

/** Find and replace for one editor, with its keys. */
export function skipfind(config: SearchConfig = {}): Extension {
  return [searchConfig.of(config), shared];
}
