// The calls of bar.h, for the panel. That header says what each means.
import { type Calls, OK, OUT_OF_MEMORY, PENDING, type Pointer, sizes, UTF16 } from "./abi.js";
import { controlAt, effectAt, optionAt, reminderAt, stateAt, stateFlags } from "./bar-structs.js";
import {
  type BarState,
  type Command,
  type ControlName,
  controlNames,
  type DocumentFacts,
  type Edit,
  type EditCause,
  type Effect,
  type FieldName,
  type Key,
  type Move,
  namedKeys,
  type Option,
  type Place,
  places,
  type Reminder,
  type Syntax,
  type Words,
} from "./bar-types.js";
import type { TextBuffer } from "./buffer.js";
import { codeOf, SkipfindError } from "./errors.js";
import type { Heap } from "./heap.js";
import { Resource } from "./resource.js";
import type { Range } from "./types.js";

// Each editor has a bar of its own, with one document.
const documentId = 1n;
const causeFlags = { other: 0, undo: 1 << 1, redo: 1 << 4 };
const firstControl = 100;
const firstNamedKey = 0x110000;

export class Bar extends Resource {
  readonly #handle: Pointer;
  readonly options: readonly Option[];

  /** @internal */
  constructor(heap: Heap) {
    const handle = heap.frame(() => {
      const created = heap.temporary(4);
      heap.check(heap.calls.skf_bar_create(UTF16, created));
      return heap.wordAt(created);
    });
    super(heap, heap.calls.skf_bar_destroy.bind(null, handle));
    this.#handle = handle;
    this.options = this.#listed((index) => heap.calls.skf_bar_option_at(index), optionAt);
  }

  wordsOf(control: ControlName): Words {
    return controlAt(this.heap, this.heap.calls.skf_bar_control_at(controlNames.indexOf(control)));
  }

