// What @codemirror/language knows: folds, comments and strings. An editor need not have that
// package, so it is loaded with the library, and done without if it is missing.
import type * as Language from "@codemirror/language";
import type { EditorState, StateEffect } from "@codemirror/state";
import { type Syntax, tags } from "../panel/editor.js";
import type { Range } from "../types.js";

let languages: typeof Language | null | undefined;

/** Nothing once it has been tried. */
export function loadLanguages(): Promise<void> | undefined {
  const tryImport = async (): Promise<void> => {
    try {
      languages = await import("@codemirror/language");
    } catch {
      languages = null;
    }
  };
  return languages === undefined ? tryImport() : undefined;
}

export function languageOf(state: EditorState): object | null {
  return languages ? state.facet(languages.language) : null;
}

export function foldsIn(state: EditorState, { from, to }: Range): Range[] {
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

const code = 0;
const tagsByName = new Map<string, number | null>();

// By the names that the grammars and the stream parsers give. Null for a node like its parent.
function tagOf(name: string): number | null {
  let tag = tagsByName.get(name);
  if (tag !== undefined) return tag;
  if (/^(Interpolation|FormatReplacement)$/.test(name)) tag = code;
  else if (/comment/i.test(name)) tag = tags.comment;
  else if (
    /string(?!Type)|^(Char|Character|CharLiteral|Rune|TextBlock|QuotedLiteral)$|AttributeValue$/i.test(
      name,
    )
  )
    tag = tags.string;
  else tag = null;
  tagsByName.set(name, tag);
  return tag;
}

export function syntaxFrom(state: EditorState, offset: number): Syntax {
  const [unitsAtOnce, parsingMs] = [1 << 15, 3];
  const until = Math.min(offset + unitsAtOnce, state.doc.length);
  const tree = languages?.ensureSyntaxTree(state, until, parsingMs);
  const syntax: Syntax = { until: tree ? until : offset, ranges: [], tags: [] };
  const open: number[] = [];
  let told = offset;
  const tellUntil = (place: number): void => {
    const [to, tag] = [Math.min(place, until), open.at(-1) ?? code];
    if (to > told && tag !== code) {
      syntax.ranges.push({ from: told, to });
      syntax.tags.push(tag);
    }
    told = Math.max(told, to);
  };
  tree?.iterate({
    from: offset,
    to: until,
    enter(node) {
      const tag = tagOf(node.name);
      if (tag === null) return;
      tellUntil(node.from);
      open.push(tag);
    },
    leave(node) {
      if (tagOf(node.name) === null) return;
      tellUntil(node.to);
      open.pop();
    },
  });
  return syntax;
}
