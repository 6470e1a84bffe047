// bar.h, for the panel. That header says what each event and effect means.
import { OK, OUT_OF_MEMORY, PENDING, type Pointer, sizes, UTF16 } from "./abi.js";
import type { Heap } from "./heap.js";
import { Resource } from "./resource.js";
import type { HeldText } from "./text.js";
import type { Range } from "./types.js";

// Each list is in the order of its numbers, from 1.
// prettier-ignore
const eventKinds = [
  "open", "close", "setText", "setOptions", "older", "newer", "takeSelection", "next", "previous",
  "replace", "replaceAll", "selectAll", "markAll", "searchAnyway", "cancel", "edited", "reloaded",
  "selected", "viewed", "setScope", "forget", "syntax", "landmarks", "left", "again", "refused",
] as const;
// prettier-ignore
const effectKinds = [
  "showText", "showOptions", "showStatus", "draw", "select", "selectRanges", "markRanges", "apply",
  "askSyntax", "askLandmarks",
] as const;
// From 0.
const fieldNames = ["search", "replace"] as const;

const causeFlags = { other: 0, undo: 2, move: 8 };

export type EditCause = keyof typeof causeFlags;
export type FieldName = (typeof fieldNames)[number];

/** In the offsets that the edit before it has left. */
export interface Edit {
  from: number;
  removed: number;
  inserted: number;
}

export interface BarEvent {
  kind: (typeof eventKinds)[number];
  isFromCode?: boolean;
  cause?: EditCause;
  field?: FieldName;
  value?: number;
  text?: string;
  ranges?: readonly Range[];
  tags?: readonly number[];
  edits?: readonly Edit[];
}

/** A stretch of the document that stands in a change's new text, from `at` on. */
export interface Copy extends Range {
  at: number;
}

export interface BarChange extends Range {
  insert: string;
  copies: readonly Copy[];
}

export interface BarEffect {
  kind: (typeof effectKinds)[number] | undefined;
  field: FieldName;
  value: number;
  text: string;
  ranges: Range[];
  tags: number[];
  /** They are read one by one, and only while the effect is under way. */
  changes: { length: number; at(index: number): BarChange };
}

export interface DocumentFacts {
  isReadOnly: boolean;
  hasSyntax: boolean;
  wantsCopies: boolean;
  wordCharacters: string;
  mostSelections: number;
  mostSeparateChanges: number;
  mostNewUnits: number;
}

export interface Message {
  phrase: string;
  inserts: string[];
}

export interface BarState {
  atFault: FieldName | null;
  offersSearchAnyway: boolean;
  isBusy: boolean;
  undoesInDocument: boolean;
  optionsOn: number;
  optionsInUse: number;
  messages: Message[];
}

export interface MenuOption {
  number: number;
  description: string;
  group: string;
  startsOn: boolean;
}

const wide = (value: number): number[] => [value, 0];

export class Bar extends Resource {
  readonly #handle: Pointer;

  /** @internal */
  constructor(heap: Heap) {
    const handle = heap.frame(() => {
      const output = heap.temporary(4);
      heap.check(heap.calls.skf_bar_create(UTF16, output));
      return heap.wordAt(output);
    });
    super(heap, () => {
      heap.calls.skf_bar_destroy(handle);
    });
    this.#handle = handle;
  }

  get menuOptions(): MenuOption[] {
    const { heap } = this;
    const options: MenuOption[] = [];
    for (let index = 0, at; (at = heap.calls.skf_bar_option_at(index)) !== 0; index++) {
      if (heap.wordAt(at + 36) === 0) continue;
      options.push({
        number: heap.wordAt(at + 4),
        startsOn: heap.wordAt(at + 16) !== 0,
        description: heap.cStringAt(heap.wordAt(at + 32)),
        group: heap.cStringAt(heap.wordAt(at + 36)),
      });
    }
    return options;
  }

