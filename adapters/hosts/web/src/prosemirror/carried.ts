// Which parts of a change's new text come from the document, and so bring their marks and nodes along.
import type { BarChange, Copy } from "../bar-types.js";
import type { Range } from "../types.js";
import type { Comparison, Difference } from "./differences.js";
import type { FlatText } from "./flat-text.js";

/** The source of a unit that comes from the replacement itself. */
export const typed = -1;

/** A copy, where it really stands in the new text. */
interface Carried extends Range {
  start: number;
  end: number;
  respelt: Difference[];
}

function lengthOfSpelling(character: string, insert: string, at: number): number | undefined {
  if (insert.startsWith(character, at)) return character.length;
  const [upper, lower] = [character.toUpperCase(), character.toLowerCase()];
  const title = upper.charAt(0) + upper.slice(1).toLowerCase();
  const known = [upper, lower, title].find((spelling) => insert.startsWith(spelling, at));
  // Final sigma and Turkish i go by their neighbours or their language, but keep their length.
  const isLetter = upper !== lower && /\p{L}/u.test(insert.charAt(at));
  return known?.length ?? (isLetter ? character.length : undefined);
}

function carriedAt(old: string, { from, to }: Copy, insert: string, start: number): Carried | null {
  if (insert.startsWith(old, start))
    return { from, to, start, end: start + old.length, respelt: [] };
  const respelt: Difference[] = [];
  let [offset, end] = [from, start];
  for (const character of old) {
    const length = lengthOfSpelling(character, insert, end);
    if (length === undefined) return null;
    if (!insert.startsWith(character, end))
      respelt.push({
        from: offset,
        to: offset + character.length,
        start: end,
        end: end + length,
        marksFrom: offset,
      });
    offset += character.length;
    end += length;
  }
  return { from, to, start, end, respelt };
}

// A copy's place is counted before any change of case, which turns ß into SS.
export function carriedBy(text: FlatText, { insert, copies }: BarChange): Carried[] {
  const all: Carried[] = [];
  let [drift, done] = [0, 0];
  let growthLeft =
    insert.length - Math.max(...copies.slice(-1).map(({ from, to, at }) => at + to - from), 0);
  for (const copy of copies) {
    const old = text.sliceString(copy.from, copy.to);
    const first = Math.max(copy.at + drift, done);
    // Typed text before it may have grown too. Then it is further on, in the same letters.
    const isHere = (start: number): boolean =>
      insert
        .slice(start, start + 3 * old.length)
        .toUpperCase()
        .startsWith(old.toUpperCase());
    const furthest = first + Math.min(Math.max(growthLeft, 0), 2 * (first - done));
    let start = first;
    while (start <= furthest && furthest > first && !isHere(start)) start++;
    const carried = carriedAt(old, copy, insert, start > furthest ? first : start);
    if (!carried) continue;
    const grown = carried.end - (copy.at + old.length);
    growthLeft -= grown - drift;
    [drift, done] = [grown, carried.end];
    all.push(carried);
  }
  return all;
}

export function sourcesOf(insert: string, carried: readonly Carried[]): Int32Array {
  const sources = new Int32Array(insert.length).fill(typed);
  for (const { from, start, end, respelt } of carried) {
    let [offset, at] = [from, start];
    for (const character of respelt) {
      while (at < character.start) sources[at++] = offset++;
      sources.fill(offset, at, character.end);
      [offset, at] = [character.to, character.end];
    }
    while (at < end) sources[at++] = offset++;
  }
  return sources;
}

/** Those that can stay where they are. If any two change places, none is more in place than another. */
export function stayingOf(carried: readonly Carried[], match: Range): Carried[] {
  const staying: Carried[] = [];
  for (const copy of carried) {
    const last = staying.at(-1);
    if (copy.from < match.from || copy.to > match.to) continue;
    if (last && copy.to <= last.from) return [];
    if (!last || copy.from >= last.to) staying.push(copy);
  }
  return staying;
}

/**
 * Where groups change places, the text between them is rewritten too. A stretch of it that is typed
 * again just as it was is that text's source, unless there is doubt which of several it stands for.
 */
export function carryRetyped(
  text: FlatText,
  change: BarChange,
  carried: readonly Carried[],
  sources: Int32Array,
): void {
  const written = carried.map(({ start, end }) => ({ from: start, to: end }));
  const typedStretches = stretchesBetween(written, { from: 0, to: change.insert.length });
  const old = stretchesBetween(carried, change).map(({ from, to }) => ({
    from,
    spelling: text.sliceString(from, to),
  }));
  for (const spelling of new Set(old.map((one) => one.spelling))) {
    const was = old.filter((one) => one.spelling === spelling);
    const is = typedStretches.filter(({ from, to }) => change.insert.slice(from, to) === spelling);
    if (was.length !== is.length) continue;
    for (const [index, { from, to }] of is.entries()) {
      for (let at = from; at < to; at++) sources[at] = (was[index]?.from ?? 0) + at - from;
    }
  }
}

function stretchesBetween(ranges: readonly Range[], whole: Range): Range[] {
  const stretches: Range[] = [];
  let { from } = whole;
  for (const range of [...ranges].sort((one, other) => one.from - other.from)) {
    stretches.push({ from, to: Math.min(range.from, whole.to) });
    from = Math.max(from, range.to);
  }
  return [...stretches, { from, to: whole.to }].filter((one) => one.from < one.to);
}

/** Gives each mention that would be deleted, but whose label is typed again, as that text's source. */
export function carryLabels(
  text: FlatText,
  insert: string,
  { differences, sources }: Comparison,
): void {
  const placeOf = (label: string): number | undefined => {
    for (const { start, end } of differences) {
      const added = insert.slice(start, end);
      for (let at = added.indexOf(label); at >= 0; at = added.indexOf(label, at + 1)) {
        const [first, after] = [start + at, start + at + label.length];
        const isInWord = /[\p{L}\p{N}]/u.test(insert.charAt(first - 1) + insert.charAt(after));
        if (!isInWord && sources.subarray(first, after).every((one) => one === typed)) return first;
      }
    }
    return undefined;
  };
  for (const difference of differences) {
    for (let offset = difference.from; offset < difference.to;) {
      const run = text.runAt(offset);
      const isDeleted = text.isLabel(run) && run.from === offset && run.to <= difference.to;
      const isLost = isDeleted && !sources.includes(offset);
      const place = isLost ? placeOf(text.sliceString(run.from, run.to)) : undefined;
      for (; place !== undefined && offset < run.to; offset++)
        sources[place + offset - run.from] = offset;
      offset = run.to;
    }
  }
}
