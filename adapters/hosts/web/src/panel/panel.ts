// The panel's fields and buttons.
import type { FieldName } from "../bar.js";
import { element, icon } from "./dom.js";
import { Field } from "./field.js";
import { nameOf, withThisSystemsKeys } from "./keys.js";
import { Menu } from "./menu.js";
import { bitOf, type OptionName } from "./query.js";
import type { Command, Display, Form, Search } from "./search.js";
import { StatusLine } from "./status-line.js";

const fieldNames = ["search", "replace"] as const;

const outlines = {
  right: "M6 3l5 5-5 5",
  up: "M8 13V3M3.5 7.5L8 3l4.5 4.5",
  down: "M8 3v10M3.5 8.5L8 13l4.5-4.5",
  cross: "M4 4l8 8M12 4l-8 8",
};

function canTakeFocus(control: Element): boolean {
  return !control.matches(":disabled") && control.closest("[hidden]") === null;
}

export class Panel implements Form {
  readonly dom: HTMLElement;
  readonly #fields: Record<FieldName, Field>;
  readonly #menu: Menu;
  readonly #more: HTMLButtonElement;
  readonly #status: StatusLine;
  // Each brings some controls up to date.
  readonly #refreshers: ((display: Display) => void)[] = [];

  /** `runBinding` tries the keys that work in the editor too. */
  constructor(
    private readonly search: Search,
    private readonly runBinding: (event: KeyboardEvent) => boolean,
    isOnTop: boolean,
  ) {
    this.dom = element("div", { class: "cm-skipfind", role: "search" });
    this.#status = new StatusLine(this.dom, isOnTop, () => {
      // A user who is at work in the text may have scrolled away on purpose.
      if (this.dom.matches(":focus-within")) search.editor.keepMatchInView();
    });
    this.#fields = {
      search: this.#field("search", "Find"),
      replace: this.#field("replace", "Replace with"),
    };
    this.#fields.search.input.setAttribute("main-field", "true");
    this.#menu = new Menu(search);
    this.#menu.dom.append(
      this.#command("Select all matches", "Select all matches (Alt+Enter)", "selectAll"),
    );
    this.#more = this.#button("More", "More options", () => {
      this.#showMenu(this.#menu.dom.hidden);
    });
    this.dom.append(this.#findRow(), this.#replaceRow(), this.#menu.dom, this.#status.note);
    this.dom.addEventListener("keydown", (event) => {
      // An input method keeps its keys. Safari sends the last once composing has ended.
      // eslint-disable-next-line @typescript-eslint/no-deprecated
      if (!event.isComposing && event.keyCode !== 229 && this.#onKey(event)) event.preventDefault();
    });
    search.form = this;
    this.refresh();
  }

  destroy(): void {
    this.#status.destroy();
    if (this.search.form === this) this.search.form = null;
  }

  focus(field: FieldName): void {
    this.#fields[field].input.focus();
    this.#fields[field].input.select();
  }

  refresh(): void {
    const { display, query } = this.search;
    const focused = this.dom.querySelector(":focus");
    for (const name of fieldNames) {
      this.#fields[name].value = query[name];
      this.#fields[name].showAsCode(query.options.regex === true);
      this.#fields[name].input.setAttribute("aria-invalid", String(name === display.atFault));
    }
    for (const refresh of this.#refreshers) refresh(display);
    this.#status.show(display.status);
    if (focused && !canTakeFocus(focused)) this.#fields.search.input.focus();
  }

  #showMenu(isShown: boolean): void {
    if (!isShown && this.#menu.dom.matches(":focus-within")) this.#more.focus();
    this.#menu.dom.hidden = !isShown;
    this.refresh();
  }

  #field(name: FieldName, label: string): Field {
    const field: Field = new Field(name, this.search.editor.phrase(label), () => {
      this.search.type(name, field.value);
    });
    return field;
  }

  #button(
    label: string,
    tip: string,
    run: (click: MouseEvent) => void,
    outline?: string,
  ): HTMLButtonElement {
    const { editor } = this.search;
    const name = editor.phrase(label);
    const button = element("button", {
      type: "button",
      title: withThisSystemsKeys(editor.phrase(tip)),
    });
    button.append(outline ? icon(outline) : name);
    if (outline) button.setAttribute("aria-label", name);
    // The focus stays in the field, so that typing can go on.
    button.addEventListener("mousedown", (event) => {
      event.preventDefault();
    });
    button.addEventListener("click", run);
    return button;
  }

  #command(label: string, tip: string, command: Command, outline?: string): HTMLButtonElement {
    const run = (click: MouseEvent): void => {
      // However slow the system's double click is set to be.
      if (command !== "replaceAll" || click.detail < 2) this.search.run(command);
    };
    return this.#button(label, tip, run, outline);
  }

  #toggle(name: OptionName, label: string, tip: string): HTMLButtonElement {
    const button = this.#button(label, tip, () => {
      this.search.toggle(bitOf(name));
    });
    this.#refreshers.push(({ optionsOn, optionsInUse }) => {
      button.setAttribute("aria-pressed", String((optionsOn & bitOf(name)) !== 0));
      button.disabled = (optionsInUse & bitOf(name)) === 0;
    });
    return button;
  }

  #findRow(): HTMLElement {
    const { search } = this;
    const toggleRow = (): void => {
      search.showRows(search.rows === "replace" ? "find" : "replace");
      this.focus(search.rows === "replace" ? "replace" : "search");
    };
    const expander = this.#button(
      "Replace row",
      "Show or hide the replace row",
      toggleRow,
      outlines.right,
    );
    expander.className = "cm-skipfind-expander";
    const searchAnyway = this.#command(
      "Search anyway",
      "Search for as long as it takes (Enter)",
      "searchAnyway",
    );
    const badge = this.#more.appendChild(element("sup"));
    this.#refreshers.push((display) => {
      expander.setAttribute("aria-expanded", String(search.rows === "replace"));
      searchAnyway.hidden = !display.offersSearchAnyway;
      this.#more.setAttribute("aria-expanded", String(!this.#menu.dom.hidden));
      const count = String(this.#menu.show(display) || "");
      if (badge.textContent !== count) badge.textContent = count;
    });
    return element(
      "div",
      { class: "cm-skipfind-row" },
      expander,
      this.#fields.search.input,
      this.#command("Previous match", "Previous match (Shift+Enter)", "previous", outlines.up),
      this.#command("Next match", "Next match (Enter)", "next", outlines.down),
      element("span", { class: "cm-skipfind-slot" }, this.#status.line, searchAnyway),
      element(
        "span",
        { class: "cm-skipfind-toggles" },
        this.#toggle("ignoreCase", "Case", "Match case (Alt+C)"),
        this.#toggle("wholeWord", "Word", "Whole words only (Alt+W)"),
        this.#toggle("ignoreAccents", "Accents", "Match accents"),
        this.#toggle("regex", "Regex", "Regular expression (Alt+R)"),
        this.#toggle("inSelection", "Selection", "Search in the selection only (Alt+L)"),
        this.#more,
        this.#button(
          "Close",
          "Close (Escape)",
          search.showRows.bind(search, "none"),
          outlines.cross,
        ),
      ),
    );
  }

  #replaceRow(): HTMLElement {
    const buttons = [
      this.#command("Replace", "Replace this match and go on (Enter)", "replace"),
      this.#command("Replace all", "Replace all matches (Ctrl+Alt+Enter)", "replaceAll"),
    ];
    const row = element(
      "div",
      { class: "cm-skipfind-row cm-skipfind-replace" },
      this.#fields.replace.input,
      ...buttons,
      this.#toggle("keepCase", "Keep case", "Keep the case of what is replaced (Alt+P)"),
    );
    this.#refreshers.push(() => {
      row.hidden = this.search.rows !== "replace";
      for (const button of buttons) button.disabled = this.search.editor.facts().isReadOnly;
    });
    return row;
  }

  // From the needle, Tab goes through the replace row, then the first row's buttons and the menu.
  #moveFocus(event: KeyboardEvent): boolean {
    const inPageOrder = [...this.dom.querySelectorAll<HTMLElement>("input, button")].filter(
      canTakeFocus,
    );
    const replaceRow = inPageOrder.filter((control) => control.closest(".cm-skipfind-replace"));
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
    const { search } = this;
    const key = nameOf(event);
    if (key === "Escape" && !this.#menu.dom.hidden) {
      this.#showMenu(false);
      return true;
    }
    if (key === "Tab" || key === "Shift-Tab") return this.#moveFocus(event);
    if (/^(Shift-)?Mod-[zy]$/.test(key) && search.display.undoesInDocument) {
      search.editor.press(event);
      return true;
    }
    if (this.runBinding(event)) return true;
    const field = fieldNames.find((name) => this.#fields[name].input === event.target);
    if (!field) return false;
    const commands: Partial<Record<string, Command>> = {
      Enter: field === "search" ? "next" : "replace",
      "Shift-Enter": "previous",
      "Alt-Enter": "selectAll",
    };
    const command = commands[key];
    if (command) search.run(command);
    else if (key === "ArrowUp" || key === "ArrowDown")
      search.recall(field, key === "ArrowUp" ? "older" : "newer");
    else return false;
    return true;
  }
}
