// From transactions to edits of the plain text. Only what changes the text counts, so a scope
// outlasts making it bold, and the steps that collaboration takes back and makes again.
import type { Node } from "prosemirror-model";
import type { Transaction } from "prosemirror-state";
import type { StepMap } from "prosemirror-transform";
import type { Edit } from "../bar.js";
import type { FlatText } from "./flat-text.js";

// Following a step costs time for each before it.
const mostSteps = 1000;

/** A stretch that has changed: where it was, and where it is. */
interface Span {
  oldFrom: number;
  oldTo: number;
  from: number;
  to: number;
}

// How each document came about. A view is told only of the first and last of a row of them.
const origins = new WeakMap<
  Node,
  { before: WeakRef<Node>; maps: readonly StepMap[]; isUndo: boolean }
>();

export function remember(transaction: Transaction): void {
  if (transaction.doc === transaction.before) return;
  const history = transaction.getMeta("history$") as { redo?: boolean } | undefined;
  origins.set(transaction.doc, {
    before: new WeakRef(transaction.before),
    maps: transaction.mapping.maps,
    isUndo: history?.redo === false,
  });
}

function withChange(
  spans: readonly Span[],
  from: number,
  removed: number,
  inserted: number,
): Span[] {
  const to = from + removed;
  const before = spans.filter((span) => span.to < from);
  const touched = spans.filter((span) => span.to >= from && span.from <= to);
  const growthUpTo = (last?: Span): number => (last ? last.to - last.oldTo : 0);
  const start = Math.min(from, touched[0]?.from ?? from);
  const end = Math.max(to, touched.at(-1)?.to ?? to);
  const growth = inserted - removed;
  const joined = {
    oldFrom: start - growthUpTo(before.at(-1)),
    oldTo: end - growthUpTo(touched.at(-1) ?? before.at(-1)),
    from: start,
    to: end + growth,
  };
  const after = spans.slice(before.length + touched.length);
  return [
    ...before,
    joined,
    ...after.map((span) => ({ ...span, from: span.from + growth, to: span.to + growth })),
  ];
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

export function editsBetween(old: FlatText, now: FlatText): { edits: Edit[]; isUndo: boolean } {
  let [maps, isUndo]: [StepMap[], boolean] = [[], false];
  let doc: Node | undefined = now.doc;
  while (doc && doc !== old.doc && maps.length <= mostSteps) {
    const origin = origins.get(doc);
    maps = [...(origin?.maps ?? []), ...maps];
    isUndo ||= origin?.isUndo ?? false;
    doc = origin?.before.deref();
  }
  const areStepsKnown = doc === old.doc && maps.length <= mostSteps;
  let spans: Span[] = [];
  for (const map of areStepsKnown ? maps : []) {
    map.forEach((oldFrom, oldTo, from, to) => {
      spans = withChange(spans, from, oldTo - oldFrom, to - from);
    });
  }
  const whole = { oldFrom: 0, oldTo: old.length, from: 0, to: now.length };
  const changed = (areStepsKnown ? inOffsets(old, now, spans) : null) ?? [whole];
  const edits = changed.map((span) => withoutCommonEnds(old, now, span));
  return { edits: edits.filter(({ removed, inserted }) => removed + inserted > 0), isUndo };
}
