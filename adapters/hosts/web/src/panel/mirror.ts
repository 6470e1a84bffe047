// A copy of the document in WebAssembly's memory, which is several times quicker to search than the
// document's own tree. Transactions are only noted, and the copy catches up with them in short
// steps.
import type { ChangeSet, Text } from "@codemirror/state";
import type { Finder, HeldText, Skipfind } from "../index.js";

// Each of these takes under a millisecond.
const unitsCopiedAtOnce = 1 << 16;
const unitsMovedAtOnce = 1 << 20;
// Past this many, copying the document again costs less than editing the copy.
const mostEdits = 2000;

interface Edit {
  from: number;
  to: number;
  insert: Text;
}

export class Mirror {
  #text: HeldText | null = null;
  // The document that is being copied, until all of it has been.
  #source: Text | null = null;
  // Still to be made to the copy, in this order.
  #edits: Edit[] = [];

  /** The finder hears of each change to the copy. */
  constructor(
    private readonly library: Skipfind,
    private readonly finder: Finder,
  ) {}

  follow(changes: ChangeSet): void {
    changes.iterChanges((fromBefore, toBefore, from, _to, insert) => {
      if (this.#edits.length > mostEdits || insert.length > unitsCopiedAtOnce) this.dispose();
      if (this.#text) this.#edits.push({ from, to: from + toBefore - fromBefore, insert });
    });
  }

  /** Does a step of what is left to do. Gives the copy once it is the same as the document. */
  catchUp(document: Text): HeldText | null {
    const text = this.#text ?? this.#startOver(document);
    if (this.#source) {
      const end = Math.min(text.length + unitsCopiedAtOnce, this.#source.length);
      text.edit(text.length, text.length, this.#source.sliceString(text.length, end));
      if (end < this.#source.length) return null;
      this.#source = null;
    }
    const edit = this.#edits[0];
    if (!edit) return text;
    if (edit.insert.length > text.room) {
      this.dispose();
    } else if (text.moveGapToward(edit.to, unitsMovedAtOnce)) {
      this.#edits.shift();
      text.edit(edit.from, edit.to, edit.insert.toString());
      this.finder.edited(edit.from, edit.to, edit.insert.length);
    }
    return null;
  }

  /** It can still be used, and then copies the document again. */
  dispose(): void {
    this.#text?.dispose();
    this.#text = this.#source = null;
    this.#edits = [];
  }

  #startOver(document: Text): HeldText {
    const capacity = document.length * 1.125 + unitsCopiedAtOnce;
    this.#text = this.library.text("", { capacity });
    this.#source = document;
    this.finder.reset();
    return this.#text;
  }
}
