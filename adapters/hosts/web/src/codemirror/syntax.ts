// Comments and strings, by the grammar's highlighting tags, which are what the user sees.
import type { syntaxTree } from "@codemirror/language";
import type { EditorState, Text } from "@codemirror/state";
import type * as Highlight from "@lezer/highlight";
import { type Syntax, tags } from "../bar-types.js";
import { highlighting, languages } from "./language.js";

type Tree = ReturnType<typeof syntaxTree>;

const unitsAtOnce = 1 << 14;
// A parse that is stopped early makes up an end for whatever is open there.
const unitsParsedAhead = 1 << 10;
const parsingMs = 3;

// Strings that their grammars leave without a tag: TypeScript's and PHP's.
const untaggedStrings = new Set(["TemplateType", "HeredocString"]);
// C's grammar takes the body of a #define as one token.
const inDirective = /"(?:\\[^]|[^"\\])*"|(?<![\da-f])'(?:\\[^]|[^'\\])+'|\/\/.*|\/\*[^]*?\*\//gi;

function highlighterOf({ tags: known }: typeof Highlight): Highlight.Highlighter {
  const kinds = [
    [known.comment, "comment"],
    [known.character, "character"],
    [known.string, "string"],
    [known.regexp, "string"],
    [known.escape, "escape"],
    [known.meta, "meta"],
  ] as const;
  return {
    style: (own) =>
      own.length === 0
        ? null
        : (kinds.find(([tag]) => own.some(({ set }) => set.includes(tag)))?.[1] ?? "code"),
  };
}

class Collector {
  readonly ranges: Syntax["ranges"] = [];

  constructor(
    private readonly doc: Text,
    private readonly tree: Tree,
    private readonly from: number,
    private readonly to: number,
  ) {}

  collect(highlight: typeof Highlight): Syntax {
    let done = this.from;
    const take = (from: number, to: number, kinds: string): void => {
      this.#untagged(done, from);
      // The innermost comes last.
      this.#tagged(from, to, kinds.slice(kinds.lastIndexOf(" ") + 1));
      done = to;
    };
    highlight.highlightTree(this.tree, highlighterOf(highlight), take, this.from, this.to);
    this.#untagged(done, this.to);
    return { covered: { from: this.from, to: this.to }, ranges: this.ranges };
  }

  #tagged(from: number, to: number, kind: string): void {
    if (kind === "comment" || kind === "string") this.#add(from, to, tags[kind]);
    if (kind === "comment" || kind === "string" || kind === "code") return;
    const node = this.tree.resolveInner(from, 1);
    if (kind === "meta") {
      if (node.name !== "PreprocArg") return;
      for (const { index, 0: text } of this.doc
        .sliceString(node.from, node.to)
        .matchAll(inDirective)) {
        const start = node.from + index;
        this.#add(start, start + text.length, text.startsWith("/") ? tags.comment : tags.string);
      }
      return;
    }
    // An escape or an entity is of a kind with what is around it, which may be prose.
    const isPart = kind === "escape" || /Entity|Reference/.test(node.name);
    const last = this.ranges.at(-1);
    const isInString =
      (last?.to === from && last.tag === tags.string) ||
      /String|Value/.test(node.parent?.name ?? "");
    if (!isPart || isInString) this.#add(from, to, tags.string);
  }

  #untagged(from: number, to: number): void {
    if (to - from < 1) return;
    for (const { index } of this.doc.sliceString(from, to).matchAll(/\S+/g)) {
      const node = this.tree.resolveInner(from + index, 1);
      if (untaggedStrings.has(node.name))
        this.#add(Math.max(node.from, from), Math.min(node.to, to), tags.string);
    }
  }

  #add(start: number, end: number, tag: number): void {
    const last = this.ranges.at(-1);
    const [from, to] = [Math.max(start, last?.to ?? this.from), Math.min(end, this.to)];
    if (from >= to) return;
    if (last?.to === from && last.tag === tag) last.to = to;
    else this.ranges.push({ from, to, tag });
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

  read(state: EditorState, offset: number): Syntax {
    const { doc } = state;
    const to = Math.min(offset + unitsAtOnce, doc.length);
    const tree = languages?.ensureSyntaxTree(
      state,
      Math.min(to + unitsParsedAhead, doc.length),
      parsingMs,
    );
    if (!tree || !highlighting) return { covered: { from: offset, to: offset }, ranges: [] };
    // An edit that closes a quote, or takes away the end of a comment, changes what is before it.
    const before = this.#last && this.#last.doc !== doc ? [this.#last.tree, tree] : [];
    const from = Math.min(offset, ...before.map((one) => startAround(one, offset)));
    this.#last = { doc, tree };
    return new Collector(doc, tree, from, to).collect(highlighting);
  }
}
