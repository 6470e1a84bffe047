// One of the panel's fields. An <input> drops line ends, so this puts a sign in their place. It would
// also lay out a regex of Arabic or Hebrew words from the right, so this puts marks between those.
import { element } from "./dom.js";

const lineEndSign = "↵";

const leftToRightMark = "\u200E";
const regexSigns = String.raw`\\^$.|?*+\(\)\[\]\{\}`;
const rightToLeft = String.raw`\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}`;
const regexSign = new RegExp(`[${regexSigns}]`, "u");
// From a right-to-left letter up to the next sign, which may be the dash of a range.
const upToSign = new RegExp(
  `[${rightToLeft}][^${regexSigns}${rightToLeft}-]*(?=[${regexSigns}-])`,
  "gu",
);

// What a middle click would paste, if that was last selected in a field and has marks of ours.
let markedSelection = "";

/** A middle click pastes what is selected in a field, and no event lets us change that first. */
export function withoutFieldMarks(pasted: string): string {
  return pasted === markedSelection ? pasted.replaceAll(leftToRightMark, "") : pasted;
}

export class Field {
  readonly input: HTMLInputElement;
  #signsAreLineEnds = false;
  #isCode = false;
  #isComposing = false;
  // Whether the left-to-right marks in the input are ours. None is added to text that has its own.
  #hasMarks = false;
  // Undo goes back as far as the last value that was set, and brings its marks back with it.
  #undoHasMarks = false;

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
    this.input.addEventListener("input", (event) => {
      if (event instanceof InputEvent && event.inputType.startsWith("history"))
        this.#hasMarks ||= this.#undoHasMarks;
      if (event instanceof InputEvent) this.#keepMarksIn(event.data ?? "");
      this.#signsAreLineEnds &&= this.input.value.includes(lineEndSign);
      typed();
    });
    this.input.addEventListener("paste", (event) => {
      const given = event.clipboardData?.getData("text/plain") ?? "";
      const pasted = withoutFieldMarks(given);
      if (pasted === given && !/[\r\n]/.test(pasted)) return;
      event.preventDefault();
      this.#unmark();
      const { selectionStart, selectionEnd } = this.input;
      this.input.setRangeText(this.#shown(pasted), selectionStart ?? 0, selectionEnd ?? 0, "end");
      typed();
    });
    this.#hideMarksFromEditing(typed);
  }

  set label(label: string) {
    this.input.placeholder = label;
    this.input.setAttribute("aria-label", label);
  }

  get value(): string {
    const value = this.#unmarked(this.input.value);
    return this.#signsAreLineEnds ? value.replaceAll(lineEndSign, "\n") : value;
  }

  set value(value: string) {
    if (value === this.value) return;
    this.#signsAreLineEnds = this.#hasMarks = this.#undoHasMarks = false;
    const isAllSelected =
      this.input.selectionStart === 0 && this.input.selectionEnd === this.input.value.length;
    this.input.value = this.#shown(value);
    // A needle that arrives after the panel has opened is still to be typed over.
    if (isAllSelected && this.input.matches(":focus")) this.input.select();
  }

  /** A regex or template runs from the left, though each word in it keeps its own direction. */
  showAsCode(isCode: boolean): void {
    this.#isCode = isCode;
    const plain = this.#unmarked(this.input.value);
    const hasSigns = isCode && regexSign.test(plain);
    if (hasSigns !== (this.input.dir === "ltr")) this.input.dir = hasSigns ? "ltr" : "auto";
    // A new value would end the composition.
    if (this.#isComposing) return;
    const canMark = hasSigns && !plain.includes(leftToRightMark);
    this.#rewrite(canMark ? plain.replace(upToSign, `$&${leftToRightMark}`) : plain, plain);
  }

  #unmarked(text: string): string {
    return this.#hasMarks ? text.replaceAll(leftToRightMark, "") : text;
  }

  #unmark(): void {
    const plain = this.#unmarked(this.input.value);
    this.#rewrite(plain, plain);
  }

  /** This has just been put in before the caret. If it has marks of its own, ours must go. */
  #keepMarksIn(added: string): void {
    if (!this.#hasMarks || !added.includes(leftToRightMark)) return;
    const { value } = this.input;
    const end = this.input.selectionEnd ?? 0;
    const head = this.#unmarked(value.slice(0, end - added.length)) + added;
    this.input.value = head + this.#unmarked(value.slice(end));
    this.input.setSelectionRange(head.length, head.length);
    this.#hasMarks = this.#undoHasMarks = false;
  }

  /** `shown` is `plain`, perhaps with marks. The selection stays on the same characters. */
  #rewrite(shown: string, plain: string): void {
    const { value, selectionStart, selectionEnd, selectionDirection } = this.input;
    const placeOf = (old: number | null): number => {
      let at = 0;
      for (let left = this.#unmarked(value.slice(0, old ?? 0)).length; left > 0; at++)
        if (shown === plain || shown[at] !== leftToRightMark) left--;
      return at;
    };
    if (shown !== value) {
      const [start, end] = [placeOf(selectionStart), placeOf(selectionEnd)];
      this.input.value = shown;
      this.input.setSelectionRange(start, end, selectionDirection ?? undefined);
      this.#undoHasMarks = shown !== plain;
    }
    this.#hasMarks = shown !== plain;
  }

  #hideMarksFromEditing(typed: () => void): void {
    const { input } = this;
    input.addEventListener("compositionstart", () => (this.#isComposing = true));
    input.addEventListener("compositionend", () => {
      this.#isComposing = false;
      this.showAsCode(this.#isCode);
    });
    input.addEventListener("beforeinput", ({ inputType }) => {
      const caret = input.selectionStart ?? 0;
      if (!this.#hasMarks || caret !== input.selectionEnd || !inputType.startsWith("delete"))
        return;
      // Deleting just a mark would change nothing.
      const [index, past] = inputType.endsWith("Backward")
        ? [caret - 1, caret - 1]
        : [caret, caret + 1];
      if (input.value[index] === leftToRightMark) input.setSelectionRange(past, past);
    });
    const selection = (): string =>
      input.value.slice(input.selectionStart ?? 0, input.selectionEnd ?? 0);
    input.addEventListener("select", () => {
      if (selection() !== "") markedSelection = this.#hasMarks ? selection() : "";
    });
    input.addEventListener("dragstart", (event) => {
      if (this.#hasMarks) event.preventDefault();
    });
    const copy = (event: ClipboardEvent): void => {
      const selected = selection();
      if (this.#unmarked(selected) === selected) return;
      event.preventDefault();
      event.clipboardData?.setData("text/plain", this.#unmarked(selected));
      if (event.type !== "cut") return;
      input.setRangeText("");
      typed();
    };
    input.addEventListener("copy", copy);
    input.addEventListener("cut", copy);
  }

  #shown(text: string): string {
    const shown = text.replace(/\r\n?|\n/g, lineEndSign);
    this.#signsAreLineEnds ||= shown !== text;
    return shown;
  }
}
