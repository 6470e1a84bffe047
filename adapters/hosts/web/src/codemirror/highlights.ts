// The bar's layers, as decorations and as marks along the scroll bar.
import { type Range as Placed, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { LayerName, Mark } from "../bar-types.js";
import { attributesOf, fewEnough, type TextLayer, tick, Track } from "../panel/marks.js";
import { searchPanelOpen, searchState } from "./state.js";

class Tick extends WidgetType {
  constructor(private readonly attributes: { class: string; style: string }) {
    super();
  }
  override eq({ attributes }: Tick): boolean {
    return attributes.class === this.attributes.class && attributes.style === this.attributes.style;
  }
  toDOM(): HTMLElement {
    return tick(this.attributes);
  }
}

function decorated(mark: Mark, layer: TextLayer): Placed<Decoration> {
  const attributes = attributesOf(mark, layer, mark.from === mark.to);
  return mark.from === mark.to
    ? Decoration.widget({ widget: new Tick(attributes), side: 1 }).range(mark.from)
    : Decoration.mark({ attributes }).range(mark.from, mark.to);
}

type Shown = Record<TextLayer, DecorationSet>;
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
  // What comes first is drawn innermost, and so on top.
  EditorView.decorations.from(shown, ({ current }) => current),
  EditorView.decorations.from(shown, ({ matches, current }) => {
    const { value, from, to } = current.iter();
    if (!value) return matches;
    return matches.update({ filter: (start, end) => start !== from || end !== to });
  }),
  EditorView.decorations.from(shown, ({ scope }) => scope),
  EditorView.editorAttributes.from(searchState, ({ rows }): Record<string, string> =>
    rows === "none" ? {} : { class: "cm-skipfind-open" },
  ),
];

export class Painter {
  readonly #track = new Track();
  // The last that were drawn, while they still fit the text.
  #scrollMarks: readonly Mark[] = [];
  #heights = "";

  constructor(private readonly view: EditorView) {}

  edited(): void {
    this.#scrollMarks = [];
  }

  draw(layers: ReadonlyMap<LayerName, readonly Mark[]>): void {
    const sets: Partial<Shown> = {};
    for (const [layer, marks] of layers) {
      if (layer === "scrollBar") this.#drawTrack(marks);
      else
        sets[layer] = Decoration.set(
          fewEnough(marks).map((mark) => decorated(mark, layer)),
          true,
        );
    }
    if (Object.keys(sets).length > 0) this.view.dispatch({ effects: show.of(sets) });
  }

  /** Draws again what a change of size has outdated. */
  refit(): void {
    if (this.#scrollMarks.length > 0 && this.#heights !== this.#heightsNow)
      this.#drawTrack(this.#scrollMarks);
  }

  destroy(): void {
    this.#track.dom.remove();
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
