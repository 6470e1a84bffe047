import { OK, PENDING, type Pointer, sizes } from "./abi.js";
import { requireArgument } from "./errors.js";
import { type Heap, offset } from "./heap.js";
import type { Pattern } from "./pattern.js";
import { describeReplacement } from "./replacement.js";
import { Resource } from "./resource.js";
import { describe, type Searchable } from "./text.js";
import type { Change, Range, ReplaceOptions } from "./types.js";

export interface Budget {
  /** Bounds the call. Out of time it keeps its work, and the same call goes on with it. */
  budgetMs?: number;
}

export interface Count {
  done: boolean;
  /** Known so far. */
  matches: number;
  unitsLeft: number;
}

export interface NextOptions extends Budget {
  /** The last match that ends at or before the offset, and not the first that starts from it. */
  backward?: boolean;
  /** Go on from the other end. */
  wrap?: boolean;
  /** The nearest occurrence, even one that an earlier match overlaps. */
  anyOccurrence?: boolean;
  /** Pass over an empty match at the offset. */
  skipEmpty?: boolean;
}

export interface Hit extends Range {
  /** Its place among the matches, from 0. Null until the count has reached it. */
  index: number | null;
  wrapped: boolean;
}

export interface Batch {
  changes: Change[];
  /** The `from` of the next batch, or null after the last. */
  next: number | null;
}

function microseconds({ budgetMs = Infinity }: Budget): number {
  requireArgument(budgetMs >= 0, "A budget must be a number from 0 up.");
  return budgetMs === Infinity ? 0 : Math.min(Math.max(Math.round(1000 * budgetMs), 1), 2 ** 31);
}

const noGroups = Object.freeze([]);

function changeAt(heap: Heap, at: Pointer): Change {
  const first = heap.wordAt(at + 24);
  const count = heap.wordAt(at + 28);
  const groupAt = (_: unknown, index: number): Range | null => {
    const group = first + index * sizes.range;
    return heap.numberAt(group) === Infinity ? null : heap.rangeAt(group);
  };
  return {
    from: heap.wordAt(at),
    to: heap.wordAt(at + 8),
    insert: heap.spanAt(at + 16),
    groups: count === 0 ? noGroups : Array.from({ length: count }, groupAt),
  };
}

/**
 * The state behind one find bar on one document. It keeps what it has learnt of the text across
 * calls, patterns and edits, so it must hear of each edit. With a budget, no call keeps a key
 * waiting.
 */
export class Finder extends Resource {
  readonly #handle: Pointer;
  #isForRegex = false;

  /** @internal */
  constructor(heap: Heap) {
    const handle = heap.frame(() => {
      const created = heap.temporary(4);
      heap.check(heap.calls.skf_finder_create(created));
      return heap.wordAt(created);
    });
    super(heap, heap.calls.skf_finder_destroy.bind(null, handle));
    this.#handle = handle;
  }

