// A ProseMirror view as the panel's editor.
import {
  type EditorState,
  NodeSelection,
  type PluginView,
  type Selection,
  TextSelection,
} from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import type { DocumentFacts, LayerName, Mark } from "../bar-types.js";
import type { Editor, Replacing, Rows } from "../panel/editor.js";
import { libraryFrom } from "../panel/library.js";
import { inShortRanges } from "../panel/marks.js";
import { firstQuery, type PanelConfig, type SearchQuery } from "../panel/query.js";
import { Search } from "../panel/search.js";
import type { Range } from "../types.js";
import { drawnKey, revealing, withHighlights } from "./decorations.js";
import { stagesBetween } from "./edits.js";
import { FlatText } from "./flat-text.js";
import { addStyles, Frame } from "./frame.js";
import { Painter, shownHeight, viewOf } from "./highlights.js";
import { Changes } from "./replacing.js";

export interface SearchConfig extends PanelConfig {
  /** Translations, by their English, such as `{ "$1 of $2": "$1 von $2" }`. */
  phrases?: Readonly<Record<string, string>>;
}

export class Searcher implements PluginView, Editor {
  readonly search: Search;
  readonly #painter: Painter;
  #frame: Frame | null = null;
  // Null until it is first needed.
  #text: FlatText | null = null;
  #view: Range | null = null;
  // A match inside a mention or a footnote is selected as the whole of that.
  #selected: { selection: Selection; match: Range } | null = null;

  constructor(
    private readonly view: EditorView,
    readonly config: SearchConfig,
  ) {
    this.#painter = new Painter(view);
    this.search = new Search(this, firstQuery(config), "none", () => libraryFrom(config.wasm));
  }

  update({ state }: EditorView, before: EditorState): void {
    if (this.#text && this.#text.doc !== state.doc)
      this.#follow(this.#text, new FlatText(state.doc));
    if (state.doc !== before.doc || !state.selection.eq(before.selection))
      this.search.selectionChanged();
    this.search.form?.refresh();
  }

  /** The view has a state with other plugins, or one that was made afresh and so has no highlights. */
  resume(): void {
    const { view } = this;
    if (this.#text && this.#text.doc !== view.state.doc)
      this.#follow(this.#text, new FlatText(view.state.doc));
    this.search.selectionChanged();
    this.#redraw();
  }

  destroy(): void {
    this.search.driver.destroy();
    this.#painter.destroy();
    this.#frame?.destroy();
  }

  get content(): HTMLElement {
    return this.view.dom;
  }

  text(): FlatText {
    return (this.#text ??= new FlatText(this.view.state.doc));
  }

  facts(): DocumentFacts {
    return {
      isReadOnly: !this.view.editable,
      hasSyntax: false,
      language: "",
      wantsCopies: true,
      isRichText: true,
      wordCharacters: "",
      mostSelections: 1,
      mostNewUnits: 2 ** 24,
    };
  }

  selections(): { ranges: Range[]; main: number } {
    if (this.#selected?.selection.eq(this.view.state.selection))
      return { ranges: [this.#selected.match], main: 0 };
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
    return inShortRanges([(this.#view ??= viewOf(this.view, this.text()))]);
  }

  textHeight(): number {
    return shownHeight(this.view) - (this.#frame?.dom.offsetHeight ?? 0);
  }

  phrase(phrase: string, ...inserts: string[]): string {
    const { phrases = {} } = this.config;
    const translated = Object.hasOwn(phrases, phrase) ? (phrases[phrase] ?? phrase) : phrase;
    return translated.replace(
      /\$(\d?)/g,
      (sign, number: string) => inserts[Number(number || 1) - 1] ?? sign,
    );
  }

  store(_query: SearchQuery, rows: Rows): void {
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
    if (decorations) this.view.dispatch(withHighlights(this.view.state.tr, decorations));
  }

  select(match: Range): void {
    const { view } = this;
    const { doc, tr } = view.state;
    const { from, to } = this.text().shownAt(match);
    const { atom } = this.text().runAt(match.from);
    // Selecting a footnote is what shows its text.
    const isInAtom =
      atom && !atom.node.isLeaf && atom.position === from && to === from + atom.node.nodeSize;
    const selection = isInAtom
      ? NodeSelection.create(doc, from)
      : TextSelection.between(doc.resolve(from), doc.resolve(to));
    this.#selected = { selection, match };
    addStyles(view);
    view.dispatch(revealing(view, tr.setSelection(selection)));
    if (view.isDestroyed) return;
    this.search.selectionChanged();
    this.keepMatchInView();
  }

  selectAll([only]: Range[]): void {
    if (only) this.select(only);
    this.view.focus();
  }

  beginReplacing(isOnAll: boolean): Replacing {
    return new Changes(this.view, this.text(), isOnAll);
  }

  announce(status: string): void {
    this.#frame?.announce(status);
  }

  focus(): void {
    this.view.focus();
  }

  press(key: KeyboardEvent): void {
    this.view.someProp("handleKeyDown", (handle) => handle(this.view, key));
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

  #follow(old: FlatText, now: FlatText): void {
    const { driver } = this.search;
    const stages = stagesBetween(old, now.doc);
    this.#text = now;
    this.#view = this.#selected = null;
    // Steps that leave the text as it was can still cost it its highlights, and the bar sees no edit.
    if (stages?.some(({ edits }) => edits.length > 0) ?? !old.doc.eq(now.doc))
      this.#painter.edited();
    else this.#redraw();
    if (!stages && !old.doc.eq(now.doc)) driver.reloaded();
    for (const { edits, text, cause, moves } of stages ?? [])
      driver.edited(edits, text, cause, moves);
  }

  // A moment later, since a view cannot take a transaction during its update.
  #redraw(): void {
    const { view } = this;
    queueMicrotask(() => {
      if (view.isDestroyed || !this.search.isOpen() || !drawnKey.get(view.state)) return;
      view.dispatch(withHighlights(view.state.tr, this.#painter.decorations(this.text())));
    });
  }

  #moved(isResized: boolean): void {
    if (!this.search.isOpen()) return;
    this.#view = null;
    if (isResized) this.#painter.drawTrack(this.text());
    else this.#painter.placeTrack();
    this.search.driver.wake();
  }
}
