// One of the panel's fields. An <input> drops line ends, so this puts a sign in their place.
import { element } from "./dom.js";

const lineEndSign = "↵";

export class Field {
  readonly input: HTMLInputElement;
  #signsAreLineEnds = false;

  constructor(name: string, typed: () => void) {
    this.input = element("input", {
      name,
      // It belongs to no form that the editor may be in.
      form: "",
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

  set label(label: string) {
    this.input.placeholder = label;
    this.input.setAttribute("aria-label", label);
  }

  get value(): string {
    const { value } = this.input;
    return this.#signsAreLineEnds ? value.replaceAll(lineEndSign, "\n") : value;
  }

  set value(value: string) {
    if (value === this.value) return;
    this.#signsAreLineEnds = false;
    const isAllSelected =
      this.input.selectionStart === 0 && this.input.selectionEnd === this.input.value.length;
    this.input.value = this.#shown(value);
    // A needle that arrives after the panel has opened is still to be typed over.
    if (isAllSelected && this.input.matches(":focus")) this.input.select();
  }

  /** A regex or template runs from the left, though each word in it keeps its own direction. */
  showAsCode(isCode: boolean): void {
    const hasSigns = isCode && /[\\^$.|?*+()[\]{}]/.test(this.input.value);
    if (hasSigns !== (this.input.dir === "ltr")) this.input.dir = hasSigns ? "ltr" : "auto";
  }

  #shown(text: string): string {
    const shown = text.replace(/\r\n?|\n/g, lineEndSign);
    this.#signsAreLineEnds ||= shown !== text;
    return shown;
  }
}
