// One of the panel's fields. An <input> drops line ends, so this puts a sign in their place.
import { element } from "./dom.js";

const lineEndSign = "↵";

export class Field {
  readonly input: HTMLInputElement;
  #signsAreLineEnds = false;

  constructor(name: string, label: string, typed: () => void) {
    this.input = element("input", {
      name,
      // It belongs to no form that the editor may be in.
      form: "",
      placeholder: label,
      "aria-label": label,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      dir: "auto",
    });
    this.input.addEventListener("input", () => {
      this.#signsAreLineEnds &&= this.input.value.includes(lineEndSign);
      typed();
    });
    this.input.addEventListener("paste", (event) => {
      const pasted = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\r\n]/.test(pasted)) return;
      event.preventDefault();
      const { selectionStart, selectionEnd } = this.input;
      this.input.setRangeText(this.#shown(pasted), selectionStart ?? 0, selectionEnd ?? 0, "end");
      typed();
    });
  }

  get value(): string {
    const { value } = this.input;
    return this.#signsAreLineEnds ? value.replaceAll(lineEndSign, "\n") : value;
  }

  set value(value: string) {
    if (value === this.value) return;
    this.#signsAreLineEnds = false;
    this.input.value = this.#shown(value);
  }

  #shown(text: string): string {
    const shown = text.replace(/\r\n?|\n/g, lineEndSign);
    this.#signsAreLineEnds ||= shown !== text;
    return shown;
  }
}
