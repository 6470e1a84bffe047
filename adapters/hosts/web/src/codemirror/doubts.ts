// The parts of a document in which its grammar cannot tell code from strings.
import type { syntaxTree } from "@codemirror/language";
import type { Text } from "@codemirror/state";
import type { Range } from "../types.js";

export type Tree = ReturnType<typeof syntaxTree>;
type Node = Tree["topNode"];

// A stream mode reads no further into a line.
const longestStreamedLine = 10_000;
// How far along its line a quote that the grammar has skipped is taken to turn strings into code.
const reachOfSkippedQuote = 1000;

function isSkippedQuote(doc: Text, node: Node): boolean {
  // After an error, JavaScript's grammar takes any two quotes for this, even across lines.
  if (node.name === "JSXAttributeValue")
    return node.parent?.name !== "JSXAttribute" || node.prevSibling?.type.isError === true;
  return (
    node.type.isError &&
    node.to === node.from + 1 &&
    /["']/.test(doc.sliceString(node.from, node.to))
  );
}

/** What follows each quote that could not be parsed, where it overlaps the range. In order. */
export function skippedQuotes(doc: Text, tree: Tree, from: number, to: number): Range[] {
  const found: Range[] = [];
  tree.iterate({
    from: Math.max(doc.lineAt(from).from, from - reachOfSkippedQuote),
    to,
    enter({ node }) {
      if (!isSkippedQuote(doc, node)) return;
      const end = Math.min(doc.lineAt(node.to).to, node.to + reachOfSkippedQuote);
      const last = found.at(-1);
      if (last && node.from < last.to) last.to = Math.max(last.to, end);
      else found.push({ from: node.from, to: end });
    },
  });
  return found.filter((range) => range.from < to && from < range.to);
}

/** The ends of long lines, which a stream mode has not read. */
export function unreadEnds(doc: Text, from: number, to: number): Range[] {
  const found: Range[] = [];
  for (let at = from; at < to;) {
    const line = doc.lineAt(at);
    const [start, end] = [Math.max(line.from + longestStreamedLine, from), Math.min(line.to, to)];
    if (start < end) found.push({ from: start, to: end });
    at = line.to + 1;
  }
  return found;
}