  reminders(queryFlags: number): Reminder[] {
    return this.#listed(
      (index) => this.heap.calls.skf_bar_reminder_at(queryFlags, index),
      reminderAt,
    );
  }

  get state(): BarState {
    const state = this.heap.calls.skf_bar_get_state(this.#handle);
    if (state === 0) this.heap.check(OUT_OF_MEMORY);
    return stateAt(this.heap, state);
  }

  setDocument(facts: DocumentFacts): void {
    const { heap } = this;
    const flags =
      +facts.isReadOnly |
      (+facts.hasSyntax << 1) |
      (+facts.wantsCopies << 2) |
      (+facts.isRichText << 4);
    this.#call((calls, bar) => {
      const spans = ["", "", facts.wordCharacters].flatMap((text) => heap.span(text));
      const limits = [facts.mostSelections, 0, facts.mostNewUnits, 0];
      const words = [sizes.barDocument, flags, Number(documentId), 0, ...spans, ...limits];
      const language = heap.cString(facts.language);
      return calls.skf_bar_set_document(bar, heap.struct([...words, language, 0]));
    });
  }

  reloaded(): void {
    this.#call((calls, bar) => calls.skf_bar_reloaded(bar, documentId));
  }

  edited(edits: readonly Edit[], cause: EditCause): void {
    this.#call((calls, bar) =>
      calls.skf_bar_edited(
        bar,
        documentId,
        this.heap.edits(edits),
        edits.length,
        causeFlags[cause],
      ),
    );
  }

  moved(move: Move): void {
    this.#call((calls, bar) =>
      calls.skf_bar_moved(bar, documentId, this.heap.ranges([move]), BigInt(move.target)),
    );
  }

  syntaxChanged(): void {
    this.#call((calls, bar) => calls.skf_bar_syntax_changed(bar, documentId));
  }

  selected(ranges: readonly Range[], main: number): void {
    this.#call((calls, bar) =>
      calls.skf_bar_selected(bar, this.heap.ranges(ranges), ranges.length, main),
    );
  }

  viewed(ranges: readonly Range[]): void {
    this.#call((calls, bar) => calls.skf_bar_viewed(bar, this.heap.ranges(ranges), ranges.length));
  }

  /** Returns whether the bar has taken it. */
  key(focus: Place, { name, shift, control, alt, isOnMac }: Key): boolean {
    const named = namedKeys.indexOf(name);
    const code = named < 0 ? (name.codePointAt(0) ?? 0) : firstNamedKey + named;
    const modifiers = (+shift << 8) | (+control << 9) | (+alt << 10) | (+isOnMac << 11);
    return (
      this.#call((calls, bar) => calls.skf_bar_key(bar, places.indexOf(focus), code, modifiers)) ===
      OK
    );
  }

  press(control: ControlName): void {
    this.#call((calls, bar) =>
      calls.skf_bar_press(bar, firstControl + controlNames.indexOf(control)),
    );
  }

  setText(field: FieldName, text: string, isFromCode: boolean): void {
    this.#call((calls, bar) =>
      calls.skf_bar_set_text(bar, places.indexOf(field), this.#span(text), +isFromCode),
    );
  }

  setOption(option: number, isOn: boolean, isFromCode: boolean): void {
    this.#call((calls, bar) => calls.skf_bar_set_option(bar, option, +isOn, +isFromCode));
  }

  open(hasReplaceRow: boolean): void {
    this.#call((calls, bar) => calls.skf_bar_open(bar, hasReplaceRow ? stateFlags.replaceRow : 0));
  }

  run(command: Command): void {
    this.#call((calls, bar) => calls[`skf_bar_${command}`](bar));
  }

  viewedRows(first: number, count: number): void {
    this.#call((calls, bar) => calls.skf_bar_viewed_rows(bar, BigInt(first), count));
  }

  goToRow(index: number): void {
    this.#call((calls, bar) => calls.skf_bar_go_to_row(bar, BigInt(index)));
  }

  tickRow(index: number, isTicked: boolean): void {
    this.#call((calls, bar) => calls.skf_bar_tick_row(bar, BigInt(index), +isTicked));
  }

  /** Returns whether there is more to do. */
  work(text: TextBuffer | null, budgetMs: number): boolean {
    return (
      this.#call((calls, bar) =>
        calls.skf_bar_work(bar, text?.describe() ?? 0, 1000 * budgetMs),
      ) === PENDING
    );
  }

  take(): Effect | null {
    const { heap } = this;
    return heap.frame(() => {
      const effect = heap.output(sizes.barEffect);
      const status = this.#call((calls, bar) => calls.skf_bar_take(bar, effect));
      return status === OK ? effectAt(heap, effect) : null;
    });
  }

  done(): void {
    this.#call((calls, bar) => calls.skf_bar_done(bar));
  }

  applied(left: readonly Range[], reason: string): void {
    this.#call((calls, bar) =>
      calls.skf_bar_applied(bar, this.heap.ranges(left), left.length, this.#span(reason)),
    );
  }

  refused(reason: string): void {
    this.#call((calls, bar) => calls.skf_bar_refused(bar, this.#span(reason)));
  }

  again(): void {
    this.#call((calls, bar) => calls.skf_bar_again(bar));
  }

  syntax({ covered, ranges }: Syntax): void {
    const { heap } = this;
    this.#call((calls, bar) => {
      const tags = heap.struct(ranges.map(({ tag }) => tag));
      return calls.skf_bar_syntax(
        bar,
        heap.ranges([covered]),
        heap.ranges(ranges),
        tags,
        ranges.length,
        0,
      );
    });
  }

  #span(text: string): Pointer {
    return this.heap.struct(this.heap.span(text));
  }

  #listed<Item>(
    addressOf: (index: number) => Pointer,
    read: (heap: Heap, at: Pointer) => Item,
  ): Item[] {
    const items: Item[] = [];
    for (let at; (at = addressOf(items.length)) !== 0;) items.push(read(this.heap, at));
    return items;
  }

  #call(call: (calls: Calls, bar: Pointer) => number): number {
    const { heap } = this;
    this.requireUsable();
    const status = heap.frame(() => call(heap.calls, this.#handle));
    if (status >= 0) return status;
    throw new SkipfindError(
      codeOf(status),
      heap.cStringAt(heap.calls.skf_bar_explain(this.#handle)),
    );
  }
}
