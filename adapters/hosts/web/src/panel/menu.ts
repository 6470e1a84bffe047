// The options that have no button of their own, and a short reminder of the syntax.
import type { MenuOption } from "../bar.js";
import { element } from "./dom.js";
import type { Display, Search } from "./search.js";

const reminders: Record<string, Record<string, string>> = {
  "Regex syntax": {
    ".  \\d  \\w  \\s": "any, a digit, word character, space",
    "[a-z]  [^,]": "one of these, none of these",
    "*  +  ?  {2,5}": "any number, some, maybe, 2 to 5",
    "^  $  \\b": "line start, line end, word edge",
    "(a|b)  (?=x)": "a group of a or b, before x",
  },
  "Template syntax": {
    "$0  $1  ${name}": "the match, or a group",
    "${#}  ${1:+yes:no}": "the match's number; a choice by a group",
    "\\U  \\L  \\E  \\u": "upper, lower, as it is, capital",
    "\\n  \\t  \\u00A0": "a line end, a tab, a code",
  },
};

export class Menu {
  readonly dom = element("div", { class: "cm-skipfind-menu", hidden: "" });
  readonly #boxes = new Map<MenuOption, HTMLInputElement>();

  constructor(private readonly search: Search) {}

  /** Returns how many of its options are on, apart from those that always start so. */
  show({ optionsOn, optionsInUse }: Display): number {
    const { bar } = this.search.driver;
    if (bar && this.#boxes.size === 0) this.#fill(bar.menuOptions);
    let on = 0;
    for (const [{ number, startsOn }, box] of this.#boxes) {
      box.checked = ((optionsOn >> number) & 1) !== 0;
      box.disabled = ((optionsInUse >> number) & 1) === 0;
      if (box.checked && !box.disabled && !startsOn) on++;
    }
    return on;
  }

  #fill(options: readonly MenuOption[]): void {
    const phrase = (words: string): string => this.search.editor.phrase(words);
    const add = (title: string, lines: Node[]): void => {
      this.dom.append(element("fieldset", {}, element("legend", {}, phrase(title)), ...lines));
    };
    for (const title of new Set(options.map(({ group }) => group))) {
      const lines = options
        .filter(({ group }) => group === title)
        .map((option) => {
          const box = element("input", { type: "checkbox", form: "" });
          box.addEventListener("change", () => {
            this.search.toggle(1 << option.number);
          });
          this.#boxes.set(option, box);
          return element("label", {}, box, phrase(option.description));
        });
      add(title, lines);
    }
    for (const [title, meanings] of Object.entries(reminders)) {
      const lines = Object.entries(meanings).map(([syntax, meaning]) =>
        element("div", {}, element("code", { dir: "ltr" }, syntax), phrase(meaning)),
      );
      add(title, lines);
    }
  }
}
