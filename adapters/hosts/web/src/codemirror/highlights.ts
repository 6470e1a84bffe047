// The bar's layers, as decorations and as marks along the scroll bar.
import { type Range as Placed, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  Direction,
  EditorView,
  WidgetType,
} from "@codemirror/view";
import type { LayerName, Mark } from "../panel/editor.js";
import { classOf, fewEnough, Track } from "../panel/marks.js";
import type { Range } from "../types.js";
import { searchPanelOpen, searchState } from "./state.js";

// CodeMirror draws well beyond the screen. Past this many matches, only those on it are marked.
const mostMarksOffScreen = 300;

class Tick extends WidgetType {
  constructor(private readonly className: string) {
    super();
  }
  override eq(other: Tick): boolean {
    return other.className === this.className;
  }
  toDOM(view: EditorView): HTMLElement {
    const tick = view.dom.ownerDocument.createElement("span");
    tick.className = this.className;
    return tick;
  }
}

function decorated(mark: Mark, className: string): Placed<Decoration> {
  return mark.from === mark.to
    ? Decoration.widget({ widget: new Tick(className), side: 1 }).range(mark.from)
    : Decoration.mark({ class: className }).range(mark.from, mark.to);
}

type Shown = Record<Exclude<LayerName, "scrollBar">, DecorationSet>;
const nothing: Shown = {
  scope: Decoration.none,
  matches: Decoration.none,
  current: Decoration.none,
};
const show = StateEffect.define<Partial<Shown>>();

const shown = StateField.define<Shown>({
  create: () => nothing,
  update(sets, { state, changes, effects }) {
    if (!searchPanelOpen(state)) return nothing;
    if (!changes.empty) {
      const { scope, matches, current } = sets;
      sets = {
        scope: scope.map(changes),
        matches: matches.map(changes),
        current: current.map(changes),
      };
    }
    return effects.reduce(
      (all, effect) => (effect.is(show) ? { ...all, ...effect.value } : all),
      sets,
    );
  },
});

export const highlights = [
  shown,
  EditorView.decorations.from(shown, ({ matches, current }) => {
    const { value, from, to } = current.iter();
    if (!value) return matches;
    return matches.update({
      add: [value.range(from, to)],
      filter: (start, end) => start !== from || end !== to,
    });
  }),
  EditorView.decorations.from(shown, ({ scope }) => scope),
  EditorView.editorAttributes.from(searchState, ({ rows }): Record<string, string> =>
    rows === "none" ? {} : { class: "cm-skipfind-open" },
  ),
];

function onScreen(view: EditorView): Range {
  const box = view.scrollDOM.getBoundingClientRect();
  const bottom = Math.min(box.bottom, view.dom.ownerDocument.defaultView?.innerHeight ?? Infinity);
  const [start, end] =
    view.textDirection === Direction.LTR ? [box.left, box.right] : [box.right, box.left];
  return {
    from: view.posAtCoords({ x: start, y: Math.max(box.top, 0) }, false),
    to: view.posAtCoords({ x: end, y: bottom }, false),
  };
}

export class Painter {
  readonly #track = new Track();
  // The last that were drawn, while they still fit the text.
  #matches: readonly Mark[] = [];
  #scrollMarks: readonly Mark[] = [];
  #screen = "";
  #heights = "";

  constructor(private readonly view: EditorView) {}

  /** Whether scrolling can bring matches into view that were left unmarked. */
  get isClipping(): boolean {
    return this.#matches.length > mostMarksOffScreen;
  }

  edited(): void {
    this.#matches = this.#scrollMarks = [];
  }

  draw(layers: ReadonlyMap<LayerName, readonly Mark[]>): void {
    const sets: Partial<Shown> = {};
    for (const [layer, marks] of layers) {
      if (layer === "scrollBar") {
        this.#drawTrack(marks);
        continue;
      }
      const classFor = (mark: Mark): string =>
        layer === "scope" ? "cm-skipfind-scope" : classOf(mark, layer === "current");
      const drawn = layer === "matches" ? this.#clipped(marks) : marks;
      sets[layer] = Decoration.set(
        drawn.map((mark) => decorated(mark, classFor(mark))),
        true,
      );
    }
    if (Object.keys(sets).length > 0) this.view.dispatch({ effects: show.of(sets) });
  }

  /** Draws again what scrolling or a change of size has outdated. */
  refit(): void {
    if (this.#scrollMarks.length > 0 && this.#heights !== this.#heightsNow)
      this.#drawTrack(this.#scrollMarks);
    if (this.isClipping && this.#screen !== JSON.stringify(onScreen(this.view)))
      this.draw(new Map([["matches", this.#matches]]));
  }

  destroy(): void {
    this.#track.dom.remove();
  }

  #clipped(matches: readonly Mark[]): readonly Mark[] {
    this.#matches = matches;
    if (!this.isClipping) return matches;
    const screen = onScreen(this.view);
    this.#screen = JSON.stringify(screen);
    return fewEnough(matches.filter(({ from, to }) => to >= screen.from && from <= screen.to));
  }

  get #heightsNow(): string {
    const { contentHeight, scrollDOM } = this.view;
    return [contentHeight, scrollDOM.offsetTop, scrollDOM.clientHeight].join();
  }

  #drawTrack(marks: readonly Mark[]): void {
    const { view } = this;
    this.#scrollMarks = marks;
    this.#heights = this.#heightsNow;
    const height = Math.max(view.contentHeight, view.scrollDOM.clientHeight, 1);
    // Within a wrapped line or a fold, it goes by the share of the text.
    const placeOf = (offset: number): number => {
      const block = view.lineBlockAt(offset);
      return (block.top + (block.height * (offset - block.from)) / (block.length + 1)) / height;
    };
    this.#track.draw(marks, placeOf, view.scrollDOM.offsetTop, view.scrollDOM.clientHeight);
    if (marks.length === 0) this.destroy();
    else if (!this.#track.dom.isConnected) view.dom.append(this.#track.dom);
  }
}
