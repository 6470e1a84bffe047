// All that the panel needs from an editor. Offsets count the units of its plain text, in which each
// line end is one LF.
import type { BarChange, DocumentFacts, LayerName, Mark, Syntax } from "../bar-types.js";
import type { Range } from "../types.js";
import type { SearchQuery } from "./query.js";

/** It never changes. */
export interface PlainText {
  readonly length: number;
  sliceString(from: number, to: number): string;
}

export type Rows = "none" | "find" | "replace";

export interface Outcome {
  /** The changes that could not be made. Null if none was made, for a reason that they share. */
  left: Range[] | null;
  /** A clause for the user, or empty. */
  reason: string;
}

/**
 * One replace. Its changes are gathered, and made in one transaction at the end, so that nobody sees
 * or saves a document that is half replaced. Both steps yield wherever they can be paused.
 */
export interface Replacing {
  /** Each slice lies before the last. */
  gather(changes: readonly BarChange[]): Iterator<void, void>;
  commit(): Iterator<void, Outcome>;
}

export interface Editor {
  /** What the user types into. */
  readonly content: HTMLElement;
  text(): PlainText;
  facts(): DocumentFacts;
  selections(): { ranges: readonly Range[]; main: number };
  /** What is on the screen, or near it. */
  views(): readonly Range[];
  /** In pixels, of the part of the screen that shows the text. */
  textHeight(): number;
  /** Translates, and puts the inserts in the place of $, or of $1 and up. */
  phrase(phrase: string, ...inserts: string[]): string;
  /** The panel has changed these. */
  store(query: SearchQuery, rows: Rows): void;

  draw(layers: ReadonlyMap<LayerName, Mark[]>): void;
  /** If it `supersedes` the last, the folds that were opened for that can be closed again. */
  select(range: Range, supersedes: boolean): void;
  selectAll(ranges: Range[]): void;
  beginReplacing(isOnAll: boolean): Replacing;
  /** Goes as far as a moment allows. */
  syntaxFrom?(offset: number): Syntax;

  announce(status: string): void;
  focus(): void;
  /** Gives a key to the editor's own bindings. */
  press(key: KeyboardEvent): void;
  /** The panel has grown, and may have pushed the match out of view. */
  keepMatchInView(): void;
}
