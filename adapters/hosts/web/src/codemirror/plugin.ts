// A CodeMirror view as the panel's editor.
import { EditorSelection, EditorState, type StateEffect, type Text } from "@codemirror/state";
import {
  EditorView,
  type PluginValue,
  runScopeHandlers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { BarEffect, DocumentFacts, Edit } from "../bar.js";
import type { Editor, LayerName, Mark, Replacement, Rows, Syntax } from "../panel/editor.js";
import { libraryFrom } from "../panel/library.js";
import type { SearchQuery } from "../panel/query.js";
import { Search } from "../panel/search.js";
import type { Range } from "../types.js";
import { Painter } from "./highlights.js";
import { Folds, foldsIn, languageOf, loadLanguages, syntaxFrom } from "./language.js";
import { prepare, protectedRanges } from "./replacing.js";
import { searchConfig, searchState, storeSearch } from "./state.js";

// CodeMirror spends time on each selection at every key, and on each change of a transaction.
const mostSelections = 1000;
const mostSeparateChanges = 5000;
// More would come near the memory of a tab, once the history has the old text too.
const mostNewUnits = 2 ** 27;
// Kept in view above and below a match.
const contextLines = 3;

export class Searcher implements PluginValue, Editor {
  readonly search: Search;
  readonly #painter: Painter;
  readonly #folds = new Folds();
  readonly #sizes: ResizeObserver | null = null;
  #frame = 0;

  constructor(private readonly view: EditorView) {
    const { query, rows } = view.state.field(searchState);
    this.#painter = new Painter(view);
    this.search = new Search(this, query, rows, () => {
      const library = libraryFrom(view.state.facet(searchConfig).wasm);
      const languages = loadLanguages();
      return languages ? Promise.all([library, languages]).then(([loaded]) => loaded) : library;
    });
    // CodeMirror takes a change of size soon after an update for its own doing, and tells nobody.
    if (typeof ResizeObserver !== "function") return;
    this.#sizes = new ResizeObserver(() => {
      if (this.search.isOpen()) view.requestMeasure();
      this.refit();
    });
    this.#sizes.observe(view.scrollDOM);
  }

  update(update: ViewUpdate): void {
    const { search } = this;
    const { state, startState } = update;
    if (update.docChanged && search.driver.isStarted) {
      const edits: Edit[] = [];
      update.changes.iterChangedRanges((fromBefore, toBefore, from, to) => {
        edits.push({ from, removed: toBefore - fromBefore, inserted: to - from });
      }, true);
      this.#painter.edited();
      this.#folds.keep();
      const isBy = (event: string): boolean =>
        update.transactions.some((one) => one.isUserEvent(event));
      search.edited(edits, isBy("undo") ? "undo" : isBy("move.line") ? "move" : "other");
    }
    if (update.selectionSet || update.docChanged) search.selectionChanged();
    const { query } = state.field(searchState);
    if (query !== startState.field(searchState, false)?.query && query !== search.query)
      search.setQuery(query);
    if (update.transactions.some(({ reconfigured }) => reconfigured)) {
      if (languageOf(state) !== languageOf(startState))
        search.driver.send({ kind: "syntax", ranges: [], tags: [] });
      search.driver.wake();
    }
    if (state.readOnly !== startState.readOnly) search.form?.refresh();
    if (update.viewportChanged || update.viewportMoved) search.driver.wake();
    if (update.geometryChanged) this.refit();
  }

  /** In the next frame, since the layout cannot be read during an update. */
  refit(): void {
    if (!this.search.isOpen()) return;
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#painter.refit();
    });
  }

  destroy(): void {
    cancelAnimationFrame(this.#frame);
    this.#sizes?.disconnect();
    this.search.driver.destroy();
    this.#painter.destroy();
  }

  text(): Text {
    return this.view.state.doc;
  }

  facts(): DocumentFacts {
    const { state } = this.view;
    return {
      isReadOnly: state.readOnly,
      hasSyntax: languageOf(state) !== null,
      wantsCopies: state.facet(EditorState.lineSeparator) !== undefined,
      wordCharacters: state.languageDataAt<string>("wordChars", state.selection.main.head)[0] ?? "",
      mostSelections: state.facet(EditorState.allowMultipleSelections) ? mostSelections : 1,
      mostSeparateChanges,
      mostNewUnits,
    };
  }

  selections(): { ranges: Range[]; main: number } {
    const { ranges, mainIndex } = this.view.state.selection;
    return { ranges: [...ranges], main: mainIndex };
  }

  views(): readonly Range[] {
    return this.view.visibleRanges;
  }

  phrase(phrase: string, ...inserts: string[]): string {
    return this.view.state.phrase(phrase, ...inserts);
  }

  store(query: SearchQuery, rows: Rows): void {
    const stored = this.view.state.field(searchState, false);
    if (stored && (stored.query !== query || stored.rows !== rows))
      this.view.dispatch({ effects: storeSearch.of({ query, rows }) });
  }

  draw(layers: ReadonlyMap<LayerName, Mark[]>): void {
    this.#painter.draw(layers);
  }

  select(range: Range, supersedes: boolean): void {
    if (!supersedes) this.#folds.keep();
    this.view.dispatch({
      selection: { anchor: range.from, head: range.to },
      effects: [...this.#folds.reveal(this.view.state, range), this.#scrollTo(range)],
      userEvent: "select.search",
    });
  }

  selectAll(ranges: Range[]): void {
    const { view } = this;
    const nearest = ranges.findIndex(({ from }) => from >= view.state.selection.main.from);
    const selections = ranges.map(({ from, to }) => EditorSelection.range(from, to));
    view.dispatch({
      selection: EditorSelection.create(selections, Math.max(nearest, 0)),
      userEvent: "select.search.matches",
    });
    view.focus();
  }

  prepare(changes: BarEffect["changes"], isOnAll: boolean): Generator<void, Replacement> {
    return prepare(this.view, changes, isOnAll);
  }

  syntaxFrom(offset: number): Syntax {
    return syntaxFrom(this.view.state, offset);
  }

  landmarks(): Range[] {
    const { state } = this.view;
    const folds = foldsIn(state, { from: 0, to: state.doc.length });
    const edges = [...folds, ...state.selection.ranges].flatMap(({ from, to }) => [from, to]);
    return [...edges.map((edge) => ({ from: edge, to: edge })), ...protectedRanges(state)];
  }

  announce(status: string): void {
    const { state } = this.view;
    const { from, empty } = state.selection.main;
    let words = `${status.replace(/\.$/, "")}.`;
    if (!empty) {
      const context = 30;
      const line = state.doc.lineAt(from);
      const excerpt = state.sliceDoc(
        Math.max(line.from, from - context),
        Math.min(line.to, from + 2 * context),
      );
      words += ` ${excerpt} ${state.phrase("on line")} ${String(line.number)}.`;
    }
    this.view.dispatch({ effects: EditorView.announce.of(words) });
  }

  focus(): void {
    this.view.focus();
  }

  press(key: KeyboardEvent): boolean {
    return runScopeHandlers(this.view, key, "editor");
  }

  keepMatchInView(): void {
    this.view.dispatch({ effects: this.#scrollTo(this.view.state.selection.main) });
  }

  #scrollTo({ from, to }: Range): StateEffect<unknown> {
    const { scrollDOM, defaultLineHeight } = this.view;
    return EditorView.scrollIntoView(EditorSelection.range(to, from), {
      xMargin: scrollDOM.clientWidth / 8,
      yMargin: Math.min(contextLines * defaultLineHeight, scrollDOM.clientHeight / 3),
    });
  }
}

export const searcher = ViewPlugin.fromClass(Searcher, {
  eventObservers: {
    scroll() {
      this.refit();
    },
  },
});
