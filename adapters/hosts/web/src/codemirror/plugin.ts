// A CodeMirror view as the panel's editor.
import { EditorSelection, EditorState, type StateEffect, type Text } from "@codemirror/state";
import {
  EditorView,
  type PluginValue,
  runScopeHandlers,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { DocumentFacts, LayerName, Mark, Syntax } from "../bar-types.js";
import type { Editor, Replacing, Rows } from "../panel/editor.js";
import { libraryFrom } from "../panel/library.js";
import type { SearchQuery } from "../panel/query.js";
import { Search } from "../panel/search.js";
import type { Range } from "../types.js";
import { causeOf, editsOf, movesOf } from "./edits.js";
import { Painter } from "./highlights.js";
import { Folds, languageName, languageOf, loadLanguages } from "./language.js";
import { Changes } from "./replacing.js";
import { nearScreen } from "./screen.js";
import { searchConfig, searchState, storeSearch } from "./state.js";
import { SyntaxReader } from "./syntax.js";

// CodeMirror spends time on each selection at every key.
const mostSelections = 1000;
// More would come near the memory of a tab, once the history has the old text too.
const mostNewUnits = 2 ** 27;
// Kept in view above and below a match.
const contextLines = 3;

export class Searcher implements PluginValue, Editor {
  readonly search: Search;
  readonly #painter: Painter;
  readonly #folds = new Folds();
  readonly #sizes: ResizeObserver | null = null;
  readonly #syntax = new SyntaxReader();
  #views: readonly Range[] | null = null;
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
    for (const transaction of update.transactions) {
      if (!transaction.docChanged || !search.driver.isStarted) continue;
      this.#painter.edited();
      this.#folds.keep();
      const edits = editsOf(transaction.changes);
      search.driver.edited(
        edits,
        transaction.newDoc,
        causeOf(transaction),
        movesOf(transaction, edits),
      );
    }
    if (update.selectionSet || update.docChanged) search.selectionChanged();
    const { query } = state.field(searchState);
    if (query !== startState.field(searchState, false)?.query && query !== search.query)
      search.setQuery(query);
    if (update.transactions.some(({ reconfigured }) => reconfigured)) {
      if (languageOf(state) !== languageOf(startState)) {
        search.driver.use((bar) => {
          bar.syntaxChanged();
        });
      }
      search.driver.wake();
    }
    if (state.readOnly !== startState.readOnly) search.form?.refresh();
    if (update.viewportChanged || update.viewportMoved || update.geometryChanged) this.refit();
  }

  /** Later, since the layout cannot be read during an update. */
  refit(): void {
    this.#views = null;
    if (!this.search.isOpen()) return;
    this.search.driver.wake();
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

  get content(): HTMLElement {
    return this.view.contentDOM;
  }

  text(): Text {
    return this.view.state.doc;
  }

  facts(): DocumentFacts {
    const { state } = this.view;
    return {
      isReadOnly: state.readOnly,
      hasSyntax: languageOf(state) !== null,
      language: languageName(state),
      wantsCopies: state.facet(EditorState.lineSeparator) !== undefined,
      isRichText: false,
      wordCharacters: state.languageDataAt<string>("wordChars", state.selection.main.head)[0] ?? "",
      mostSelections: state.facet(EditorState.allowMultipleSelections) ? mostSelections : 1,
      mostNewUnits,
    };
  }

  selections(): { ranges: readonly Range[]; main: number } {
    const { ranges, mainIndex } = this.view.state.selection;
    // CodeMirror turns a range inside out when the text around it is replaced.
    return {
      ranges: ranges.map(({ from, to }) => ({ from: Math.min(from, to), to })),
      main: mainIndex,
    };
  }

  views(): readonly Range[] {
    return (this.#views ??= nearScreen(this.view));
  }

  textHeight(): number {
    return this.view.scrollDOM.clientHeight;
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

  beginReplacing(isOnAll: boolean): Replacing {
    return new Changes(this.view, isOnAll);
  }

  syntaxFrom(offset: number): Syntax {
    return this.#syntax.read(this.view.state, offset);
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

  press(key: KeyboardEvent): void {
    runScopeHandlers(this.view, key, "editor");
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
