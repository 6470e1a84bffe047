// The C ABI as 32-bit WebAssembly has it. A pointer is a number, and a struct is a run of 32-bit
// words, in which a 64-bit member takes two with the low one first.

export type Pointer = number;
type Status = number;

export interface Calls {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(bytes: number): Pointer;
  free(block: Pointer): void;

  skf_status_message(status: Status): Pointer;
  skf_get_info(): Pointer;
  skf_gap_text(buffer: Pointer, encoding: number, text: Pointer): Status;

  skf_pattern_create(query: Pointer, pattern: Pointer): Status;
  skf_pattern_release(pattern: Pointer): void;
  skf_pattern_traits(pattern: Pointer, encoding: number, traits: Pointer): Status;
  skf_query_check(query: Pointer, problem: Pointer): Status;
  skf_replacement_check(pattern: Pointer, replacement: Pointer, problem: Pointer): Status;

  skf_find(pattern: Pointer, text: Pointer, within: Pointer, way: number, match: Pointer): Status;
  skf_match_term(pattern: Pointer, text: Pointer, match: Pointer, term: Pointer): Status;
  skf_count(pattern: Pointer, text: Pointer, within: Pointer, count: Pointer): Status;
  skf_find_all(
    pattern: Pointer,
    text: Pointer,
    within: Pointer,
    matches: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;

  skf_finder_create(finder: Pointer): Status;
  skf_finder_destroy(finder: Pointer): void;
  skf_finder_set_pattern(finder: Pointer, pattern: Pointer): Status;
  skf_finder_set_scope(finder: Pointer, ranges: Pointer, count: number): Status;
  skf_finder_edited(finder: Pointer, edits: Pointer, count: number): Status;
  skf_finder_reset(finder: Pointer): Status;
  skf_finder_count(finder: Pointer, text: Pointer, budget: number, progress: Pointer): Status;
  skf_finder_next(
    finder: Pointer,
    text: Pointer,
    from: bigint,
    how: number,
    budget: number,
    hit: Pointer,
  ): Status;
  skf_finder_visible(
    finder: Pointer,
    text: Pointer,
    view: Pointer,
    budget: number,
    matches: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  skf_finder_list(
    finder: Pointer,
    text: Pointer,
    starts: Pointer,
    budget: number,
    matches: Pointer,
    capacity: number,
    count: Pointer,
  ): Status;
  skf_finder_changes(
    finder: Pointer,
    text: Pointer,
    replacement: Pointer,
    starts: Pointer,
    budget: number,
    changes: Pointer,
    count: Pointer,
  ): Status;

  skf_bar_create(encoding: number, bar: Pointer): Status;
  skf_bar_destroy(bar: Pointer): void;
  skf_bar_option_at(index: number): Pointer;
  skf_bar_set_document(bar: Pointer, document: Pointer): Status;
  skf_bar_send(bar: Pointer, event: Pointer): Status;
  skf_bar_work(bar: Pointer, text: Pointer, budget: number): Status;
  skf_bar_take(bar: Pointer, effect: Pointer): Status;
  skf_bar_get_state(bar: Pointer): Pointer;
}

export const OK = 0;
export const PENDING = 2;
export const OUT_OF_MEMORY = -4;
export const UTF16 = 0;

/** Of the structs, in bytes. */
export const sizes = {
  range: 16,
  text: 24,
  query: 32,
  problem: 280,
  traits: 24,
  hit: 32,
  progress: 24,
  replacement: 40,
  change: 32,
  copy: 24,
  barDocument: 56,
  barEvent: 48,
  barEffect: 48,
  barChange: 32,
} as const;
