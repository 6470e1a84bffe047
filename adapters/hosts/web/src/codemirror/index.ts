import { type Extension, Prec } from "@codemirror/state";
import {
  EditorView,
  keymap,
  type Panel as ViewPanel,
  runScopeHandlers,
  showPanel,
} from "@codemirror/view";
import { withoutFieldMarks } from "../panel/field.js";
import { Panel } from "../panel/panel.js";
import { styles } from "../panel/styles.js";
import { searchKeymap } from "./commands.js";
import { highlights } from "./highlights.js";
import { searcher } from "./plugin.js";
import { type SearchConfig, searchConfig, searchState } from "./state.js";

export {
  closeSearchPanel,
  findNext,
  findPrevious,
  openMatchList,
  openReplacePanel,
  openSearchPanel,
  replaceAll,
  replaceNext,
  searchKeymap,
  selectMatches,
} from "./commands.js";
export type { SearchOptions, SearchQuery } from "../panel/query.js";
export { getSearchQuery, type SearchConfig, searchPanelOpen, setSearchQuery } from "./state.js";

function createPanel(view: EditorView): ViewPanel {
  const search = view.plugin(searcher)?.search;
  if (!search) return { dom: document.createElement("div") };
  const { top = false } = view.state.facet(searchConfig);
  const panel = new Panel(search, (event) => runScopeHandlers(view, event, "search-panel"), top);
  return { dom: panel.dom, top, destroy: panel.destroy.bind(panel) };
}

const theme = EditorView.baseTheme({
  ...styles,
  // basicSetup marks the copies of the selected text, which need not be matches.
  "&.cm-skipfind-open .cm-selectionMatch": {
    backgroundColor: "transparent !important",
    outline: "none !important",
  },
});

const unmarkedPaste = EditorView.domEventHandlers({
  paste(event, view) {
    const given = event.clipboardData?.getData("text/plain") ?? "";
    const pasted = withoutFieldMarks(given);
    if (pasted === given || view.state.readOnly) return false;
    view.dispatch(view.state.replaceSelection(pasted), { userEvent: "input.paste" });
    return true;
  },
});

const shared = [
  searchState,
  searcher,
  showPanel.from(searchState, ({ rows }) => (rows === "none" ? null : createPanel)),
  Prec.low(highlights),
  // Ahead of basicSetup's keys, which would open CodeMirror's own panel.
  Prec.high(keymap.of(searchKeymap)),
  unmarkedPaste,
  theme,
];

/** Find and replace for one editor, with its keys. */
export function skipfind(config: SearchConfig = {}): Extension {
  return [searchConfig.of(config), shared];
}
