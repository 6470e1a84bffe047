// Opens the folds around a match. Those that were opened while the needle was still being typed are
// closed again, unless they hold its last match.
import { foldedRanges, foldEffect, unfoldEffect } from "@codemirror/language";
import type { EditorState, StateEffect } from "@codemirror/state";
import type { Range } from "../index.js";

export class Folds {
  #opened: Range[] = [];

  /** Leaves those that have been opened so far open for good. */
  keep(): void {
    this.#opened = [];
  }

  reveal(state: EditorState, match: Range): StateEffect<Range>[] {
    const hides = (fold: Range): boolean => fold.from < match.to && match.from < fold.to;
    const effects = this.#opened.filter((fold) => !hides(fold)).map((fold) => foldEffect.of(fold));
    this.#opened = this.#opened.filter(hides);
    foldedRanges(state).between(match.from, match.to, (from, to) => {
      if (!hides({ from, to })) return;
      this.#opened.push({ from, to });
      effects.push(unfoldEffect.of({ from, to }));
    });
    return effects;
  }
}
