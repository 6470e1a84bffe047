// From transactions to edits of the plain text. Only what changes the text counts, so a scope
// outlasts making it bold, and the steps that collaboration takes back and makes again.
import type { Node } from "prosemirror-model";
import type { Transaction } from "prosemirror-state";
import { AttrStep, StepMap } from "prosemirror-transform";
import type { Edit, EditCause, Move } from "../bar-types.js";
import { FlatText } from "./flat-text.js";

/** A stretch that has changed: where it was, and where it is. */
interface Span {
  oldFrom: number;
  oldTo: number;
  from: number;
  to: number;
}

interface Origin {
  before: WeakRef<Node>;
  maps: readonly StepMap[];
  cause: EditCause;
  isDrop: boolean;
}

/** What one transaction did, and the text that it left. */
export interface Stage {
  text: FlatText;
  edits: readonly Edit[];
  cause: EditCause;
  moves: Move[];
}

// How each document came about. A view is told only of the first and last of a row of them.
const origins = new WeakMap<Node, Origin>();
const ownEdits = new WeakMap<Node, readonly Edit[]>();

export function remember(transaction: Transaction): void {
  if (transaction.doc === transaction.before) return;
  const root =
    (transaction.getMeta("appendedTransaction") as Transaction | undefined) ?? transaction;
  const history = root.getMeta("history$") as { redo?: boolean } | undefined;
  // A new attribute moves nothing, but can be a new label.
  const maps = transaction.steps.map((step) =>
    step instanceof AttrStep ? new StepMap([step.pos, 1, 1]) : step.getMap(),
  );
  origins.set(transaction.doc, {
    before: new WeakRef(transaction.before),
    maps,
    cause: !history ? "other" : history.redo ? "redo" : "undo",
    isDrop: transaction.getMeta("uiEvent") === "drop",
  });
}

/** A replace is told match by match, though its steps leave the parts of each that stay. */
export function rememberAsOwn(doc: Node, edits: readonly Edit[]): void {
  ownEdits.set(doc, edits);
}

/** What `first` and then `second` have changed between them. */
function composed(first: readonly Span[], second: readonly Span[]): Span[] {
  const spans: Span[] = [];
  let [one, other, firstGrowth, secondGrowth] = [0, 0, 0, 0];
  while (one < first.length || other < second.length) {
    // These two are in the document that lies between.
    const start = Math.min(first[one]?.from ?? Infinity, second[other]?.oldFrom ?? Infinity);
    let end = start;
    const [oldFrom, from] = [start - firstGrowth, start + secondGrowth];
    for (;;) {
      const [earlier, later] = [first[one], second[other]];
      if (earlier && earlier.from <= end) {
        [end, firstGrowth] = [Math.max(end, earlier.to), earlier.to - earlier.oldTo];
        one++;
      } else if (later && later.oldFrom <= end) {
        [end, secondGrowth] = [Math.max(end, later.oldTo), later.to - later.oldTo];
        other++;
      } else {
        break;
      }
    }
    spans.push({ oldFrom, oldTo: end - firstGrowth, from, to: end + secondGrowth });
  }
  return spans;
}

function spansOf(maps: readonly StepMap[]): Span[] {
  const half = maps.length >> 1;
  if (half > 0) return composed(spansOf(maps.slice(0, half)), spansOf(maps.slice(half)));
  const spans: Span[] = [];
  maps[0]?.forEach((oldFrom, oldTo, from, to) => spans.push({ oldFrom, oldTo, from, to }));
  return spans;
}

function withoutCommonEnds(old: FlatText, now: FlatText, span: Span): Edit {
  const [was, is] = [
    old.sliceString(span.oldFrom, span.oldTo),
    now.sliceString(span.from, span.to),
  ];
  const shorter = Math.min(was.length, is.length);
  let [head, tail] = [0, 0];
  while (head < shorter && was[head] === is[head]) head++;
  while (head + tail < shorter && was.at(-1 - tail) === is.at(-1 - tail)) tail++;
  return {
    from: span.from + head,
    removed: was.length - head - tail,
    inserted: is.length - head - tail,
  };
}

function inOffsets(old: FlatText, now: FlatText, spans: readonly Span[]): Span[] | null {
  let growth = 0;
  const result: Span[] = [];
  for (const span of spans) {
    const [oldFrom, from] = [old.offsetAt(span.oldFrom), now.offsetAt(span.from)];
    if (from - oldFrom !== growth) return null;
    // What starts past the last line begins with that line's end.
    const back = Math.max(oldFrom - old.length, from - now.length, 0);
    const oldTo = Math.min(old.offsetAt(span.oldTo), old.length);
    const to = Math.min(now.offsetAt(span.to), now.length);
    if (oldFrom - back < (result.at(-1)?.oldTo ?? 0)) return null;
    result.push({ oldFrom: oldFrom - back, oldTo, from: from - back, to });
    growth = to - oldTo;
  }
  return growth === now.length - old.length ? result : null;
}

function editsBy(maps: readonly StepMap[], old: FlatText, now: FlatText): Edit[] {
  const whole = { oldFrom: 0, oldTo: old.length, from: 0, to: now.length };
  const edits = (inOffsets(old, now, spansOf(maps)) ?? [whole]).map((span) =>
    withoutCommonEnds(old, now, span),
  );
  return edits.filter(({ removed, inserted }) => removed + inserted > 0);
}

/** A drop has moved text if it takes out at one place just what it puts in at another. */
function movesIn([one, other, ...rest]: readonly Edit[], old: FlatText, now: FlatText): Move[] {
  if (!one || !other || rest.length > 0) return [];
  const [put, taken] = one.inserted > 0 ? [one, other] : [other, one];
  if (put.removed > 0 || taken.inserted > 0) return [];
  const second = other.from - one.inserted + one.removed;
  const [from, target] = taken === one ? [one.from, second] : [second, one.from];
  const isSame =
    old.sliceString(from, from + taken.removed) ===
    now.sliceString(put.from, put.from + put.inserted);
  return isSame ? [{ from, to: from + taken.removed, target }] : [];
}

/** Null if the document is not known to come from the old one. */
export function stagesBetween(old: FlatText, doc: Node): Stage[] | null {
  const row: [Node, Origin][] = [];
  for (let after: Node | undefined = doc; after !== old.doc;) {
    const origin: Origin | undefined = after && origins.get(after);
    if (!after || !origin) return null;
    row.push([after, origin]);
    after = origin.before.deref();
  }
  let before = old;
  return row.reverse().map(([after, { maps, cause, isDrop }]) => {
    const text = new FlatText(after);
    const edits = ownEdits.get(after) ?? editsBy(maps, before, text);
    const moves = isDrop ? movesIn(edits, before, text) : [];
    before = text;
    return { text, edits, cause, moves };
  });
}
