// The names and structs of bar.h, which says what each means.
import type { Range } from "./types.js";

/** Where the focus can be, in the order of their numbers. */
export const places = ["search", "replace", "buttons", "list", "editor"] as const;
export type Place = (typeof places)[number];
export type FieldName = "search" | "replace";

export const layerNames = ["scope", "matches", "current", "scrollBar"] as const;
export type LayerName = (typeof layerNames)[number];

/** In the order of their numbers, from 100. */
// prettier-ignore
export const controlNames = [
  "previous", "next", "replace", "replaceAll", "selectAll", "markAll", "copyMatches", "copyLines",
  "searchAnyway", "acceptNearMiss", "find", "findAndReplace", "toggleReplaceRow", "toggleList",
  "close", "needleField", "replacementField", "menu", "reminder",
] as const;
export type ControlName = (typeof controlNames)[number];

/** The keys that type nothing, as the DOM names them, in the order of their numbers. */
// prettier-ignore
export const namedKeys: readonly string[] = [
  "Enter", "Escape", "ArrowUp", "ArrowDown", "PageUp", "PageDown", "Home", "End", "F3",
];

export interface Key {
  /** One of `namedKeys`, or a character. */
  name: string;
  shift: boolean;
  /** On a Mac, Command. */
  control: boolean;
  alt: boolean;
  isOnMac: boolean;
}

export type Command = "next" | "previous" | "replace" | "replace_all" | "select_all" | "close";
export type EditCause = "other" | "undo" | "redo";

/** In the offsets that the edit before it has left. */
export interface Edit {
  from: number;
  removed: number;
  inserted: number;
}

/** The user has moved this range to `target`. Both are as they were before. */
export interface Move extends Range {
  target: number;
}

/** A stretch of the document that stands in a change's new text, from `at` on. */
export interface Copy extends Range {
  at: number;
}

export interface BarChange extends Range {
  insert: string;
  copies: readonly Copy[];
}

export interface Mark extends Range {
  /** In CSS. */
  colour: string;
  /** Which of several words it is; else 0. */
  term: number;
}

export interface Row {
  index: number;
  isTicked: boolean;
  colour: string;
  line: number;
  column: number;
  before: string;
  match: string;
  after: string;
  newText: string | null;
}

export const tags = { comment: 1, string: 2 } as const;

export interface Syntax {
  covered: Range;
  ranges: (Range & { tag: number })[];
}

export type Effect =
  | { kind: "showText"; field: FieldName; text: string }
  | { kind: "draw"; layer: LayerName; marks: Mark[] }
  | { kind: "focus"; place: Place }
  | { kind: "showRows"; rows: Row[] }
  | { kind: "copy"; text: string }
  | { kind: "select"; range: Range; supersedes: boolean }
  | { kind: "selectRanges"; ranges: Range[] }
  | { kind: "beginChanges"; isOnAll: boolean }
  | { kind: "apply"; changes: BarChange[] }
  | { kind: "askSyntax"; offset: number }
  | { kind: "showOptions" | "showPanels" | "undoOrRedo" | "commit" | "rollBack" }
  | { kind: "other"; needsAnswer: boolean };

export interface DocumentFacts {
  isReadOnly: boolean;
  hasSyntax: boolean;
  /** If the library knows it, the bar does not ask for the syntax. */
  language: string;
  wantsCopies: boolean;
  isRichText: boolean;
  wordCharacters: string;
  mostSelections: number;
  mostNewUnits: number;
}

export interface Message {
  phrase: string;
  inserts: string[];
}

export interface BarState {
  isOpen: boolean;
  hasReplaceRow: boolean;
  hasList: boolean;
  isBusy: boolean;
  atFault: FieldName | null;
  offersSearchAnyway: boolean;
  offersNearMiss: boolean;
  queryFlags: number;
  /** By their numbers. */
  options: { isOn: boolean; isInUse: boolean }[];
  messages: Message[];
  preview: string | null;
  rowCount: number;
  currentRow: number | null;
}

export interface Words {
  /** Empty for an option that belongs in the menu. */
  label: string;
  description: string;
  keys: string;
  macKeys: string;
}

export interface Option extends Words {
  number: number;
  flag: number;
  isFlagWhenOff: boolean;
  startsOn: boolean;
  group: string;
}

export interface Reminder {
  isForReplacement: boolean;
  syntax: string;
  meaning: string;
}