  /** The pattern may be disposed of at once. With null, nothing matches. */
  setPattern(pattern: Pattern | null): void {
    this.#call(({ calls }, finder) =>
      this.heap.check(calls.skf_finder_set_pattern(finder, pattern?.handle(this.heap) ?? 0)),
    );
    this.#isForRegex = pattern?.isRegex ?? false;
  }

  /** Sorted ranges that do not overlap, which then follow edits. None means the whole text. */
  setScope(ranges: readonly Range[]): void {
    this.#call((heap, finder) =>
      heap.check(heap.calls.skf_finder_set_scope(finder, heap.ranges(ranges), ranges.length)),
    );
  }

  /** Call after replacing the text between two offsets by so many units. */
  edited(from: number, to: number, insertedLength: number): void {
    this.#call((heap, finder) => {
      const edit = heap.edits([{ from, removed: to - from, inserted: insertedLength }]);
      heap.check(heap.calls.skf_finder_edited(finder, edit, 1));
    });
  }

  /** Forgets the text, and keeps the pattern and the scope. */
  reset(): void {
    this.#call((heap, finder) => heap.check(heap.calls.skf_finder_reset(finder)));
  }

  count(text: Searchable, budget: Budget = {}): Count {
    return this.#call((heap, finder) => {
      const progress = heap.output(sizes.progress);
      const status = heap.check(
        heap.calls.skf_finder_count(finder, describe(heap, text), microseconds(budget), progress),
      );
      return {
        done: status === OK,
        matches: heap.numberAt(progress + 8),
        unitsLeft: heap.numberAt(progress + 16),
      };
    });
  }

  /** Null if there is none. It does not wait for the count. */
  next(text: Searchable, from: number, options: NextOptions = {}): Hit | null | "pending" {
    const { backward, wrap, anyOccurrence, skipEmpty } = options;
    const how = (backward ? 1 : 0) | (wrap ? 2 : 0) | (anyOccurrence ? 4 : 0) | (skipEmpty ? 8 : 0);
    return this.#call((heap, finder) => {
      const hit = heap.output(sizes.hit);
      const start = BigInt(offset(from));
      const budget = microseconds(options);
      const status = heap.calls.skf_finder_next(
        finder,
        describe(heap, text),
        start,
        how,
        budget,
        hit,
      );
      if (heap.check(status) !== OK) return status === PENDING ? "pending" : null;
      const index = heap.numberAt(hit + 24);
      return {
        ...heap.rangeAt(hit + 8),
        index: index === Infinity ? null : index,
        wrapped: heap.wordAt(hit + 4) !== 0,
      };
    });
  }

  /** The first `limit` matches that touch the view. It does not wait for the count. */
  visible(
    text: Searchable,
    view: Range,
    { limit = 16384, ...budget }: Budget & { limit?: number } = {},
  ): Range[] | "pending" {
    return this.#call((heap, finder) => {
      const matches = heap.temporary(offset(limit) * sizes.range);
      const count = heap.temporary(4);
      const status = heap.calls.skf_finder_visible(
        finder,
        describe(heap, text),
        heap.ranges([view]),
        microseconds(budget),
        matches,
        limit,
        count,
      );
      if (heap.check(status) === PENDING) return "pending";
      return heap.rangesAt(matches, Math.min(heap.wordAt(count), limit));
    });
  }

  /**
   * The next matches that start from `from` and before `to`, at most `limit` of them. `next` is the
   * `from` to go on with, or null after the last.
   */
  list(
    text: Searchable,
    { from = 0, to, limit = 1024, budgetMs }: Budget & Partial<Range> & { limit?: number } = {},
  ): { matches: Range[]; next: number | null } {
    requireArgument(Number.isInteger(limit) && limit > 0, "The limit is a whole number above 0.");
    return this.#call((heap, finder) => {
      const described = describe(heap, text);
      const starts = heap.ranges([{ from, to: to ?? text.length + 1 }]);
      const capacity = Math.min(limit, text.length + 1);
      const matches = heap.temporary(capacity * sizes.range);
      const count = heap.temporary(4);
      const budget = microseconds({ budgetMs });
      let listed = 0;
      let status: number;
      do {
        const room = matches + listed * sizes.range;
        status = heap.check(
          heap.calls.skf_finder_list(
            finder,
            described,
            starts,
            budget,
            room,
            capacity - listed,
            count,
          ),
        );
        listed += heap.wordAt(count);
      } while (status === PENDING && budget === 0 && listed < capacity);
      return {
        matches: heap.rangesAt(matches, listed),
        next: status === PENDING ? heap.wordAt(starts) : null,
      };
    });
  }

  /**
   * The next batch of the matches that start from `from` and before `to`, with their groups and,
   * unless `replacement` is null, their new texts. It changes nothing. A batch before the last may
   * be empty.
   */
  changes(
    text: Searchable,
    replacement: string | null,
    { from = 0, to, budgetMs, ...options }: ReplaceOptions & Budget & Partial<Range> = {},
  ): Batch {
    return this.#call((heap, finder) => {
      const described = describe(heap, text);
      const starts = heap.ranges([{ from, to: to ?? text.length + 1 }]);
      const first = heap.temporary(4);
      const count = heap.temporary(4);
      const status = heap.calls.skf_finder_changes(
        finder,
        described,
        replacement === null
          ? 0
          : describeReplacement(heap, replacement, options, this.#isForRegex),
        starts,
        microseconds({ budgetMs }),
        first,
        count,
      );
      const next = heap.check(status) === PENDING ? heap.wordAt(starts) : null;
      const changes = Array.from({ length: heap.wordAt(count) }, (_, index) =>
        changeAt(heap, heap.wordAt(first) + index * sizes.change),
      );
      return { changes, next };
    });
  }

  #call<Result>(work: (heap: Heap, finder: Pointer) => Result): Result {
    this.requireUsable();
    return this.heap.frame(() => work(this.heap, this.#handle));
  }
}
