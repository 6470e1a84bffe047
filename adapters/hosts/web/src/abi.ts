// The C ABI as 32-bit WebAssembly has it. A pointer is a number, and a struct is a run of 32-bit
// words, in which a 64-bit member takes two with the low one first. A struct that C
// passes by value is passed by a pointer.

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

  skf_buffer_create(encoding: number, buffer: Pointer): Status;
  skf_buffer_destroy(buffer: Pointer): void;
  skf_buffer_edit(buffer: Pointer, offset: bigint, removed: bigint, text: Pointer): Status;
  skf_buffer_text(buffer: Pointer, text: Pointer): Status;

  skf_bar_create(encoding: number, bar: Pointer): Status;
  skf_bar_destroy(bar: Pointer): void;
  skf_bar_explain(bar: Pointer): Pointer;
  skf_bar_option_at(index: number): Pointer;
  skf_bar_control_at(index: number): Pointer;
  skf_bar_reminder_at(queryFlags: number, index: number): Pointer;
  skf_bar_colour(layer: number, term: number): number;

  skf_bar_set_document(bar: Pointer, document: Pointer): Status;
  skf_bar_reloaded(bar: Pointer, document: bigint): Status;
  skf_bar_edited(
    bar: Pointer,
    document: bigint,
    edits: Pointer,
    count: number,
    flags: number,
  ): Status;
  skf_bar_moved(bar: Pointer, document: bigint, from: Pointer, to: bigint): Status;
  skf_bar_syntax_changed(bar: Pointer, document: bigint): Status;
  skf_bar_selected(bar: Pointer, ranges: Pointer, count: number, main: number): Status;
  skf_bar_viewed(bar: Pointer, ranges: Pointer, count: number): Status;

  skf_bar_key(bar: Pointer, focus: number, key: number, modifiers: number): Status;
  skf_bar_press(bar: Pointer, control: number): Status;
  skf_bar_set_text(bar: Pointer, field: number, text: Pointer, flags: number): Status;
  skf_bar_set_option(bar: Pointer, option: number, on: number, flags: number): Status;
  skf_bar_open(bar: Pointer, panels: number): Status;
  skf_bar_close(bar: Pointer): Status;
  skf_bar_next(bar: Pointer): Status;
  skf_bar_previous(bar: Pointer): Status;
  skf_bar_replace(bar: Pointer): Status;
  skf_bar_replace_all(bar: Pointer): Status;
  skf_bar_select_all(bar: Pointer): Status;
  skf_bar_viewed_rows(bar: Pointer, first: bigint, count: number): Status;
  skf_bar_go_to_row(bar: Pointer, index: bigint): Status;
  skf_bar_tick_row(bar: Pointer, index: bigint, ticked: number): Status;

  skf_bar_work(bar: Pointer, text: Pointer, budget: number): Status;
  skf_bar_take(bar: Pointer, effect: Pointer): Status;
  skf_bar_done(bar: Pointer): Status;
  skf_bar_applied(bar: Pointer, left: Pointer, count: number, reason: Pointer): Status;
  skf_bar_refused(bar: Pointer, reason: Pointer): Status;
  skf_bar_again(bar: Pointer): Status;
  skf_bar_syntax(
    bar: Pointer,
    covered: Pointer,
    ranges: Pointer,
    tags: Pointer,
    count: number,
    flags: number,
  ): Status;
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
  barDocument: 64,
  barEffect: 80,
  barChange: 32,
  barRow: 96,
} as const;
