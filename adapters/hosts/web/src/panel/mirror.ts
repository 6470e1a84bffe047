// A copy of the document in WebAssembly's memory, which is several times quicker to search than the
// document's own tree. Edits are only noted, and the copy catches up with them in short steps.
import type { Edit } from "../bar.js";
import type { HeldText, Skipfind } from "../index.js";
import type { PlainText } from "./editor.js";

// Each of these takes under a millisecond.
const unitsCopiedAtOnce = 1 << 16;
const unitsMovedAtOnce = 1 << 20;
// Past this many, copying the document again costs less than editing the copy.
const mostEdits = 2000;

export class Mirror {
  #text: HeldText | null = null;
  // The document that is being copied, until all of it has been.
  #source: PlainText | null = null;
  // Still to be made to the copy, in this order.
  #edits: (Edit & { insert: string })[] = [];

  constructor(private readonly library: Skipfind) {}

  get isCopying(): boolean {
    return this.#source !== null;
  }

  /** The edits are in the text's order, and have made `document`. */
  follow(edits: readonly Edit[], document: PlainText): void {
    for (const edit of edits) {
      if (this.#edits.length > mostEdits || edit.inserted > unitsCopiedAtOnce) this.dispose();
      if (!this.#text) return;
      this.#edits.push({
        ...edit,
        insert: document.sliceString(edit.from, edit.from + edit.inserted),
      });
    }
  }

  /** Does a step of what is left to do. Gives the copy once it is the same as the document. */
  catchUp(document: PlainText): HeldText | null {
    const text = this.#text ?? this.#startOver(document);
    if (this.#source) {
      const end = Math.min(text.length + unitsCopiedAtOnce, this.#source.length);
      text.edit(text.length, text.length, this.#source.sliceString(text.length, end));
      if (end < this.#source.length) return null;
      this.#source = null;
    }
    const edit = this.#edits[0];
    if (!edit) return text;
    if (edit.inserted > text.room) {
      this.dispose();
    } else if (text.moveGapToward(edit.from + edit.removed, unitsMovedAtOnce)) {
      this.#edits.shift();
      text.edit(edit.from, edit.from + edit.removed, edit.insert);
    }
    return null;
  }

  /** It can still be used, and then copies the document again. */
  dispose(): void {
    this.#text?.dispose();
    this.#text = this.#source = null;
    this.#edits = [];
  }

  #startOver(document: PlainText): HeldText {
    const capacity = document.length * 1.125 + unitsCopiedAtOnce;
    this.#text = this.library.text("", { capacity });
    this.#source = document;
    return this.#text;
  }
}
