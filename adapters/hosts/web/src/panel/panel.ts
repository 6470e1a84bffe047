// The panel's fields and buttons.
import {
  type Command,
  type EditorView,
  type Panel,
  runScopeHandlers,
  type ViewUpdate,
} from "@codemirror/view";
import * as commands from "./commands.js";
import { element, icon } from "./dom.js";
import { Field } from "./field.js";
import { Menu } from "./menu.js";
import { type Form, searcher } from "./plugin.js";
import { applies, type OptionName } from "./query.js";
import { searchConfig, searchState, showRows } from "./state.js";
import type { FieldName, Status } from "./status.js";

const fieldNames = ["search", "replace"] as const;

const outlines = {
  right: "M6 3l5 5-5 5",
  up: "M8 13V3M3.5 7.5L8 3l4.5 4.5",
  down: "M8 3v10M3.5 8.5L8 13l4.5-4.5",
  cross: "M4 4l8 8M12 4l-8 8",
};

export class SearchPanel implements Panel, Form {
  readonly dom: HTMLElement;
  readonly top: boolean;
  readonly #fields: Record<FieldName, Field>;
  readonly #menu: Menu;
  readonly #status = element("span", { class: "cm-skipfind-status" });
  // Floats over the editor with a status that does not fit, so that no message moves a button.
  readonly #note = element("div", { class: "cm-skipfind-note", hidden: "", "aria-hidden": "true" });
  readonly #searchAnyway: HTMLButtonElement;
  // Each brings one control up to date with the editor's state.
  readonly #refreshers: (() => void)[] = [];

