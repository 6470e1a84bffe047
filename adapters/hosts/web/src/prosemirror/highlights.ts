// The bar's layers, as decorations and as marks along the scroll bar of whatever scrolls the editor.
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";
import type { LayerName, Mark } from "../bar-types.js";
import { attributesOf, fewEnough, type TextLayer, tick, Track } from "../panel/marks.js";
import type { Range } from "../types.js";
import type { FlatText } from "./flat-text.js";

/** Null for the page. */
function scrollerOf(dom: HTMLElement | null): HTMLElement | null {
  if (!dom || dom === dom.ownerDocument.body) return null;
  return /auto|scroll/.test(getComputedStyle(dom).overflowY) ? dom : scrollerOf(dom.parentElement);
}

function frameOf(view: EditorView): {
  top: number;
  right: number;
  height: number;
  scrolled: number;
  whole: number;
} {
  const page = view.dom.ownerDocument.documentElement;
  const scroller = scrollerOf(view.dom);
  const { top, left } = scroller?.getBoundingClientRect() ?? { top: 0, left: 0 };
  const { offsetWidth, clientHeight, scrollTop, scrollHeight } = scroller ?? page;
  const height = scroller ? clientHeight : innerHeight;
  return {
    top,
    right: scroller ? left + offsetWidth : page.clientWidth,
    height,
    scrolled: scrollTop,
    whole: Math.max(scrollHeight, height, 1),
  };
}

// ProseMirror goes through all the blocks before a position to find it, and a book has thousands.
function roughTopOf(view: EditorView, text: FlatText, offset: number): number {
  const { children } = view.dom;
  const { index, share } = text.blockAt(offset);
  const box =
    children.length === text.doc.childCount ? children[index]?.getBoundingClientRect() : null;
  if (box && box.height < innerHeight) return box.top + share * box.height;
  const position = text.shownAt({ from: offset, to: offset }).from;
  const { top, bottom } = view.coordsAtPos(position);
  if (top !== bottom) return top;
  // It is hidden, as in a closed details block, and so stands where the block does.
  let { node }: { node: Node | null } = view.domAtPos(position);
  while (node && !(node instanceof Element && node.getClientRects().length > 0))
    node = node.parentNode;
  return node?.getBoundingClientRect().top ?? top;
}

export function shownHeight(view: EditorView): number {
  return Math.min(frameOf(view).height, innerHeight);
}

/** What is on the screen, and half as much again on each side. */
export function viewOf(view: EditorView, text: FlatText): Range {
  const { top, height } = frameOf(view);
  const firstBelow = (y: number): number => {
    let [low, high] = [0, text.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (roughTopOf(view, text, middle) < y) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const [start, end] = [Math.max(top, 0), Math.min(top + height, innerHeight)];
  const from = firstBelow(start - innerHeight / 2);
  return { from, to: Math.max(firstBelow(end + innerHeight / 2), from) };
}

export class Painter {
  readonly #track = new Track();
  // The last that were drawn, while they still fit the text.
  readonly #layers = new Map<LayerName, readonly Mark[]>();

  constructor(private readonly view: EditorView) {}

  edited(): void {
    this.#layers.clear();
  }

  /** Null if the decorations stay as they are. */
  draw(text: FlatText, layers: ReadonlyMap<LayerName, readonly Mark[]>): DecorationSet | null {
    for (const [layer, marks] of layers) this.#layers.set(layer, marks);
    if (layers.has("scrollBar")) this.drawTrack(text);
    return layers.size === +layers.has("scrollBar") ? null : this.decorations(text);
  }

  drawTrack(text: FlatText): void {
    const marks = this.#layers.get("scrollBar");
    if (marks?.length === 0) this.#track.dom.replaceChildren();
    if (!marks?.length) return;
    const { top, height, scrolled, whole } = frameOf(this.view);
    const placeOf = (offset: number): number =>
      (roughTopOf(this.view, text, offset) - top + scrolled) / whole;
    this.#track.draw(marks, placeOf, top, height);
    this.placeTrack();
  }

  /** After scrolling, which may have moved what scrolls the editor. */
  placeTrack(): void {
    if (!this.#layers.get("scrollBar")?.length) return;
    const { top, right } = frameOf(this.view);
    const place = {
      position: "fixed",
      top: `${String(top)}px`,
      left: `${String(right - 6)}px`,
      right: "auto",
    };
    Object.assign(this.#track.dom.style, place);
    if (!this.#track.dom.isConnected) this.view.dom.after(this.#track.dom);
  }

  destroy(): void {
    this.#track.dom.remove();
  }

  decorations(text: FlatText): DecorationSet {
    const decorated = (layer: TextLayer, mark: Mark): Decoration => {
      const { from, to } = text.shownAt(mark);
      const { kind, atom } = text.runAt(mark.from);
      // Nor does the end of a block have any width.
      const isEmpty = from === to || (kind === "lineEnd" && !atom && mark.to - mark.from === 1);
      const attributes = attributesOf(mark, layer, isEmpty);
      if (isEmpty)
        return Decoration.widget(from, () => tick(attributes), { key: JSON.stringify(attributes) });
      const isOneAtom = atom && !atom.node.isLeaf && to === from + atom.node.nodeSize;
      return isOneAtom
        ? Decoration.node(from, to, attributes)
        : Decoration.inline(from, to, attributes);
    };
    const [scope = [], matches = [], current = []] = (["scope", "matches", "current"] as const).map(
      (layer) => this.#layers.get(layer),
    );
    const others = matches.filter(
      ({ from, to }) => !current.some((one) => one.from === from && one.to === to),
    );
    return DecorationSet.create(text.doc, [
      ...scope.map((mark) => decorated("scope", mark)),
      ...fewEnough(others).map((mark) => decorated("matches", mark)),
      ...current.map((mark) => decorated("current", mark)),
    ]);
  }
}
