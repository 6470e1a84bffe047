// The parts of a document in which its grammar is not to be believed, and how to scan each instead.
import type { syntaxTree } from "@codemirror/language";
import type { Text } from "@codemirror/state";
import { tags } from "../bar-types.js";
import { lexiconFor, phpHereDocument } from "./lexicons.js";
import type { Context, Region } from "./scanner.js";

export type Tree = ReturnType<typeof syntaxTree>;
type Node = Tree["topNode"];

// A stream mode reads no further into a line.
const longestStreamedLine = 10_000;

// How far along its line a quote that the grammar has skipped is taken to turn strings into code.
const reachOfSkippedQuote = 1000;
// What cannot be told to be code is left by a rename, and counted in the status.
const inDoubt: Context = { tag: tags.string, rules: [] };

function fenced(doc: Text, fence: Node): Region | null {
  const [info, lines] = [fence.getChild("CodeInfo"), fence.getChildren("CodeText")];
  const context = info && lexiconFor(doc.sliceString(info.from, info.to).replace(/\s.*/, ""));
  const [first, last] = [lines[0], lines.at(-1)];
  return context && first && last ? { from: first.from, to: last.to, context } : null;
}

function inDoubtFrom(doc: Text, { from, to }: Node): Region {
  return { from, to: Math.min(doc.lineAt(to).to, to + reachOfSkippedQuote), context: inDoubt };
}

const readers = new Map<string, (doc: Text, node: Node) => Region | null>([
  ["FencedCode", fenced],
  ["HeredocString", (_, { from, to }) => ({ from, to, context: phpHereDocument })],
  [
    // Lezer's name for what it could not parse.
    "⚠",
    (doc, node) =>
      node.to === node.from + 1 && /["']/.test(doc.sliceString(node.from, node.to))
        ? inDoubtFrom(doc, node)
        : null,
  ],
  [
    // After an error, JavaScript's grammar takes any two quotes for this, even across lines.
    "JSXAttributeValue",
    (doc, node) =>
      node.parent?.name === "JSXAttribute" && !node.prevSibling?.type.isError
        ? null
        : inDoubtFrom(doc, node),
  ],
]);

/** Those that overlap the range, in the text's order. */
export function regionsIn(doc: Text, tree: Tree, from: number, to: number): Region[] {
  const regions: Region[] = [];
  tree.iterate({
    from: Math.max(doc.lineAt(from).from, from - reachOfSkippedQuote),
    to,
    enter(visited) {
      const region = readers.get(visited.name)?.(doc, visited.node);
      if (!region) return;
      const last = regions.at(-1);
      if (last && region.from < last.to) last.to = Math.max(last.to, region.to);
      else regions.push(region);
    },
  });
  return regions.filter((region) => region.from < to && from < region.to);
}

/** The ends of long lines, which a stream mode has not read. */
export function unreadEnds(doc: Text, from: number, to: number): Region[] {
  const regions: Region[] = [];
  for (let at = from; at < to;) {
    const line = doc.lineAt(at);
    const start = Math.max(line.from + longestStreamedLine, from);
    if (start < Math.min(line.to, to))
      regions.push({ from: start, to: Math.min(line.to, to), context: inDoubt });
    at = line.to + 1;
  }
  return regions;
}
