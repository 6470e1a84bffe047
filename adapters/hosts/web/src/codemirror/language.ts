// What @codemirror/language knows: languages and folds. An editor need not have that
// package, so it is loaded with the library, and done without if it is missing.
import type * as Language from "@codemirror/language";
import type { EditorState, StateEffect } from "@codemirror/state";
import type * as Highlight from "@lezer/highlight";
import type { Range } from "../types.js";

export let languages: typeof Language | null | undefined;
export let highlighting: typeof Highlight | undefined;

/** Nothing once it has been tried. */
export function loadLanguages(): Promise<void> | undefined {
  const tryImport = async (): Promise<void> => {
    try {
      languages = await import("@codemirror/language");
      highlighting = await import("@lezer/highlight");
    } catch {
      languages ??= null;
    }
  };
  return highlighting || languages === null ? undefined : tryImport();
}

export function languageOf(state: EditorState): object | null {
  return languages && highlighting ? state.facet(languages.language) : null;
}

function foldsIn(state: EditorState, { from, to }: Range): Range[] {
  const folds: Range[] = [];
  languages?.foldedRanges(state).between(from, to, (start, end) => {
    folds.push({ from: start, to: end });
  });
  return folds;
}

/** Opens the folds around a match, and closes those again that hid a match which is superseded. */
export class Folds {
  #opened: Range[] = [];

  /** Leaves those that have been opened so far open for good. */
  keep(): void {
    this.#opened = [];
  }

  reveal(state: EditorState, match: Range): StateEffect<Range>[] {
    if (!languages) return [];
    const { foldEffect, unfoldEffect } = languages;
    const hides = (fold: Range): boolean => fold.from < match.to && match.from < fold.to;
    const closing = this.#opened.filter((fold) => !hides(fold));
    const opening = foldsIn(state, match).filter(hides);
    this.#opened = [...this.#opened.filter(hides), ...opening];
    return [
      ...closing.map((fold) => foldEffect.of(fold)),
      ...opening.map((fold) => unfoldEffect.of(fold)),
    ];
  }
}