  setDocument(facts: DocumentFacts): void {
    const { heap } = this;
    const flags = +facts.isReadOnly | (+facts.hasSyntax << 1) | (+facts.wantsCopies << 2);
    const limits = [facts.mostSelections, facts.mostSeparateChanges, facts.mostNewUnits];
    heap.frame(() => {
      const spans = [...heap.span(""), ...heap.span(facts.wordCharacters)];
      const words = [sizes.barDocument, flags, ...wide(0), ...spans, ...limits.flatMap(wide)];
      heap.check(heap.calls.skf_bar_set_document(this.#handle, heap.struct(words)));
    });
  }

  /** False for a "cancel" with nothing to cancel. */
  send({ kind, ranges, tags, edits, ...event }: BarEvent): boolean {
    const { heap } = this;
    return heap.frame(() => {
      const described = heap.struct([
        sizes.barEvent,
        eventKinds.indexOf(kind) + 1,
        (event.isFromCode ? 1 : 0) | causeFlags[event.cause ?? "other"],
        fieldNames.indexOf(event.field ?? "search"),
        ...wide(event.value ?? 0),
        ...heap.span(event.text ?? ""),
        ranges ? heap.ranges(ranges) : 0,
        tags ? heap.struct(tags) : 0,
        edits
          ? heap.struct(edits.flatMap((one) => [one.from, 0, one.removed, 0, one.inserted, 0]))
          : 0,
        (ranges ?? edits ?? []).length,
      ]);
      return heap.check(heap.calls.skf_bar_send(this.#handle, described)) === OK;
    });
  }

  /** Returns whether there is more to do. */
  work(text: HeldText | null, budgetMs: number): boolean {
    const { heap } = this;
    return heap.frame(() => {
      const described = text?.describe(heap) ?? 0;
      return (
        heap.check(heap.calls.skf_bar_work(this.#handle, described, 1000 * budgetMs)) === PENDING
      );
    });
  }

  take(): BarEffect | null {
    const { heap } = this;
    return heap.frame(() => {
      const effect = heap.output(sizes.barEffect);
      if (heap.check(heap.calls.skf_bar_take(this.#handle, effect)) !== OK) return null;
      const word = (offset: number): number => heap.wordAt(effect + offset);
      const [kind, tags, changes, count] = [effectKinds[word(4) - 1], word(36), word(40), word(44)];
      return {
        kind,
        field: fieldNames[word(8)] ?? "search",
        value: word(16),
        text: heap.stringAt(word(24), word(28)),
        ranges: kind === "apply" ? [] : heap.rangesAt(word(32), count),
        tags: tags === 0 ? [] : [...heap.words.subarray(tags >> 2, (tags >> 2) + count)],
        changes: {
          length: count,
          at: (index) => this.#changeAt(changes + index * sizes.barChange),
        },
      };
    });
  }

  get state(): BarState {
    const { heap } = this;
    const state = heap.calls.skf_bar_get_state(this.#handle);
    if (state === 0) heap.check(OUT_OF_MEMORY);
    const flags = heap.wordAt(state + 4);
    const messages = [state + 32, state + 72].map((message) => {
      const [phrase = "", ...inserts] = [24, 28, 32, 36].map((offset) =>
        heap.cStringAt(heap.wordAt(message + offset)),
      );
      return { phrase, inserts };
    });
    return {
      atFault: flags & 1 ? "search" : flags & 2 ? "replace" : null,
      offersSearchAnyway: (flags & 4) !== 0,
      isBusy: (flags & 32) !== 0,
      undoesInDocument: (flags & 64) !== 0,
      optionsOn: heap.wordAt(state + 8),
      optionsInUse: heap.wordAt(state + 16),
      messages: messages.filter(({ phrase }) => phrase !== ""),
    };
  }

  #changeAt(change: Pointer): BarChange {
    const { heap } = this;
    const copies = Array.from({ length: heap.wordAt(change + 28) }, (_, index) => {
      const copy = heap.wordAt(change + 24) + index * sizes.copy;
      return { from: heap.wordAt(copy), to: heap.wordAt(copy + 8), at: heap.wordAt(copy + 16) };
    });
    const insert = heap.stringAt(heap.wordAt(change + 16), heap.wordAt(change + 20));
    return { ...heap.rangeAt(change), insert, copies };
  }
}
