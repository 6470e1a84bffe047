// All that the panel needs from an editor. Offsets count the units of its plain text, in which each
// line end is one LF.
import type { BarEffect, DocumentFacts } from "../bar.js";
import type { Range } from "../types.js";
import type { SearchQuery } from "./query.js";

/** It never changes. */
export interface PlainText {
  readonly length: number;
  sliceString(from: number, to: number): string;
}

export type Rows = "none" | "find" | "replace";

export const layerNames = ["scope", "matches", "current", "scrollBar"] as const;
export type LayerName = (typeof layerNames)[number];

export interface Mark extends Range {
  /** Which of several words it is, for its colour. */
  term?: number;
}

export const tags = { comment: 1, string: 2 } as const;

export interface Syntax {
  until: number;
  ranges: Range[];
  tags: number[];
}

/** Changes that are ready to be made. */
export interface Replacement {
  /** Those that cannot be. */
  left: Range[];
  reason: string;
  /** Null if that is all of them. Returns false if the application turned the rest down. */
  make: (() => boolean) | null;
}

export interface Editor {
  text(): PlainText;
  facts(): DocumentFacts;
  selections(): { ranges: Range[]; main: number };
  /** What is on the screen, or near it. */
  views(): readonly Range[];
  /** Translates, and puts the inserts in the place of $, or of $1 and up. */
  phrase(phrase: string, ...inserts: string[]): string;
  /** The panel has changed these. */
  store(query: SearchQuery, rows: Rows): void;

  draw(layers: ReadonlyMap<LayerName, Mark[]>): void;
  /** If it `supersedes` the last, the folds that were opened for that can be closed again. */
  select(range: Range, supersedes: boolean): void;
  selectAll(ranges: Range[]): void;
  /** Yields wherever it can be paused, and changes nothing. */
  prepare(changes: BarEffect["changes"], isOnAll: boolean): Generator<void, Replacement>;
  /** Goes as far as a moment allows. */
  syntaxFrom?(offset: number): Syntax;
  /** What a joined change must not cover. */
  landmarks?(): Range[];

  announce(status: string): void;
  focus(): void;
  /** Gives a key to the editor's own bindings. Returns whether one took it. */
  press(key: KeyboardEvent): boolean;
  /** The panel has grown, and may have pushed the match out of view. */
  keepMatchInView(): void;
}
