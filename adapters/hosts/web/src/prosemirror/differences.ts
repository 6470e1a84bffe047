// Which parts of a match really change. The rest is left untouched, and so keeps its marks, its links
// and the kind of its line ends.
import type { BarChange } from "../bar-types.js";
import type { Range } from "../types.js";
import { carriedBy, carryLabels, carryRetyped, sourcesOf, stayingOf, typed } from "./carried.js";
import type { FlatText } from "./flat-text.js";

/** A range of the document becomes that from `start` to `end` of the new text. Only one has line ends. */
export interface Difference extends Range {
  start: number;
  end: number;
  /** The offset whose marks go to typed text; null for an empty match. */
  marksFrom: number | null;
}

export interface Comparison {
  differences: Difference[];
  /** For each unit of the new text, the offset that a group brings it from, or `typed`. */
  sources: Int32Array;
}

// Such a unit belongs to the character before it.
const continuing = /[\uDC00-\uDFFF]|\p{M}/u;
const inWord = /[\p{L}\p{N}\p{M}\uD800-\uDFFF]/u;

// Looking for shared words takes the square of this.
const longestPhrase = 1000;

/** A range of the old text, and one of the new. */
type Gap = Omit<Difference, "marksFrom">;

function indexesOf(text: string, pattern: RegExp, base: number): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => base + index);
}

const words = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]+/gu;

/** The longest word that each of two phrases holds just once. */
function sharedWord(old: string, now: string, gap: Gap, ignoresCase: boolean): Gap | null {
  const wordsIn = (phrase: string, base: number): Map<string, Range | null> => {
    const found = new Map<string, Range | null>();
    for (const { index, 0: word } of phrase.matchAll(words)) {
      const key = ignoresCase ? word.toLowerCase() : word;
      found.set(
        key,
        found.has(key) ? null : { from: base + index, to: base + index + word.length },
      );
    }
    return found;
  };
  const newWords = wordsIn(now, gap.start);
  let best: Gap | null = null;
  for (const [word, inOld] of wordsIn(old, gap.from)) {
    const inNew = newWords.get(word);
    if (inOld && inNew && word.length > (best ? best.to - best.from : 0))
      best = { ...inOld, start: inNew.from, end: inNew.to };
  }
  return best;
}

/** The first word of each, if the new one only adds an ending to the old. */
function lengthenedWord(old: string, now: string, { from, start }: Gap): Gap | null {
  const [[was], [is]] = [old.matchAll(words), now.matchAll(words)];
  if (was?.index !== 0 || is?.index !== 0 || is[0] === now || !is[0].startsWith(was[0]))
    return null;
  return { from, to: from + was[0].length, start, end: start + is[0].length };
}

function pairedWord(old: string, now: string, gap: Gap): Gap | null {
  if (Math.max(old.length, now.length) > longestPhrase) return null;
  return (
    sharedWord(old, now, gap, false) ??
    lengthenedWord(old, now, gap) ??
    sharedWord(old, now, gap, true)
  );
}

/** It pairs words and lines before letters, so that a link stays on whole words. */
class Comparer implements Comparison {
  readonly differences: Difference[] = [];
  readonly sources: Int32Array;
  readonly #old: string;
  readonly #carried: Range[];
  readonly #firstDropped: number | undefined;

  constructor(
    private readonly text: FlatText,
    private readonly change: BarChange,
  ) {
    this.#old = text.sliceString(change.from, change.to);
    const carried = carriedBy(text, change);
    this.#carried = carried;
    this.sources = sourcesOf(change.insert, carried);
    this.#firstDropped = [
      change.from,
      ...carried.map(({ to }) => to).sort((one, other) => one - other),
    ].find((offset) => change.from <= offset && offset < change.to && !this.#isCarried(offset));

    let [from, start] = [change.from, 0];
    const staying = stayingOf(carried, change);
    for (const copy of staying) {
      this.#compare({ from, to: copy.from, start, end: copy.start });
      for (const character of copy.respelt) this.differences.push(character);
      [from, start] = [copy.to, copy.end];
    }
    this.#compare({ from, to: change.to, start, end: change.insert.length });
    if (staying.length === 0 && carried.length > 1)
      carryRetyped(text, change, carried, this.sources);
    carryLabels(text, change.insert, this);
  }

