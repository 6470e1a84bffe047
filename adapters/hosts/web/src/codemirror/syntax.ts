// Comments and strings, by the grammar's highlighting tags, which are what the user sees. The bar asks
// for these only in a language that the library does not know.
import type { EditorState, Text } from "@codemirror/state";
import type * as Highlight from "@lezer/highlight";
import { type Syntax, tags } from "../bar-types.js";
import type { Range } from "../types.js";
import { skippedQuotes, type Tree, unreadEnds } from "./doubts.js";
import { highlighting, languages } from "./language.js";

const unitsAtOnce = 1 << 14;
// A parse that is stopped early makes up an end for whatever is open there.
const unitsParsedAhead = 1 << 10;
const parsingMs = 3;

// A string that TypeScript's grammar leaves without a tag.
const untaggedString = "TemplateType";

function highlighterOf({ tags: known }: typeof Highlight): Highlight.Highlighter {
  const kinds = [
    [known.comment, "comment"],
    [known.character, "character"],
    [known.string, "string"],
    [known.regexp, "string"],
    [known.escape, "escape"],
    [known.content, "content"],
  ] as const;
  return {
    style: (own) =>
      own.length === 0
        ? null
        : (kinds.find(([tag]) => own.some(({ set }) => set.includes(tag)))?.[1] ?? "code"),
  };
}

class Answer implements Syntax {
  readonly ranges: Syntax["ranges"] = [];

  constructor(readonly covered: Range) {}

  /** In the text's order. What lies outside the covered range is dropped. */
  add(start: number, end: number, tag: number): void {
    const last = this.ranges.at(-1);
    const from = Math.max(start, last?.to ?? this.covered.from);
    const to = Math.min(end, this.covered.to);
    if (from >= to) return;
    if (last?.to === from && last.tag === tag) last.to = to;
    else this.ranges.push({ from, to, tag });
  }
}

/** Adds what the grammar says to an answer. */
class Collector {
  constructor(
    private readonly doc: Text,
    private readonly tree: Tree,
    private readonly answer: Answer,
  ) {}

  collect(highlight: typeof Highlight, start: number, end: number): void {
    if (start >= end) return;
    let done = start;
    const take = (from: number, to: number, kinds: string): void => {
      this.#untagged(done, from);
      // The innermost comes last.
      this.#tagged(from, to, kinds.slice(kinds.lastIndexOf(" ") + 1));
      done = to;
    };
    highlight.highlightTree(this.tree, highlighterOf(highlight), take, start, end);
    this.#untagged(done, end);
  }

  #tagged(from: number, to: number, kind: string): void {
    if (kind === "comment" || kind === "string") this.answer.add(from, to, tags[kind]);
    if (kind === "comment" || kind === "string" || kind === "code") return;
    const node = this.tree.resolveInner(from, 1);
    if (kind === "content") {
      // The text of a page, as in a template language.
      if (/^(JSX)?Text$/.test(node.name)) this.answer.add(from, to, tags.string);
      return;
    }
    // An escape or an entity is of a kind with what is around it, which may be prose.
    const isPart = kind === "escape" || /Entity|Reference/.test(node.name);
    const last = this.answer.ranges.at(-1);
    const isInString =
      (last?.to === from && last.tag === tags.string) ||
      /String|Value/.test(node.parent?.name ?? "");
    if (!isPart || isInString) this.answer.add(from, to, tags.string);
  }

  // A stream mode tags no line end, not even inside a string. Its nodes are named after their tags.
  #lineEnds(from: number, to: number): void {
    let [start, end] = [from, to];
    while (this.doc.sliceString(start - 1, start) === "\n") start--;
    while (this.doc.sliceString(end, end + 1) === "\n") end++;
    const { name } = this.tree.resolveInner(start, -1);
    if ((name === "string" || name === "comment") && name === this.tree.resolveInner(end, 1).name)
      this.answer.add(from, to, tags[name]);
  }

  #untagged(from: number, to: number): void {
    if (to - from < 1) return;
    const text = this.doc.sliceString(from, to);
    if (/^\n+$/.test(text)) this.#lineEnds(from, to);
    for (const { index } of text.matchAll(/\S+/g)) {
      const node = this.tree.resolveInner(from + index, 1);
      if (node.name === untaggedString)
        this.answer.add(Math.max(node.from, from), Math.min(node.to, to), tags.string);
    }
  }
}

/** Where the token at an offset starts, or a short construct that holds it. */
function startAround(tree: Tree, offset: number): number {
  let node = tree.resolveInner(Math.min(offset, tree.length), -1);
  if (node.firstChild && offset - node.from > unitsAtOnce) return offset;
  while (node.parent && offset - node.parent.from <= unitsAtOnce) node = node.parent;
  return Math.min(node.from, offset);
}

export class SyntaxReader {
  #last: { doc: Text; tree: Tree } | null = null;

  /** The bar asks from no later than the first edit since it last asked. */
  read(state: EditorState, offset: number): Syntax {
    const { doc } = state;
    const nothing = { covered: { from: offset, to: offset }, ranges: [] };
    if (!languages || !highlighting) return nothing;
    const to = Math.min(offset + unitsAtOnce, doc.length);
    const ahead = Math.min(to + unitsParsedAhead, doc.length);
    const tree = languages.ensureSyntaxTree(state, ahead, parsingMs);
    if (!tree) return nothing;
    // An edit that closes a quote, or takes away the end of a comment, changes what is before it.
    const before = this.#last && this.#last.doc !== doc ? [this.#last.tree, tree] : [];
    const from = Math.min(offset, ...before.map((one) => startAround(one, offset)));
    this.#last = { doc, tree };
    const answer = new Answer({ from, to });
    const collector = new Collector(doc, tree, answer);
    let done = from;
    const isStreamed = state.facet(languages.language) instanceof languages.StreamLanguage;
    const doubts = isStreamed ? unreadEnds(doc, from, to) : skippedQuotes(doc, tree, from, to);
    for (const doubt of doubts) {
      collector.collect(highlighting, done, doubt.from);
      // So a rename leaves it, and the status counts it.
      answer.add(doubt.from, doubt.to, tags.string);
      done = doubt.to;
    }
    collector.collect(highlighting, done, to);
    return answer;
  }
}