  constructor(private readonly view: EditorView) {
    this.top = view.state.facet(searchConfig).top ?? false;
    this.#fields = {
      search: this.#field("search", "Find"),
      replace: this.#field("replace", "Replace with"),
    };
    this.#fields.search.input.setAttribute("main-field", "true");
    this.#menu = new Menu(view);
    this.#menu.dom.prepend(
      this.#button("Select all matches", "Select all matches (Alt+Enter)", commands.selectMatches),
    );
    this.#searchAnyway = this.#button(
      "Search anyway",
      "Search for as long as it takes (Enter)",
      () => {
        view.plugin(searcher)?.session?.searchAnyway();
        this.focus("search");
        return true;
      },
    );
    this.#searchAnyway.hidden = true;
    this.dom = element(
      "div",
      { class: "cm-skipfind", role: "search" },
      this.#findRow(),
      this.#replaceRow(),
      this.#menu.dom,
      this.#note,
    );
    this.dom.addEventListener("keydown", (event) => {
      // An input method that is composing keeps its keys.
      if (!event.isComposing && this.#onKey(event)) event.preventDefault();
    });
    this.#refresh();
  }

  mount(): void {
    const own = this.view.plugin(searcher);
    if (own) own.panel = this;
  }

  update({ state, startState }: ViewUpdate): void {
    const isSame = state.field(searchState) === startState.field(searchState, false);
    if (!isSame || state.readOnly !== startState.readOnly) this.#refresh();
  }

  destroy(): void {
    const own = this.view.plugin(searcher);
    if (own?.panel === this) own.panel = null;
  }

  focus(field: FieldName): void {
    this.#fields[field].input.focus();
    this.#fields[field].input.select();
  }

  showStatus({ text, atFault, offersSearchAnyway }: Status): void {
    for (const name of fieldNames) {
      this.#fields[name].input.setAttribute("aria-invalid", String(name === atFault));
    }
    this.#searchAnyway.hidden = !offersSearchAnyway;
    if (text === this.#status.textContent) return;
    this.#status.textContent = text;
    this.view.requestMeasure({
      key: this.#note,
      read: () => this.#status.scrollWidth > this.#status.clientWidth,
      write: (isCut) => {
        this.#note.hidden = !isCut;
        this.#note.textContent = isCut ? this.#status.textContent : "";
      },
    });
  }

  #refresh(): void {
    const { query } = this.view.state.field(searchState);
    for (const name of fieldNames) this.#fields[name].value = query[name];
    for (const refresh of this.#refreshers) refresh();
  }

  #field(name: FieldName, label: string): Field {
    const field: Field = new Field(name, this.view.state.phrase(label), () => {
      this.view.plugin(searcher)?.history[name].stopBrowsing();
      commands.changeQuery(this.view, { [name]: field.value });
    });
    return field;
  }

  #button(label: string, tip: string, run: Command, outline?: string): HTMLButtonElement {
    const { state } = this.view;
    const name = state.phrase(label);
    const button = element("button", { type: "button", title: state.phrase(tip) });
    button.append(outline ? icon(outline) : name);
    if (outline) button.setAttribute("aria-label", name);
    // The focus stays in the field, so that typing can go on.
    button.addEventListener("mousedown", (event) => {
      event.preventDefault();
    });
    button.addEventListener("click", () => run(this.view));
    return button;
  }

  /** The buttons Case and Accents are on when these must match, and so when their option is off. */
  #toggle(name: OptionName, label: string, tip: string): HTMLButtonElement {
    const button = this.#button(label, tip, commands.toggleOption(name));
    this.#refreshers.push(() => {
      const { options } = this.view.state.field(searchState).query;
      button.setAttribute(
        "aria-pressed",
        String(name.startsWith("ignore") !== (options[name] ?? false)),
      );
      button.disabled = !applies(name, options);
    });
    return button;
  }

  #findRow(): HTMLElement {
    const isReplacing = (): boolean => this.view.state.field(searchState).rows === "replace";
    const toggleRow: Command = (view) => {
      view.dispatch({ effects: showRows.of(isReplacing() ? "find" : "replace") });
      this.focus(isReplacing() ? "replace" : "search");
      return true;
    };
    const expander = this.#button(
      "Replace row",
      "Show or hide the replace row",
      toggleRow,
      outlines.right,
    );
    expander.className = "cm-skipfind-expander";
    const scope = this.#button(
      "Selection",
      "Search in the selection only (Alt+L)",
      commands.toggleScope,
    );
    const more = this.#button("More", "More options", () => {
      this.#menu.dom.hidden = !this.#menu.dom.hidden;
      this.#refresh();
      return true;
    });
    const badge = more.appendChild(element("sup"));
    this.#refreshers.push(() => {
      const { query, scope: ranges } = this.view.state.field(searchState);
      expander.setAttribute("aria-expanded", String(isReplacing()));
      scope.setAttribute("aria-pressed", String(ranges !== null));
      more.setAttribute("aria-expanded", String(!this.#menu.dom.hidden));
      badge.textContent = String(this.#menu.show(query.options) || "");
    });
    return element(
      "div",
      { class: "cm-skipfind-row" },
      expander,
      this.#fields.search.input,
      this.#button(
        "Previous match",
        "Previous match (Shift+Enter)",
        commands.findPrevious,
        outlines.up,
      ),
      this.#button("Next match", "Next match (Enter)", commands.findNext, outlines.down),
      element("span", { class: "cm-skipfind-slot" }, this.#status, this.#searchAnyway),
      element(
        "span",
        { class: "cm-skipfind-toggles" },
        this.#toggle("ignoreCase", "Case", "Match case (Alt+C)"),
        this.#toggle("wholeWord", "Word", "Whole words only (Alt+W)"),
        this.#toggle("ignoreAccents", "Accents", "Match accents"),
        this.#toggle("regex", "Regex", "Regular expression (Alt+R)"),
        scope,
        more,
        this.#button("Close", "Close (Escape)", commands.closeSearchPanel, outlines.cross),
      ),
    );
  }

  #replaceRow(): HTMLElement {
    const buttons = [
      this.#button("Replace", "Replace this match and go on (Enter)", commands.replaceNext),
      this.#button("Replace all", "Replace all matches (Ctrl+Alt+Enter)", commands.replaceAll),
    ];
    const row = element(
      "div",
      { class: "cm-skipfind-row cm-skipfind-replace" },
      this.#fields.replace.input,
      ...buttons,
      this.#toggle("keepCase", "Keep case", "Keep the case of what is replaced (Alt+P)"),
    );
    this.#refreshers.push(() => {
      row.hidden = this.view.state.field(searchState).rows !== "replace";
      for (const button of buttons) button.disabled = this.view.state.readOnly;
    });
    return row;
  }

  // Returns whether the key was ours.
  #onKey(event: KeyboardEvent): boolean {
    if (runScopeHandlers(this.view, event, "search-panel")) return true;
    const name = fieldNames.find((one) => this.#fields[one].input === event.target);
    if (!name || event.ctrlKey || event.metaKey) return false;
    const { key, shiftKey, altKey } = event;
    if (key === "Enter") {
      const plain = name === "search" ? commands.findNext : commands.replaceNext;
      (altKey ? commands.selectMatches : shiftKey ? commands.findPrevious : plain)(this.view);
    } else if ((key === "ArrowUp" || key === "ArrowDown") && !shiftKey && !altKey) {
      const history = this.view.plugin(searcher)?.history[name];
      const entry = history?.step(this.#fields[name].value, key === "ArrowUp" ? "older" : "newer");
      if (entry !== undefined) commands.changeQuery(this.view, { [name]: entry });
    } else if (key === "Tab" && shiftKey === (name === "replace")) {
      if (this.view.state.field(searchState).rows !== "replace") return false;
      this.focus(shiftKey ? "search" : "replace");
    } else {
      return false;
    }
    return true;
  }
}
