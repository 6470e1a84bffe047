// A ProseMirror view as the panel's editor.
import type { ResolvedPos } from "prosemirror-model";
import { type EditorState, PluginKey, type PluginView, TextSelection } from "prosemirror-state";
import type { DecorationSet, EditorView } from "prosemirror-view";
import type { BarEffect, DocumentFacts } from "../bar.js";
import type { Editor, LayerName, Mark, Replacement, Rows } from "../panel/editor.js";
import { libraryFrom } from "../panel/library.js";
import { firstQuery, type PanelConfig, type SearchQuery } from "../panel/query.js";
import { Search } from "../panel/search.js";
import type { Range } from "../types.js";
import { editsBetween } from "./edits.js";
import { FlatText } from "./flat-text.js";
import { Frame } from "./frame.js";
import { Painter, viewOf } from "./highlights.js";
import { prepare } from "./replacing.js";

export interface SearchConfig extends PanelConfig {
  /** Translations, by their English, such as `{ "$1 of $2": "$1 von $2" }`. */
  phrases?: Readonly<Record<string, string>>;
}

export const decorationsKey = new PluginKey<DecorationSet>("skipfind");

// A view makes its plugins' views anew whenever any plugin is added.
const lastSearches = new WeakMap<EditorView, { query: SearchQuery; rows: Rows }>();

export class Searcher implements PluginView, Editor {
  readonly search: Search;
  readonly #painter: Painter;
  #frame: Frame | null = null;
  // Null until it is first needed.
  #text: FlatText | null = null;
  #view: Range | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly config: SearchConfig,
  ) {
    const { query, rows } = lastSearches.get(view) ?? { query: firstQuery(config), rows: "none" };
    this.#painter = new Painter(view);
    this.search = new Search(this, query, rows, () => libraryFrom(config.wasm));
    this.store(query, rows);
  }

  update({ state }: EditorView, before: EditorState): void {
    const old = this.#text;
    if (old && old.doc !== state.doc) {
      this.#text = new FlatText(state.doc);
      this.#view = null;
      const { edits, isUndo } = editsBetween(old, this.#text);
      if (edits.length > 0) {
        this.#painter.edited();
        this.search.edited(edits, isUndo ? "undo" : "other");
      } else {
        this.search.driver.startPreparingAgain();
      }
    }
    if (state.doc !== before.doc || !state.selection.eq(before.selection))
      this.search.selectionChanged();
    this.search.form?.refresh();
  }

  destroy(): void {
    this.search.driver.destroy();
    this.#painter.destroy();
    this.#frame?.destroy();
  }

  text(): FlatText {
    return (this.#text ??= new FlatText(this.view.state.doc));
  }

  facts(): DocumentFacts {
    return {
      isReadOnly: !this.view.editable,
      hasSyntax: false,
      wantsCopies: true,
      wordCharacters: "",
      mostSelections: 1,
      mostSeparateChanges: 0,
      mostNewUnits: 2 ** 24,
    };
  }

  selections(): { ranges: Range[]; main: number } {
    const text = this.text();
    const offsetAt = (position: number): number => Math.min(text.offsetAt(position), text.length);
    // A selection of table cells has a range for each.
    const ranges = this.view.state.selection.ranges.map(({ $from, $to }) => ({
      from: offsetAt($from.pos),
      to: offsetAt($to.pos),
    }));
    return { ranges: ranges.sort((one, other) => one.from - other.from), main: 0 };
  }

  views(): Range[] {
    return [(this.#view ??= viewOf(this.view, this.text()))];
  }

  phrase(phrase: string, ...inserts: string[]): string {
    const { phrases = {} } = this.config;
    const translated = Object.hasOwn(phrases, phrase) ? (phrases[phrase] ?? phrase) : phrase;
    return translated.replace(
      /\$(\d?)/g,
      (sign, number: string) => inserts[Number(number || 1) - 1] ?? sign,
    );
  }

  store(query: SearchQuery, rows: Rows): void {
    lastSearches.set(this.view, { query, rows });
    if (rows !== "none") {
      this.#frame ??= new Frame(this.view, this.search, this.#moved.bind(this));
    } else {
      this.#frame?.destroy();
      this.#painter.destroy();
      this.#frame = this.#view = null;
    }
  }

  draw(layers: ReadonlyMap<LayerName, Mark[]>): void {
    const decorations = this.#painter.draw(this.text(), layers);
    if (decorations) this.view.dispatch(this.view.state.tr.setMeta(decorationsKey, decorations));
  }

  select({ from, to }: Range): void {
    const { view } = this;
    const resolve = (offset: number): ResolvedPos =>
      view.state.doc.resolve(this.text().positionAt(offset));
    view.dispatch(view.state.tr.setSelection(TextSelection.between(resolve(from), resolve(to))));
    this.keepMatchInView();
  }

  selectAll([only]: Range[]): void {
    if (only) this.select(only);
    this.view.focus();
  }

  prepare(changes: BarEffect["changes"], isOnAll: boolean): Generator<void, Replacement> {
    return prepare(this.view, this.text(), changes, isOnAll);
  }

  announce(status: string): void {
    this.#frame?.announce(status);
  }

  focus(): void {
    this.view.focus();
  }

  press(key: KeyboardEvent): boolean {
    return this.view.someProp("handleKeyDown", (handle) => handle(this.view, key)) === true;
  }

  // ProseMirror scrolls to its selection only while it has the focus, so a stand-in is scrolled to.
  keepMatchInView(): void {
    const { view } = this;
    const { from } = view.state.selection;
    const { node } = view.domAtPos(from);
    const around = node instanceof HTMLElement ? node : node.parentElement;
    const [match, box] = [view.coordsAtPos(from), around?.getBoundingClientRect()];
    if (!around || !box) return;
    const context = 3 * (match.bottom - match.top);
    const above = box.top - match.top + context + (this.#frame?.dom.offsetHeight ?? 0);
    const margins = [
      above,
      match.right - box.right,
      match.bottom - box.bottom + context,
      box.left - match.left,
    ];
    // An animation sets the margins with no change to the markup, which ProseMirror would undo.
    const scrollMargin = margins.map((margin) => `${String(margin)}px`).join(" ");
    const margined = around.animate([{ scrollMargin }, { scrollMargin }], 1000);
    around.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    margined.cancel();
    this.#moved(false);
  }

  #moved(isResized: boolean): void {
    if (!this.search.isOpen()) return;
    this.#view = null;
    if (isResized) this.#painter.drawTrack(this.text());
    else this.#painter.placeTrack();
    this.search.driver.wake();
  }
}
