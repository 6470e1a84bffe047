// The panel's layout and focus. Its fields are there at once, and its buttons once the library has
// loaded, since their words come from there.
import type { Bar } from "../bar.js";
import type { FieldName, Place } from "../bar-types.js";
import { Controls } from "./controls.js";
import { element } from "./dom.js";
import { Field } from "./field.js";
import { keyOf } from "./keys.js";
import { List } from "./list.js";
import { Menu } from "./menu.js";
import type { Form, Search } from "./search.js";
import { StatusLine } from "./status-line.js";

const fieldNames = ["search", "replace"] as const;
const keepCase = 5;

const outlines = {
  right: "M6 3l5 5-5 5",
  up: "M8 13V3M3.5 7.5L8 3l4.5 4.5",
  down: "M8 3v10M3.5 8.5L8 13l4.5-4.5",
  lines: "M2.5 4h.1M6 4h8M2.5 8h.1M6 8h8M2.5 12h.1M6 12h8",
  sliders: "M2 5h12M2 11h12M6 2.5v5M10 8.5v5",
  cross: "M4 4l8 8M12 4l-8 8",
};

function canTakeFocus(control: Element): boolean {
  return !control.matches(":disabled, [tabindex='-1']") && control.closest("[hidden]") === null;
}

export class Panel implements Form {
  readonly dom = element("div", { class: "cm-skipfind", role: "search" });
  readonly #fields: Record<FieldName, Field>;
  readonly #status: StatusLine;
  readonly #slot: HTMLElement;
  readonly #replaceRow: HTMLElement;
  // It holds the menu or the list, and takes its height from the text.
  readonly #drawer = element("div", { class: "cm-skipfind-drawer", hidden: "" });
  readonly #listening = new AbortController();
  #parts: { controls: Controls; menu: Menu; more: HTMLElement; list: List } | null = null;
  #frame = 0;

