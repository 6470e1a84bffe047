// Keeps what the panel shows of a search up to date: the count, which match is selected, the
// highlights and the marks along the scroll bar. Each is worked out in steps, and begun again when
// it is outdated.
import type { EditorView } from "@codemirror/view";
import type { Count, Finder, HeldText, Hit } from "../index.js";
import { decorate, type InView, matchesInView, showMatches } from "./highlights.js";
import { ScrollMarks } from "./scroll-marks.js";
import { same } from "./state.js";
import { budget, type Steps, until } from "./steps.js";

// In the order in which they get their turns.
const parts = ["highlights", "current", "count", "marks"] as const;
export type Part = (typeof parts)[number];

const notCounted: Count = { done: false, matches: 0, unitsLeft: Infinity };

export class Survey {
  count = notCounted;
  /** The match that is selected, if one is. */
  current: Hit | null = null;
  #inView: InView = { matches: [], isClipped: false };
  #drawn = "";
  readonly #marks: ScrollMarks;
  // Null for a part that has not been begun.
  readonly #due = new Map<Part, Steps | null>();

  constructor(
    private readonly view: EditorView,
    private readonly finder: Finder,
  ) {
    this.#marks = new ScrollMarks(view);
    this.outdate(...parts);
  }

  get isDone(): boolean {
    return this.#due.size === 0;
  }

  get dependsOnScrolling(): boolean {
    return this.#inView.isClipped;
  }

  outdate(...outdated: Part[]): void {
    for (const part of outdated) this.#due.set(part, null);
  }

  /** For a change to the text, the pattern or the scope. */
  startOver(): void {
    this.count = notCounted;
    this.current = null;
    this.outdate(...parts);
  }

  /**
   * Gives each part that is due one step. The finder keeps its work on only one call of `next`, so
   * the parts that make that call wait for any jump, and for each other.
   */
  step(text: HeldText, isJumping: boolean, mayBeRefused: boolean): void {
    // Each question has its own limit on work, so a refusal comes soonest if they take turns.
    if (mayBeRefused && isJumping) return;
    for (const part of parts) {
      const waits =
        (part === "current" && isJumping) ||
        (part === "marks" && (isJumping || this.#due.has("current") || !this.count.done));
      if (!this.#due.has(part) || waits) continue;
      const steps = this.#due.get(part) ?? this.#begin(part, text);
      this.#due.set(part, steps);
      // A step may measure the editor, and so outdate its own part.
      if (steps.next().done && this.#due.get(part) === steps) this.#due.delete(part);
      else if (mayBeRefused) return;
    }
  }

  /** Shows the highlights, if they are ready and have changed. */
  draw(): void {
    if (this.#due.has("highlights")) return;
    const { matches } = this.#inView;
    const { main } = this.view.state.selection;
    const current = this.current ?? matches.find((match) => same(match, main)) ?? null;
    const drawn = JSON.stringify([matches, current?.from, current?.to]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    this.view.dispatch({ effects: showMatches.of(decorate(matches, current)) });
  }

  /** The editor moves the decorations with an edit, so they no longer are what was drawn. */
  edited(): void {
    this.#drawn = "";
    this.startOver();
  }

  destroy(): void {
    this.#marks.destroy();
  }

  *#begin(part: Part, text: HeldText): Steps {
    switch (part) {
      case "highlights":
        this.#inView = yield* matchesInView(this.view, this.finder, text);
        return;
      case "current":
        yield* this.#locateSelection(text);
        return;
      case "count":
        while (!(this.count = this.finder.count(text, budget)).done) yield;
        this.outdate("current");
        return;
      case "marks":
        yield* this.#marks.draw(this.finder, text);
    }
  }

  *#locateSelection(text: HeldText): Steps {
    const { main } = this.view.state.selection;
    const hit = yield* until(() => this.finder.next(text, main.from, budget));
    const wrapped = this.current?.wrapped ?? false;
    this.current = hit && same(hit, main) ? { ...hit, wrapped } : null;
  }
}
