// Which text is on the screen. CodeMirror draws well beyond it, above all on long lines, and marking
// every match there would take longer than a key may.
import type { BlockInfo, EditorView } from "@codemirror/view";
import { inShortRanges } from "../panel/marks.js";
import type { Range } from "../types.js";

// A line up to this long is taken whole, which is quicker than measuring it.
const longestWholeLine = 200;

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

// With a margin, so that highlights are there before scrolling shows them.
function boxOf(view: EditorView): Box {
  const box = view.scrollDOM.getBoundingClientRect();
  const top = Math.max(box.top, 0);
  const bottom = Math.min(box.bottom, view.dom.ownerDocument.defaultView?.innerHeight ?? Infinity);
  const [across, down] = [box.width / 4, Math.max(bottom - top, 0) / 4];
  return {
    left: box.left - across,
    right: box.right + across,
    top: top - down,
    bottom: bottom + down,
  };
}

function partIn(view: EditorView, block: BlockInfo, box: Box): Range {
  const whole = { from: block.from, to: Math.min(block.to + 1, view.state.doc.length) };
  if (block.length <= longestWholeLine) return whole;
  const halfRow = view.defaultLineHeight / 2;
  const top = Math.max(view.documentTop + block.top + halfRow, box.top);
  const bottom = Math.min(view.documentTop + block.bottom - halfRow, box.bottom);
  const isOneRow = bottom - top < halfRow;
  // In a row of two directions, what lies between the screen's edges is not one stretch of text.
  if (isOneRow && view.bidiSpans(view.state.doc.lineAt(block.from)).length > 1) return whole;
  const corners = (isOneRow ? [top] : [top, bottom]).flatMap((y) =>
    [box.left, box.right].map((x) => view.posAtCoords({ x, y }, false)),
  );
  const to = Math.max(...corners);
  return { from: Math.max(Math.min(...corners), block.from), to: to >= block.to ? whole.to : to };
}

export function nearScreen(view: EditorView): Range[] {
  // Reading a position makes CodeMirror measure first, which may change what it has drawn.
  view.lineBlockAtHeight(0);
  const [box, { documentTop, viewportLineBlocks, visibleRanges }] = [boxOf(view), view];
  const ranges: Range[] = [];
  for (const block of viewportLineBlocks) {
    if (documentTop + block.bottom < box.top || documentTop + block.top > box.bottom) continue;
    const part = partIn(view, block, box);
    // These leave out what is folded.
    for (const drawn of visibleRanges) {
      const last = ranges.at(-1);
      const from = Math.max(part.from, drawn.from, last?.to ?? 0);
      const to = Math.min(part.to, drawn.to);
      if (from > to) continue;
      if (last?.to === from) last.to = to;
      else ranges.push({ from, to });
    }
  }
  return inShortRanges(ranges);
}
