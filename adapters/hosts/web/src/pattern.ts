import { OK, PENDING, type Pointer, sizes, UTF16 } from "./abi.js";
import { Compiled } from "./compiled.js";
import { requireArgument } from "./errors.js";
import { Finder } from "./finder.js";
import { patternBits } from "./flags.js";
import type { Heap } from "./heap.js";
import { describeReplacement } from "./replacement.js";
import { Resource } from "./resource.js";
import { describe, type Searchable } from "./text.js";
import type { Change, PatternOptions, Range, ReplaceOptions, Traits } from "./types.js";

function rangeIn(text: Searchable, { from = 0, to = text.length }: Partial<Range>): Range {
  return { from, to };
}

// A string may have to be copied again for each batch, so the batches grow.
function largerBatch(size: number): number {
  return Math.min(4 * size, 1 << 18);
}

function requireText(text: unknown): void {
  requireArgument(text !== null && text !== undefined, "A string or a held text was expected.");
}

/**
 * A compiled needle. Each call runs to its end, so where a key must not wait, use a `Finder`.
 *
 * A match lies wholly `within` the range that a call is given, but its edges are judged with the
 * text outside.
 */
export class Pattern extends Resource {
  readonly #compiled: Compiled;
  /** @internal */
  readonly isRegex: boolean;

  /** @internal */
  constructor(heap: Heap, needle: string, options: PatternOptions) {
    const compiled = new Compiled(heap, needle, patternBits(options), options.wordCharacters ?? "");
    super(heap, compiled.release.bind(compiled));
    this.#compiled = compiled;
    this.isRegex = Boolean(options.regex);
  }

  /** @internal */
  handle(heap: Heap = this.heap): Pointer {
    this.requireUsable(heap);
    return this.#compiled.handle();
  }

  get traits(): Traits {
    const { heap } = this;
    return heap.frame(() => {
      const traits = heap.output(sizes.traits);
      heap.check(heap.calls.skf_pattern_traits(this.handle(), UTF16, traits));
      const flags = heap.wordAt(traits + 4);
      return {
        byLines: (flags & 1) !== 0,
        linear: (flags & 2) !== 0,
        chained: (flags & 4) !== 0,
        looksBehind: heap.numberAt(traits + 8),
        looksAhead: heap.numberAt(traits + 16),
      };
    });
  }

  /** The first match or, going `backward`, the last. */
  find(text: Searchable, within: Partial<Range> & { backward?: boolean } = {}): Range | null {
    const { heap } = this;
    return this.#call(text, within, (pattern, described, range) => {
      const match = heap.temporary(sizes.range);
      const status = heap.calls.skf_find(pattern, described, range, within.backward ? 1 : 0, match);
      return heap.check(status) === OK ? heap.rangeAt(match) : null;
    });
  }

  count(text: Searchable, within: Partial<Range> = {}): number {
    const { heap } = this;
    return this.#call(text, within, (pattern, described, range) => {
      const count = heap.temporary(8);
      heap.check(heap.calls.skf_count(pattern, described, range, count));
      return heap.numberAt(count);
    });
  }

  /** With `anyTerm`, the first line of the needle, from 0, whose term occurs at just this range. */
  termAt(text: Searchable, match: Range): number | null {
    const { heap } = this;
    return this.#call(text, match, (pattern, described, range) => {
      const term = heap.temporary(4);
      const status = heap.calls.skf_match_term(pattern, described, range, term);
      return heap.check(status) === OK ? heap.wordAt(term) : null;
    });
  }

  /** It searches as it is read. */
  *matches(text: Searchable, within: Partial<Range> = {}): Generator<Range, void> {
    const { chained, looksAhead, looksBehind } = this.traits;
    if (chained || looksAhead === Infinity || looksBehind === Infinity) {
      // Only a finder remembers, from one batch to the next, what it has learned about the text.
      const finder = this.#finderFor(text, within);
      try {
        for (let from: number | null = 0, limit = 64; from !== null; limit = largerBatch(limit)) {
          const batch = finder.list(text, { from, limit });
          from = batch.next;
          yield* batch.matches;
        }
      } finally {
        finder.dispose();
      }
      return;
    }
    const { heap } = this;
    let rest: Partial<Range> | null = within;
    for (let capacity = 64; rest; capacity = largerBatch(capacity)) {
      const batch: { matches: Range[]; rest: Range | null } = this.#call(
        text,
        rest,
        (pattern, described, range) => {
          const matches = heap.temporary(capacity * sizes.range);
          const count = heap.temporary(4);
          const status = heap.check(
            heap.calls.skf_find_all(pattern, described, range, matches, capacity, count),
          );
          return {
            matches: heap.rangesAt(matches, heap.wordAt(count)),
            rest: status === PENDING ? heap.rangeAt(range) : null,
          };
        },
      );
      rest = batch.rest;
      yield* batch.matches;
    }
  }

  /** Every match with its groups and, unless `replacement` is null, its new text. */
  changes(
    text: Searchable,
    replacement: string | null,
    options: ReplaceOptions = {},
    within: Partial<Range> = {},
  ): Change[] {
    const all: Change[] = [];
    this.#eachChange(text, replacement, options, within, (change) => all.push(change));
    return all;
  }

  /** The whole text, with every match replaced. */
  replace(text: Searchable, replacement: string, options: ReplaceOptions = {}): string {
    requireArgument(typeof replacement === "string", "A string was expected.");
    let result = "";
    let copied = 0;
    this.#eachChange(text, replacement, options, {}, ({ from, to, insert }) => {
      result += text.slice(copied, from) + insert;
      copied = to;
    });
    return result + text.slice(copied);
  }

  /** Throws what is wrong with a replacement for this pattern, if anything is. */
  checkReplacement(replacement: string, options: ReplaceOptions = {}): void {
    const { heap } = this;
    heap.frame(() => {
      const described = describeReplacement(heap, replacement, options, this.isRegex);
      heap.checkProblem((problem) =>
        heap.calls.skf_replacement_check(this.handle(), described, problem),
      );
    });
  }

  #call<Result>(
    text: Searchable,
    within: Partial<Range>,
    work: (pattern: Pointer, text: Pointer, range: Pointer) => Result,
  ): Result {
    const { heap } = this;
    return heap.frame(() =>
      work(this.handle(), describe(heap, text), heap.ranges([rangeIn(text, within)])),
    );
  }

  #finderFor(text: Searchable, within: Partial<Range>): Finder {
    requireText(text);
    const finder = new Finder(this.heap);
    try {
      finder.setPattern(this);
      finder.setScope([rangeIn(text, within)]);
      return finder;
    } catch (error) {
      finder.dispose();
      throw error;
    }
  }

  #eachChange(
    text: Searchable,
    replacement: string | null,
    options: ReplaceOptions,
    within: Partial<Range>,
    take: (change: Change) => void,
  ): void {
    requireText(text);
    if (replacement !== null) this.checkReplacement(replacement, options);
    const finder = this.#finderFor(text, within);
    try {
      let { numbered = 0 } = options;
      for (let from: number | null = 0; from !== null;) {
        const batch = finder.changes(text, replacement, { ...options, from, numbered });
        numbered += batch.changes.length;
        for (const change of batch.changes) take(change);
        from = batch.next;
      }
    } finally {
      finder.dispose();
    }
  }
}
