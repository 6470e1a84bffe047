// Fills the library's held text from the document. It is always a copy of the document's start, and
// grows to all of it in short steps.
import type { Edit } from "../bar-types.js";
import type { TextBuffer } from "../buffer.js";
import type { Skipfind } from "../index.js";
import type { PlainText } from "./editor.js";

// More of either would hold up a key.
const unitsAtOnce = 1 << 16;
const editsAtOnce = 1000;

export class Mirror {
  #buffer: TextBuffer | null = null;

  constructor(private readonly library: Skipfind) {}

  /** The edits are in the text's order, and have made `document`. */
  follow(edits: readonly Edit[], document: PlainText): void {
    const buffer = this.#buffer;
    if (!buffer) return;
    let copied = 0;
    for (const [index, { from, removed, inserted }] of edits.entries()) {
      copied += inserted;
      if (from + removed > buffer.length || copied > unitsAtOnce || index === editsAtOnce) {
        if (from < buffer.length) buffer.edit(from, buffer.length - from, "");
        return;
      }
      buffer.edit(from, removed, document.sliceString(from, from + inserted));
    }
  }

  /** Copies one more step. Gives the copy once it is whole. */
  catchUp(document: PlainText): TextBuffer | null {
    const buffer = (this.#buffer ??= this.library.buffer());
    const end = Math.min(buffer.length + unitsAtOnce, document.length);
    if (buffer.length < end)
      buffer.edit(buffer.length, 0, document.sliceString(buffer.length, end));
    return end === document.length ? buffer : null;
  }

  /** It can still be used, and then copies the document again. */
  dispose(): void {
    this.#buffer?.dispose();
    this.#buffer = null;
  }
}