  /** `runBinding` tries the application's own keys. */
  constructor(
    private readonly search: Search,
    private readonly runBinding: (event: KeyboardEvent) => boolean,
    isOnTop: boolean,
  ) {
    this.#status = new StatusLine(this.dom, isOnTop, () => {
      // A user who is at work in the text may have scrolled away on purpose.
      if (this.dom.matches(":focus-within")) search.editor.keepMatchInView();
    });
    this.#fields = {
      search: this.#field("search", "Find"),
      replace: this.#field("replace", "Replace with"),
    };
    this.#fields.search.input.setAttribute("main-field", "true");
    this.#slot = element("span", { class: "cm-skipfind-slot" }, this.#status.line);
    const findRow = element(
      "div",
      { class: "cm-skipfind-row" },
      this.#fields.search.input,
      this.#slot,
    );
    this.#replaceRow = element(
      "div",
      { class: "cm-skipfind-row cm-skipfind-replace" },
      this.#fields.replace.input,
    );
    this.dom.append(findRow, this.#replaceRow, this.#drawer, this.#status.note);
    this.dom.addEventListener("keydown", (event) => {
      if (this.#onKey(event)) event.preventDefault();
    });
    addEventListener("resize", this.#refit.bind(this), { signal: this.#listening.signal });
    search.form = this;
    this.refresh();
  }

  destroy(): void {
    cancelAnimationFrame(this.#frame);
    this.#listening.abort();
    this.#status.destroy();
    if (this.search.form === this) this.search.form = null;
  }

  focus(place: Place): void {
    if (place === "list") {
      this.#showMenu(false);
      this.#parts?.list.dom.focus({ preventScroll: true });
    } else if (place === "search" || place === "replace") {
      this.#fields[place].input.focus();
      this.#fields[place].input.select();
    }
  }

  refresh(): void {
    const { display, query, rows, driver } = this.search;
    const focused = this.dom.querySelector(":focus");
    for (const name of fieldNames) {
      this.#fields[name].value = query[name];
      this.#fields[name].showAsCode(query.options.regex === true);
      this.#fields[name].input.setAttribute("aria-invalid", String(name === display.atFault));
    }
    if (this.#replaceRow.hidden !== (rows !== "replace")) this.#refit();
    this.#replaceRow.hidden = rows !== "replace";
    if (driver.bar && display.state)
      (this.#parts ??= this.#furnish(driver.bar)).controls.refresh(display.state);
    this.#status.show(display.status);
    if (focused && !canTakeFocus(focused)) this.#fields.search.input.focus();
  }

  #field(name: FieldName, label: string): Field {
    const field: Field = new Field(name, () => {
      this.search.type(name, field.value);
    });
    field.label = this.search.editor.phrase(label);
    return field;
  }

  #furnish(bar: Bar): { controls: Controls; menu: Menu; more: HTMLElement; list: List } {
    const controls = new Controls(this.search, bar);
    const menu = new Menu(controls, this.#showMenu.bind(this, false));
    const list = new List(this.search, controls.labelOf("toggleList"));
    const toggleMenu = (): void => {
      this.#showMenu(menu.dom.hidden);
    };
    const more = controls.button(bar.wordsOf("menu"), toggleMenu, outlines.sliders);
    more.className = "cm-skipfind-more";
    const badge = more.appendChild(element("sup"));
    controls.follow((state) => {
      more.setAttribute("aria-expanded", String(!menu.dom.hidden));
      const count = String(menu.show(state) || "");
      if (badge.textContent !== count) badge.textContent = count;
      list.dom.hidden = !state.hasList || !menu.dom.hidden;
      const wasHidden = this.#drawer.hidden;
      this.#drawer.hidden = list.dom.hidden && menu.dom.hidden;
      if (wasHidden && !this.#drawer.hidden) this.#refit();
      list.show(state);
    });
    this.#furnishFindRow(controls, more);
    this.#furnishReplaceRow(controls);
    this.#drawer.append(menu.dom, list.dom);
    return { controls, menu, more, list };
  }

  #furnishFindRow(controls: Controls, more: HTMLElement): void {
    const expander = controls.command("toggleReplaceRow", outlines.right);
    expander.className = "cm-skipfind-expander";
    const lister = controls.command("toggleList", outlines.lines);
    const [searchAnyway, acceptNearMiss] = [
      controls.command("searchAnyway"),
      controls.command("acceptNearMiss"),
    ];
    controls.follow((state) => {
      expander.setAttribute("aria-expanded", String(state.hasReplaceRow));
      lister.setAttribute("aria-pressed", String(state.hasList));
      searchAnyway.hidden = !state.offersSearchAnyway;
      acceptNearMiss.hidden = !state.offersNearMiss;
    });
    const toggles = controls.bar.options
      .filter(({ label, number }) => label !== "" && number !== keepCase)
      .map((option) => controls.toggle(option));
    const { input } = this.#fields.search;
    input.before(expander);
    input.after(controls.command("previous", outlines.up), controls.command("next", outlines.down));
    this.#slot.append(searchAnyway, acceptNearMiss);
    this.#slot.after(
      element(
        "span",
        { class: "cm-skipfind-toggles" },
        ...toggles,
        lister,
        more,
        controls.command("close", outlines.cross),
      ),
    );
  }

  #furnishReplaceRow(controls: Controls): void {
    const buttons = [controls.command("replace"), controls.command("replaceAll")];
    const toggles = controls.bar.options
      .filter(({ number }) => number === keepCase)
      .map((option) => controls.toggle(option));
    const newText = element("ins", { dir: "auto" });
    const preview = element("span", { class: "cm-skipfind-preview" }, newText);
    controls.follow((state) => {
      for (const button of buttons) button.disabled = this.search.editor.facts().isReadOnly;
      // It tells nothing where the new text is just what was typed.
      newText.hidden = state.preview === null || state.preview === this.search.query.replace;
      if (newText.textContent !== (state.preview ?? "")) newText.textContent = state.preview;
    });
    this.#replaceRow.append(...buttons, ...toggles, preview);
  }

  #showMenu(isShown: boolean): void {
    if (!this.#parts) return;
    const { menu, more } = this.#parts;
    if (!isShown && menu.dom.matches(":focus-within")) more.focus();
    menu.dom.hidden = !isShown;
    this.refresh();
  }

  // In the next frame, since the layout cannot be read during an editor's update.
  #refit(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (!this.#drawer.hidden) this.#fitDrawer();
    });
  }

  // Where the drawer's room comes out of the text's, it takes at most half of that.
  #fitDrawer(): void {
    const { editor } = this.search;
    const { style } = this.#drawer;
    const textHeightWith = (drawerHeight: number): number => {
      style.height = `${String(drawerHeight)}px`;
      return editor.textHeight();
    };
    const wanted = 0.4 * innerHeight;
    const half = textHeightWith(0) / 2;
    const height = textHeightWith(wanted) < half ? Math.min(half, wanted) : wanted;
    style.height = "";
    style.setProperty("--skipfind-room", `${String(height)}px`);
    this.#parts?.list.resize(height);
    this.refresh();
    editor.keepMatchInView();
  }

  // From the needle, Tab goes through the replace row, then the first row's buttons and the drawer.
  #moveFocus(event: KeyboardEvent): boolean {
    const inPageOrder = [
      ...this.dom.querySelectorAll<HTMLElement>("input, button, [tabindex]"),
    ].filter(canTakeFocus);
    const replaceRow = inPageOrder.filter((control) => this.#replaceRow.contains(control));
    const order = inPageOrder.filter((control) => !replaceRow.includes(control));
    order.splice(order.indexOf(this.#fields.search.input) + 1, 0, ...replaceRow);
    const next =
      order[order.findIndex((control) => control === event.target) + (event.shiftKey ? -1 : 1)];
    // To leave the panel, the browser must go on from its edge.
    (next ?? inPageOrder.at(event.shiftKey ? 0 : -1))?.focus();
    if (next instanceof HTMLInputElement && next.type === "text") next.select();
    return next !== undefined;
  }

  // Returns whether the key was ours.
  #onKey(event: KeyboardEvent): boolean {
    if (event.isComposing) return false;
    if (keyOf(event)?.name === "Escape" && this.#parts?.menu.dom.hidden === false) {
      this.#showMenu(false);
      return true;
    }
    if (event.key === "Tab" && !event.ctrlKey && !event.altKey && !event.metaKey)
      return this.#moveFocus(event);
    const field = fieldNames.find((name) => this.#fields[name].input === event.target);
    const focus = field ?? (event.target === this.#parts?.list.dom ? "list" : "buttons");
    return this.search.key(event, focus) || this.runBinding(event);
  }
}
