// Buttons, with the library's words on them.
import type { Bar } from "../bar.js";
import type { BarState, ControlName, Option, Words } from "../bar-types.js";
import { element, icon } from "./dom.js";
import { isMac } from "./keys.js";
import type { Search } from "./search.js";

export class Controls {
  readonly #refreshers: ((state: BarState) => void)[] = [];

  constructor(
    readonly search: Search,
    readonly bar: Bar,
  ) {}

  /** `refresh` brings some controls up to date. */
  follow(refresh: (state: BarState) => void): void {
    this.#refreshers.push(refresh);
  }

  refresh(state: BarState): void {
    for (const refresh of this.#refreshers) refresh(state);
  }

  labelOf(control: ControlName): string {
    return this.search.editor.phrase(this.bar.wordsOf(control).label);
  }

  button(words: Words, run: () => void, outline?: string): HTMLButtonElement {
    const { editor } = this.search;
    const [label, keys] = [editor.phrase(words.label), isMac() ? words.macKeys : words.keys];
    const title = editor.phrase(words.description) + (keys && ` (${keys})`);
    const button = element("button", { type: "button", title }, outline ? icon(outline) : label);
    if (outline) button.setAttribute("aria-label", label);
    // The focus stays in the field, so that typing can go on.
    button.addEventListener("mousedown", (event) => {
      event.preventDefault();
    });
    button.addEventListener("click", run);
    return button;
  }

  command(control: ControlName, outline?: string): HTMLButtonElement {
    const press = (): void => {
      this.search.act((bar) => {
        bar.press(control);
      });
    };
    return this.button(this.bar.wordsOf(control), press, outline);
  }

  toggle(option: Option): HTMLButtonElement {
    const button = this.button(option, this.flip.bind(this, option));
    this.follow(({ options }) => {
      button.setAttribute("aria-pressed", String(options[option.number]?.isOn));
      button.disabled = !options[option.number]?.isInUse;
    });
    return button;
  }

  flip({ number }: Option): void {
    this.search.act((bar) => {
      bar.setOption(number, !bar.state.options[number]?.isOn, false);
    });
  }
}
