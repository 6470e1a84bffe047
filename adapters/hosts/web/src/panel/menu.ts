// The options that have no button of their own, and a short reminder of the syntax.
import type { EditorView } from "@codemirror/view";
import { toggleOption } from "./commands.js";
import { element } from "./dom.js";
import { applies, defaultOptions, type OptionName, type SearchOptions } from "./query.js";

const groups: Record<string, Partial<Record<OptionName, string>>> = {
  Capitals: {
    smartCase: "Smart case: a capital makes case count",
    fullFold: "Let ss match ß",
    turkic: "Turkish dotted and dotless i",
  },
  "Letters and digits": {
    canonical: "Composed and decomposed alike",
    ignoreWidth: "Fullwidth and halfwidth alike",
    compatibility: "Ligatures and their letters alike",
    ignoreKana: "Hiragana and katakana alike",
    ignoreVariants: "Variants of letters and digits alike",
  },
  "Spaces and punctuation": {
    ignoreTypography: "Plain and fancy punctuation alike",
    anySpacing: "Any spacing alike",
    anyNewline: "All line ends alike",
    ignoreInvisibles: "Ignore invisible characters",
  },
  "Needle and edges": {
    wholeGrapheme: "Whole visible characters only",
    openEnd: "The last character may be unfinished",
    overlapping: "Overlapping matches",
    escapes: "Escapes: \\n, \\t, \\u{HEX}",
    acrossLines: "A regex may match across lines",
  },
};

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
  readonly #boxes = new Map<OptionName, HTMLInputElement>();

  constructor(view: EditorView) {
    const phrase = (words: string): string => view.state.phrase(words);
    const add = (title: string, lines: Node[]): void => {
      this.dom.append(element("fieldset", {}, element("legend", {}, phrase(title)), ...lines));
    };
    for (const [title, options] of Object.entries(groups)) {
      const lines = (Object.entries(options) as [OptionName, string][]).map(([name, words]) => {
        const box = element("input", { type: "checkbox", form: "" });
        box.addEventListener("change", () => toggleOption(name)(view));
        this.#boxes.set(name, box);
        return element("label", {}, box, phrase(words));
      });
      add(title, lines);
    }
    for (const [title, meanings] of Object.entries(reminders)) {
      const lines = Object.entries(meanings).map(([syntax, meaning]) =>
        element("div", {}, element("code", {}, syntax), phrase(meaning)),
      );
      add(title, lines);
    }
  }

  /** Returns how many of its options are on, apart from those that always start so. */
  show(options: SearchOptions): number {
    let on = 0;
    for (const [name, box] of this.#boxes) {
      box.checked = options[name] ?? false;
      box.disabled = !applies(name, options);
      if (box.checked && !box.disabled && !defaultOptions[name]) on++;
    }
    return on;
  }
}
