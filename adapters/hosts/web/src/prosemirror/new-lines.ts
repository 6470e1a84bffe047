// A difference's new text as inline nodes, with the marks and nodes that it brings along.
import { Fragment, Mark, type Node } from "prosemirror-model";
import type { Range } from "../types.js";
import { typed } from "./carried.js";
import type { Difference } from "./differences.js";
import type { FlatText } from "./flat-text.js";
import { holderOf } from "./positions.js";

function marksForTypedText(text: FlatText, { from, marksFrom }: Difference): readonly Mark[] {
  const run = marksFrom === null ? null : text.runAt(marksFrom);
  if (run?.kind === "text" || run?.kind === "leaf") return run.node.marks;
  const position = text.positionAt(marksFrom ?? from);
  const { node, start } = holderOf(text.doc, position, position);
  return node.resolve(position - start).marks();
}

/** The new text as inline nodes, a list for each line. Null if it holds a part of an atom. */
export function newLines(
  text: FlatText,
  insert: string,
  sources: Int32Array,
  difference: Difference,
  parent: Node,
): Node[][] | null {
  const { type } = parent;
  const lines: Node[][] = [[]];
  const addText = (added: string, marks: readonly Mark[]): void => {
    const allowed = marks.filter((mark) => type.allowsMarkType(mark.type));
    for (const [index, line] of (type.whitespace === "pre"
      ? [added]
      : added.split(/\r?\n/)
    ).entries()) {
      if (index > 0) lines.push([]);
      if (line !== "") lines.at(-1)?.push(type.schema.text(line, allowed));
    }
  };
  // A change of case may give two units one source, but a second copy starts again.
  const goesOnIn = ({ to }: Range, at: number, isFirst: boolean): boolean => {
    const [before = typed, source = typed] = [sources[at - 1], sources[at]];
    const isRespelt = source === before && insert[at] !== text.sliceString(source, source + 1);
    return isFirst || (source < to && (source === before + 1 || isRespelt));
  };
  for (let at = difference.start, end = at + 1; at < difference.end; at = end++) {
    const source = sources[at] ?? typed;
    if (source === typed) {
      while (end < difference.end && sources[end] === typed) end++;
      addText(insert.slice(at, end), marksForTypedText(text, difference));
      continue;
    }
    const { kind, node, inline, from, to } = text.runAt(source);
    const whole = inline?.from === source && inline.node !== parent ? inline : null;
    let wholeEnd = at;
    while (whole && wholeEnd < difference.end && goesOnIn(whole, wholeEnd, wholeEnd === at))
      wholeEnd++;
    if (whole && sources[wholeEnd - 1] === whole.to - 1) {
      const now = insert.slice(at, wholeEnd);
      const only = whole.node.childCount === 1 && !whole.node.isAtom ? whole.node.firstChild : null;
      if (now === text.sliceString(whole.from, whole.to)) lines.at(-1)?.push(whole.node);
      else if (only?.isText)
        lines.at(-1)?.push(whole.node.copy(Fragment.from(type.schema.text(now, only.marks))));
      else return null;
      end = wholeEnd;
    } else if (kind === "text") {
      const isFromNode = (offset = typed): boolean => from <= offset && offset < to;
      while (end < difference.end && isFromNode(sources[end])) end++;
      addText(insert.slice(at, end), node.marks);
    } else if (kind === "lineEnd") {
      addText("\n", Mark.none);
    } else {
      return null;
    }
  }
  return lines;
}
