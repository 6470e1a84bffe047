// The list of matches. Only the rows that are on the screen exist, so it may have millions.
import type { BarState, Row } from "../bar-types.js";
import { element } from "./dom.js";
import type { Search } from "./search.js";
import { rowHeight } from "./styles.js";

// No browser lays out twice this. In a longer list, a pixel of scrolling stands for more.
const mostPixels = 8_000_000;

let listsMade = 0;

class RowView {
  readonly box = element("input", {
    type: "checkbox",
    form: "",
    tabindex: "-1",
    "aria-hidden": "true",
  });
  readonly #place = element("span", { class: "cm-skipfind-place" });
  readonly #excerpt = element("span", { class: "cm-skipfind-excerpt", dir: "auto" });
  readonly dom = element("div", { role: "option" }, this.box, this.#place, this.#excerpt);
  row: Row | undefined;

  show(row: Row | undefined, { rowCount, currentRow }: BarState): void {
    this.dom.hidden = !row;
    this.box.checked = row?.isTicked ?? false;
    this.dom.setAttribute("aria-selected", String(row?.index === currentRow));
    this.dom.setAttribute("aria-setsize", String(rowCount));
    if (row === this.row) return;
    this.row = row;
    if (!row) return;
    this.dom.setAttribute("aria-posinset", String(row.index + 1));
    this.dom.setAttribute("aria-checked", String(row.isTicked));
    this.dom.style.setProperty("--skipfind-colour", row.colour);
    this.#place.textContent = `${String(row.line)}:${String(row.column)}`;
    const newText = row.isTicked ? row.newText : null;
    this.#excerpt.replaceChildren(
      element("span", { class: "cm-skipfind-before" }, element("span", {}, row.before)),
      element(newText === null ? "mark" : "del", {}, row.match),
      newText ? element("ins", {}, newText) : "",
      element("span", { class: "cm-skipfind-after" }, row.after),
    );
  }
}

export class List {
  // It stays put while the spacer behind it scrolls.
  readonly #page = element("div", { class: "cm-skipfind-page", role: "none" });
  readonly #spacer = element("div", { role: "none" }, this.#page);
  readonly dom = element(
    "div",
    { class: "cm-skipfind-list", role: "listbox", tabindex: "0", hidden: "" },
    this.#spacer,
  );
  readonly #id = `cm-skipfind-list-${String(listsMade++)}`;
  #views: RowView[] = [];
  #count = 0;
  #current: number | null = null;
  // The row at the top. It has a fraction, so that small turns of the wheel add up.
  #first = 0;
  #scrolledTo = 0;
  #asked = "";

  constructor(
    private readonly search: Search,
    label: string,
  ) {
    this.dom.setAttribute("aria-label", label);
    this.dom.addEventListener("scroll", () => {
      const { scrollTop } = this.dom;
      if (scrollTop === this.#scrolledTo) return;
      this.#scrolledTo = scrollTop;
      this.#first = Math.min(scrollTop / this.#scrollRange, 1) * this.#lastFirst;
      this.#askForRows();
    });
    this.dom.addEventListener(
      "wheel",
      (event) => {
        if (this.#count * rowHeight <= mostPixels || event.ctrlKey) return;
        event.preventDefault();
        const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
        this.#scrollTo(this.#first + event.deltaY / (isInPixels ? rowHeight : 1));
      },
      { passive: false },
    );
  }

  /** Gives it as many whole rows as fit in so many pixels. */
  resize(pixels: number): void {
    const count = Math.max(Math.floor(pixels / rowHeight), 2);
    if (count === this.#views.length) return;
    this.dom.style.height = `${String(count * rowHeight)}px`;
    this.#views = Array.from({ length: count }, (_, index) => this.#rowView(index));
    this.#page.replaceChildren(...this.#views.map(({ dom }) => dom));
    this.#count = -1;
  }

  show(state: BarState): void {
    if (this.dom.hidden) {
      this.#asked = "";
      this.#count = -1;
      return;
    }
    const { rowCount, currentRow } = state;
    const hasMoved = currentRow !== null && currentRow !== this.#current;
    if (rowCount !== this.#count || hasMoved) {
      this.#count = rowCount;
      this.#spacer.style.height = `${String(Math.min(rowCount * rowHeight, mostPixels))}px`;
      const firstToShowIt = hasMoved ? currentRow - this.#views.length + 1 : 0;
      this.#scrollTo(
        Math.min(Math.max(this.#first, firstToShowIt), hasMoved ? currentRow : Infinity),
      );
    }
    this.#current = currentRow;
    for (const [index, view] of this.#views.entries()) view.show(this.search.listed[index], state);
    const active = this.#views.find(({ row }) => row?.index === currentRow);
    if (active) this.dom.setAttribute("aria-activedescendant", active.dom.id);
    else this.dom.removeAttribute("aria-activedescendant");
  }

  get #lastFirst(): number {
    return Math.max(this.#count - this.#views.length, 0);
  }

  get #scrollRange(): number {
    return Math.max(
      Math.min(this.#count * rowHeight, mostPixels) - this.#views.length * rowHeight,
      1,
    );
  }

  #scrollTo(first: number): void {
    this.#first = Math.min(Math.max(first, 0), this.#lastFirst);
    this.dom.scrollTop = (this.#first / (this.#lastFirst || 1)) * this.#scrollRange;
    this.#scrolledTo = this.dom.scrollTop;
    this.#askForRows();
  }

  #askForRows(): void {
    const [first, count] = [Math.round(this.#first), this.#views.length];
    if (this.#asked === [first, count].join()) return;
    this.#asked = [first, count].join();
    this.search.driver.use((bar) => {
      bar.viewedRows(first, count);
    });
  }

  #rowView(index: number): RowView {
    const view = new RowView();
    view.dom.id = `${this.#id}-${String(index)}`;
    view.dom.addEventListener("click", ({ target }) => {
      const { row } = view;
      if (!row) return;
      this.dom.focus({ preventScroll: true });
      this.search.act((bar) => {
        if (target === view.box) bar.tickRow(row.index, !row.isTicked);
        else bar.goToRow(row.index);
      });
    });
    return view;
  }
}
