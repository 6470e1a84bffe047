// Marks along the scroll bar, for a sample of all the matches.
import type { EditorView } from "@codemirror/view";
import type { Finder, HeldText } from "../index.js";
import { budget, type Steps, until } from "./steps.js";

// A mark is three pixels tall, so this many fill the scroll bar of most screens.
const mostMarks = 300;

export class ScrollMarks {
  readonly #track: HTMLElement;

  constructor(private readonly view: EditorView) {
    this.#track = view.dom.appendChild(view.dom.ownerDocument.createElement("div"));
    this.#track.className = "cm-skipfind-track";
    this.#track.setAttribute("aria-hidden", "true");
  }

  /** With the count done, each mark costs one short search. */
  *draw(finder: Finder, text: HeldText): Steps {
    const places: number[] = [];
    for (let from = 0; from <= text.length;) {
      const hit = yield* until(() => finder.next(text, from, budget));
      if (!hit) break;
      const place = this.#placeOf(hit.from);
      places.push(place);
      from = Math.max(this.#offsetAt(place + 1 / mostMarks), hit.from + 1);
      yield;
    }
    const { scrollDOM, dom } = this.view;
    this.#track.style.top = `${String(scrollDOM.offsetTop)}px`;
    this.#track.style.height = `${String(scrollDOM.clientHeight)}px`;
    this.#track.replaceChildren(
      ...places.map((place) => {
        const mark = dom.ownerDocument.createElement("div");
        mark.style.top = `${(100 * place).toFixed(2)}%`;
        return mark;
      }),
    );
  }

  destroy(): void {
    this.#track.remove();
  }

  get #height(): number {
    return Math.max(this.view.contentHeight, this.view.scrollDOM.clientHeight, 1);
  }

  // From 0 to 1. Within a wrapped line or a fold, it goes by the share of the text.
  #placeOf(offset: number): number {
    const block = this.view.lineBlockAt(offset);
    return (block.top + (block.height * (offset - block.from)) / (block.length + 1)) / this.#height;
  }

  #offsetAt(place: number): number {
    const top = place * this.#height;
    const block = this.view.lineBlockAtHeight(top);
    return block.from + Math.ceil(((block.length + 1) * (top - block.top)) / (block.height || 1));
  }
}
