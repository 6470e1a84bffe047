// Reads the structs of bar.h out of WebAssembly's memory.
import { type Pointer, sizes } from "./abi.js";
import {
  type BarChange,
  type BarState,
  type Effect,
  layerNames,
  type Mark,
  type Option,
  places,
  type Reminder,
  type Row,
  type Words,
} from "./bar-types.js";
import type { Heap } from "./heap.js";

export const stateFlags = {
  needleAtFault: 1 << 0,
  replacementAtFault: 1 << 1,
  offersSearchAnyway: 1 << 2,
  busy: 1 << 5,
  offersNearMiss: 1 << 6,
  open: 1 << 7,
  preview: 1 << 8,
  replaceRow: 1 << 12,
  list: 1 << 13,
} as const;

function arrayAt<Item>(
  first: Pointer,
  count: number,
  bytes: number,
  read: (at: Pointer) => Item,
): Item[] {
  const items: Item[] = [];
  for (let index = 0; index < count; index++) items.push(read(first + index * bytes));
  return items;
}

function stringsAt(heap: Heap, first: Pointer, count: number): string[] {
  return arrayAt(first, count, 4, (at) => heap.cStringAt(heap.wordAt(at)));
}

export function optionAt(heap: Heap, at: Pointer): Option {
  const [label = "", description = "", group = "", keys = "", macKeys = ""] = stringsAt(
    heap,
    at + 28,
    5,
  );
  return {
    number: heap.wordAt(at + 4),
    flag: heap.wordAt(at + 8),
    isFlagWhenOff: heap.wordAt(at + 12) !== 0,
    startsOn: heap.wordAt(at + 16) !== 0,
    label,
    description,
    group,
    keys,
    macKeys,
  };
}

export function controlAt(heap: Heap, at: Pointer): Words {
  const [label = "", description = "", keys = "", macKeys = ""] = stringsAt(heap, at + 8, 4);
  return { label, description, keys, macKeys };
}

export function reminderAt(heap: Heap, at: Pointer): Reminder {
  const [syntax = "", meaning = ""] = stringsAt(heap, at + 8, 2);
  return { isForReplacement: heap.wordAt(at + 4) !== 0, syntax, meaning };
}

export function stateAt(heap: Heap, at: Pointer): BarState {
  const has = (flag: keyof typeof stateFlags): boolean =>
    (heap.wordAt(at + 4) & stateFlags[flag]) !== 0;
  const messages = [at + 32, at + 72].map((message) => {
    const [phrase = "", ...inserts] = stringsAt(heap, message + 24, 4);
    return { phrase, inserts };
  });
  const currentRow = heap.numberAt(at + 24);
  return {
    isOpen: has("open"),
    hasReplaceRow: has("replaceRow"),
    hasList: has("list"),
    isBusy: has("busy"),
    atFault: has("needleAtFault") ? "search" : has("replacementAtFault") ? "replace" : null,
    offersSearchAnyway: has("offersSearchAnyway"),
    offersNearMiss: has("offersNearMiss"),
    queryFlags: heap.wordAt(at + 8),
    options: arrayAt(heap.wordAt(at + 116), heap.wordAt(at + 12), 8, (toggle) => ({
      isOn: heap.wordAt(toggle) !== 0,
      isInUse: heap.wordAt(toggle + 4) !== 0,
    })),
    messages: messages.filter(({ phrase }) => phrase !== ""),
    preview: has("preview") ? heap.spanAt(at + 128) : null,
    rowCount: heap.numberAt(at + 16),
    currentRow: currentRow === Infinity ? null : currentRow,
  };
}

function colourOf(heap: Heap, layer: number, term: number): string {
  return `#${(heap.calls.skf_bar_colour(layer, term) >>> 0).toString(16).padStart(8, "0")}`;
}

const noCopies = Object.freeze([]);

function changeAt(heap: Heap, at: Pointer): BarChange {
  const count = heap.wordAt(at + 28);
  const copies =
    count === 0
      ? noCopies
      : arrayAt(heap.wordAt(at + 24), count, sizes.copy, (copy) => ({
          ...heap.rangeAt(copy),
          at: heap.wordAt(copy + 16),
        }));
  return { from: heap.wordAt(at), to: heap.wordAt(at + 8), insert: heap.spanAt(at + 16), copies };
}

function rowAt(heap: Heap, at: Pointer): Row {
  const [unticked, hasNewText] = [2, 4];
  const flags = heap.wordAt(at + 16);
  return {
    index: heap.numberAt(at),
    isTicked: (flags & unticked) === 0,
    colour: colourOf(heap, layerNames.indexOf("matches"), heap.wordAt(at + 20)),
    line: heap.numberAt(at + 40),
    column: heap.numberAt(at + 48),
    before: heap.spanAt(at + 64),
    match: heap.spanAt(at + 72),
    after: heap.spanAt(at + 80),
    newText: flags & hasNewText ? heap.spanAt(at + 88) : null,
  };
}

// By their numbers. The panel has no use for the others.
const effectKinds: Partial<Record<number, Effect["kind"]>> = {
  1: "showText",
  2: "showOptions",
  4: "draw",
  5: "select",
  6: "selectRanges",
  8: "apply",
  9: "askSyntax",
  10: "showPanels",
  11: "focus",
  12: "showRows",
  13: "copy",
  14: "undoOrRedo",
  15: "undoOrRedo",
  17: "beginChanges",
  18: "commit",
  19: "rollBack",
};

export function effectAt(heap: Heap, at: Pointer): Effect {
  const word = (offset: number): number => heap.wordAt(at + offset);
  const [supersedes, allMatches] = [1, 2];
  const [flags, place, layer, ranges, terms, count] = [
    word(8),
    word(16),
    word(20),
    word(56),
    word(60),
    word(72),
  ];
  const kind = effectKinds[word(4)] ?? "other";
  switch (kind) {
    case "showText":
      return { kind, field: place === 0 ? "search" : "replace", text: heap.spanAt(at + 48) };
    case "draw": {
      const colours: string[] = [];
      const marks = heap.rangesAt(ranges, count).map(({ from, to }, index): Mark => {
        const term = terms === 0 ? 0 : heap.wordAt(terms + 4 * index);
        return { from, to, term, colour: (colours[term] ??= colourOf(heap, layer, term)) };
      });
      const name = layerNames[layer];
      return name ? { kind, layer: name, marks } : { kind: "other", needsAnswer: false };
    }
    case "focus":
      return { kind, place: places[place] ?? "editor" };
    case "showRows":
      return { kind, rows: arrayAt(word(68), count, sizes.barRow, (row) => rowAt(heap, row)) };
    case "copy":
      return { kind, text: heap.spanAt(at + 48) };
    case "select":
      return { kind, range: heap.rangeAt(ranges), supersedes: (flags & supersedes) !== 0 };
    case "selectRanges":
      return { kind, ranges: heap.rangesAt(ranges, count) };
    case "beginChanges":
      return { kind, isOnAll: (flags & allMatches) !== 0 };
    case "apply":
      return {
        kind,
        changes: arrayAt(word(64), count, sizes.barChange, (one) => changeAt(heap, one)),
      };
    case "askSyntax":
      return { kind, offset: word(32) };
    case "other":
      return { kind, needsAnswer: word(12) !== 0 };
    default:
      return { kind };
  }
}