  #oldText(from: number, to = from + 1): string {
    return this.#old.substring(from - this.change.from, to - this.change.from);
  }

  #isCarried(offset: number): boolean {
    return this.#carried.some(({ from, to }) => from <= offset && offset < to);
  }

  /** Without what both start and end with, as far as that leaves words, or else characters, whole. */
  #trimmed(gap: Gap, byWords: boolean): Gap {
    const { insert } = this.change;
    const isSame = (offset: number, at: number): boolean =>
      this.#oldText(offset) === insert[at] &&
      (this.sources[at] === typed || this.sources[at] === offset || insert[at] === "\n");
    const isJoined = (before: string, after: string): boolean =>
      continuing.test(after) || (byWords && inWord.test(before) && inWord.test(after));
    const isInside = (offset: number, at: number): boolean =>
      isJoined(this.#oldText(offset - 1), this.#oldText(offset)) ||
      isJoined(insert.charAt(at - 1), insert.charAt(at));
    let { from, to, start, end } = gap;
    while (from < to && start < end && isSame(from, start)) [from, start] = [from + 1, start + 1];
    while (from > gap.from && isInside(from, start)) [from, start] = [from - 1, start - 1];
    while (from < to && start < end && isSame(to - 1, end - 1)) [to, end] = [to - 1, end - 1];
    while (to < gap.to && isInside(to, end)) [to, end] = [to + 1, end + 1];
    return { from, to, start, end };
  }

  /** The parts of a gap that stand for one another, in order. */
  #pairsIn(gap: Gap): Gap[] {
    const { from, to, start, end } = gap;
    const [was, is] = [this.#oldText(from, to), this.change.insert.slice(start, end)];
    const units = (old: number[], now: number[]): Gap[] =>
      old.slice(0, now.length).map((offset, index) => {
        const at = now[index] ?? 0;
        return { from: offset, to: offset + 1, start: at, end: at + 1 };
      });
    const [oldEnds, newEnds] = [indexesOf(was, /\n/g, from), indexesOf(is, /\n/g, start)];
    // What a group brings along has its marks already.
    const isTyped = this.sources.subarray(start, end).every((source) => source === typed);
    const word = isTyped ? pairedWord(was, is, gap) : null;
    if (word) {
      // It must not make one line end go only for another to be added on its other side.
      const lostBefore =
        oldEnds.filter((one) => one < word.from).length -
        newEnds.filter((one) => one < word.start).length;
      if (lostBefore * (oldEnds.length - newEnds.length - lostBefore) >= 0) return [word];
    }
    if (oldEnds.length > 0 && newEnds.length > 0) {
      // Hard breaks go first. Then the first of the blocks' ends do, so the last line keeps its block.
      const going = [false, true]
        .flatMap((endsBlock) => oldEnds.filter((one) => this.text.endsBlock(one) === endsBlock))
        .slice(0, Math.max(oldEnds.length - newEnds.length, 0));
      const gone = new Set(going);
      return units(
        oldEnds.filter((one) => !gone.has(one)),
        newEnds,
      );
    }
    if (oldEnds.length + newEnds.length > 0 || !isTyped) return [];
    const space = /[ \u00A0](?!\p{M})/gu;
    const [oldSpaces, newSpaces] = [indexesOf(was, space, from), indexesOf(is, space, start)];
    return oldSpaces.length === newSpaces.length ? units(oldSpaces, newSpaces) : [];
  }

  #compare(whole: Gap): void {
    const gap = this.#trimmed(whole, true);
    const pairs = this.#pairsIn(gap);
    let { from, start } = gap;
    for (const pair of pairs) {
      this.#compare({ from, to: pair.from, start, end: pair.start });
      this.#add(this.#trimmed(pair, false), pair);
      [from, start] = [pair.to, pair.end];
    }
    if (pairs.length > 0) this.#compare({ ...gap, from, start });
    else this.#add(this.#trimmed(gap, false), whole);
  }

  #add(gap: Gap, whole: Gap): void {
    const { from, to, start, end } = gap;
    if (from === to && start === end) return;
    // What only adds to the match looks like the part of it that it stands beside.
    const beside = this.#old === "" ? null : Math.max(from - 1, this.change.from);
    const marksFrom =
      from < to && !this.#isCarried(from)
        ? from
        : whole.from < whole.to && from === to
          ? beside
          : (this.#firstDropped ?? beside);
    const last = this.differences.at(-1);
    const mayGoBack = !last || last.to < from;
    for (const one of this.#aroundBlockEnd({ ...gap, marksFrom }, mayGoBack)) {
      if (one.from < one.to || one.start < one.end) this.differences.push(one);
    }
  }

  /**
   * Where lines go, the line end beside them may as well go in the place of one of theirs. So a
   * block's end is kept rather than a hard break, and the text after it stays in its own block.
   */
  #aroundBlockEnd(difference: Difference, mayGoBack: boolean): Difference[] {
    const { text, change } = this;
    const { from, to, start, end } = difference;
    const ends = text.blockEndsIn(difference);
    const [first, last] = [ends[0], ends.at(-1)];
    if (first === undefined || last === undefined) return [difference];
    const isLineEnd = (offset: number): boolean =>
      offset >= 0 && offset < text.length && text.sliceString(offset, offset + 1) === "\n";
    const isBreak = (offset: number): boolean => isLineEnd(offset) && !text.endsBlock(offset);
    const goesBack = start === end ? isBreak(from - 1) : from > change.from && isLineEnd(from - 1);
    if (mayGoBack && goesBack) {
      return [
        { from: from - 1, to: last, start, end: start, marksFrom: null },
        { ...difference, from: last + 1, marksFrom: last + 1 },
      ];
    }
    if (start < end || to < change.to || !isBreak(to)) return [difference];
    return [
      { ...difference, to: first },
      { ...difference, from: first + 1, to: to + 1 },
    ];
  }
}

export function compare(text: FlatText, change: BarChange): Comparison {
  return new Comparer(text, change);
}
