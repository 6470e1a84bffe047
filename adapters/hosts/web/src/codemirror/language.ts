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

export function languageOf(state: EditorState): Language.Language | null {
  return languages && highlighting ? state.facet(languages.language) : null;
}

const names = new WeakMap<Language.Language, string>();

// Each of these three has one name for all its dialects.
function nameOf({ name, parser }: Language.Language): string {
  // The grammar knows which quotes and comments this one has, and the library would have to guess.
  if (name === "sql") return "";
  if (name === "php") return parser.parse("").type.name === "Program" ? "php-code" : name;
  if (name === "typescript")
    return parser.parse("<a/>").resolveInner(1).name.startsWith("JSX") ? "tsx" : name;
  return name;
}

/** For the library, whose lexer is quicker than a grammar, and is not thrown by macros or new syntax. */
export function languageName(state: EditorState): string {
  const language = languageOf(state);
  if (!language) return "";
  const name = names.get(language) ?? nameOf(language);
  names.set(language, name);
  return name;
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
