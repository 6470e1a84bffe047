// The commands and options that have no button of their own, and a short reminder of the syntax.
import type { BarState, Option } from "../bar-types.js";
import type { Controls } from "./controls.js";
import { element } from "./dom.js";

// An editor has one document, so this option is never in use.
const allDocuments = 30;

export class Menu {
  readonly dom = element("div", { class: "cm-skipfind-menu", hidden: "" });
  readonly #boxes = new Map<Option, HTMLInputElement>();
  readonly #reminder = element("div", { class: "cm-skipfind-reminder" });
  #remindedFlags: number | null = null;

  /** `chosen` is called before one of its commands runs. */
  constructor(
    private readonly controls: Controls,
    chosen: () => void,
  ) {
    const canSelectAll = controls.search.editor.facts().mostSelections > 1;
    const commands = (["toggleList", "selectAll", "copyMatches", "copyLines"] as const)
      .filter((name) => name !== "selectAll" || canSelectAll)
      .map((name) => controls.command(name));
    const row = element("div", { class: "cm-skipfind-commands" }, ...commands);
    for (const button of commands) button.addEventListener("click", chosen, { capture: true });
    const options = controls.bar.options.filter(
      ({ label, number }) => label === "" && number !== allDocuments,
    );
    const groups = [...new Set(options.map(({ group }) => group))].map((title) =>
      this.#group(
        title,
        options.filter(({ group }) => group === title).map((option) => this.#line(option)),
      ),
    );
    const reminder = this.#group(controls.bar.wordsOf("reminder").label, [this.#reminder]);
    reminder.className = "cm-skipfind-wide";
    this.dom.append(row, ...groups, reminder);
  }

  /** Returns how many of its options are on, apart from those that always start so. */
  show({ options, queryFlags }: BarState): number {
    let on = 0;
    for (const [{ number, startsOn }, box] of this.#boxes) {
      box.checked = options[number]?.isOn ?? false;
      box.disabled = !options[number]?.isInUse;
      if (box.checked && !box.disabled && !startsOn) on++;
    }
    if (!this.dom.hidden && queryFlags !== this.#remindedFlags) {
      this.#remindedFlags = queryFlags;
      const lines = this.controls.bar
        .reminders(queryFlags)
        .map(({ syntax, meaning }) =>
          element("div", {}, element("code", { dir: "ltr" }, syntax), this.#phrase(meaning)),
        );
      this.#reminder.replaceChildren(...lines);
    }
    return on;
  }

  #phrase(words: string): string {
    return this.controls.search.editor.phrase(words);
  }

  #group(title: string, lines: Node[]): HTMLElement {
    return element("fieldset", {}, element("legend", {}, this.#phrase(title)), ...lines);
  }

  #line(option: Option): HTMLElement {
    const box = element("input", { type: "checkbox", form: "" });
    box.addEventListener("change", () => {
      this.controls.flip(option);
    });
    this.#boxes.set(option, box);
    return element("label", {}, box, this.#phrase(option.description));
  }
}
