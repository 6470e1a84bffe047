// Which parts of a match really change. The rest is left untouched, and so keeps its marks, its links
// and the kind of its line ends.
import type { BarChange, Copy } from "../bar-types.js";
import type { PlainText } from "../panel/editor.js";
import type { Range } from "../types.js";

/** A range of the document becomes that from `start` to `end` of the new text. Only one has line ends. */
export interface Difference extends Range {
  start: number;
  end: number;
  /** The offset whose marks go to typed text; null for an empty match. */
  marksFrom: number | null;
}

export const typed = -1;

export interface Comparison {
  differences: Difference[];
  /** For each unit of the new text, the offset that a group brings it from, or `typed`. */
  sources: Int32Array;
}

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
function carriedBy(text: PlainText, { insert, copies }: BarChange): Carried[] {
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

function sourcesOf(insert: string, carried: readonly Carried[]): Int32Array {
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
function stayingOf(carried: readonly Carried[], match: Range): Carried[] {
  const staying: Carried[] = [];
  for (const copy of carried) {
    const last = staying.at(-1);
    if (copy.from < match.from || copy.to > match.to) continue;
    if (last && copy.to <= last.from) return [];
    if (!last || copy.from >= last.to) staying.push(copy);
  }
  return staying;
}

// Such a unit belongs to the character before it.
const continuing = /[\uDC00-\uDFFF]|\p{M}/u;

// Looking for shared words takes the square of this.
const longestPhrase = 1000;

/** The longest word that each of two phrases holds just once, and where it starts in each. */
function sharedWord(
  old: string,
  now: string,
): { length: number; inOld: number; inNew: number } | null {
  if (Math.max(old.length, now.length) > longestPhrase || (old + now).includes("\n")) return null;
  const startsIn = (phrase: string): Map<string, number | null> => {
    const starts = new Map<string, number | null>();
    for (const { index, 0: word } of phrase.matchAll(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]+/gu))
      starts.set(word, starts.has(word) ? null : index);
    return starts;
  };
  const newStarts = startsIn(now);
  let best = null;
  for (const [word, inOld] of startsIn(old)) {
    const inNew = newStarts.get(word) ?? null;
    if (inOld !== null && inNew !== null && word.length > (best?.length ?? 0))
      best = { length: word.length, inOld, inNew };
  }
  return best;
}

export function compare(text: PlainText, change: BarChange): Comparison {
  const { insert } = change;
  const old = text.sliceString(change.from, change.to);
  const oldAt = (offset: number): string => old.charAt(offset - change.from);
  const carried = carriedBy(text, change);
  const sources = sourcesOf(insert, carried);
  const differences: Difference[] = [];

  const isCarried = (offset: number): boolean =>
    carried.some(({ from, to }) => from <= offset && offset < to);
  const firstDropped = [
    change.from,
    ...carried.map(({ to }) => to).sort((one, other) => one - other),
  ].find((offset) => change.from <= offset && offset < change.to && !isCarried(offset));
  const isSame = (offset: number, at: number): boolean =>
    oldAt(offset) === insert[at] &&
    (sources[at] === typed || sources[at] === offset || insert[at] === "\n");
  const isInsideCharacter = (offset: number, at: number): boolean =>
    continuing.test(oldAt(offset)) || continuing.test(insert.charAt(at));

  const compareGap = (gap: Range, gapStart: number, gapEnd: number): void => {
    let [{ from, to }, start, end] = [gap, gapStart, gapEnd];
    while (from < to && start < end && isSame(from, start)) [from, start] = [from + 1, start + 1];
    while (from > gap.from && isInsideCharacter(from, start)) [from, start] = [from - 1, start - 1];
    while (from < to && start < end && isSame(to - 1, end - 1)) [to, end] = [to - 1, end - 1];
    while (to < gap.to && isInsideCharacter(to, end)) [to, end] = [to + 1, end + 1];
    if (from === to && start === end) return;
    const [was, is] = [old.slice(from - change.from, to - change.from), insert.slice(start, end)];
    const shared = sharedWord(was, is);
    // A word that a group brings along has its marks already.
    if (shared && sources.subarray(start, end).every((source) => source === typed)) {
      const { length, inOld, inNew } = shared;
      compareGap({ from, to: from + inOld }, start, start + inNew);
      compareGap({ from: from + inOld + length, to }, start + inNew + length, end);
      return;
    }
    const [oldLines, newLines] = [was.split("\n"), is.split("\n")];
    const pairs = Math.min(oldLines.length, newLines.length) - 1;
    if (pairs > 0) {
      for (let line = 0; line < pairs; line++) {
        const [lineTo, lineEnd] = [
          from + (oldLines[line]?.length ?? 0),
          start + (newLines[line]?.length ?? 0),
        ];
        compareGap({ from, to: lineTo }, start, lineEnd);
        [from, start] = [lineTo + 1, lineEnd + 1];
      }
      compareGap({ from, to }, start, end);
      return;
    }
    // What only adds to the match looks like the part of it that it stands beside.
    const beside = old === "" ? null : Math.max(from - 1, change.from);
    const marksFrom =
      from < to && !isCarried(from)
        ? from
        : gap.from < gap.to && from === to
          ? beside
          : (firstDropped ?? beside);
    differences.push({ from, to, start, end, marksFrom });
  };

  let [offset, at] = [change.from, 0];
  for (const copy of stayingOf(carried, change)) {
    compareGap({ from: offset, to: copy.from }, at, copy.start);
    for (const character of copy.respelt) differences.push(character);
    [offset, at] = [copy.to, copy.end];
  }
  compareGap({ from: offset, to: change.to }, at, insert.length);
  return { differences, sources };
}
