// The plugin's state: its highlights, and the closed blocks that it holds open to show a match.
import { PluginKey, type Transaction } from "prosemirror-state";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";

export interface Drawn {
  highlights: DecorationSet;
  revealed: DecorationSet;
  all: DecorationSet;
}

export const drawnKey = new PluginKey<Drawn>("skipfind");

const { empty } = DecorationSet;
export const nothingDrawn: Drawn = { highlights: empty, revealed: empty, all: empty };

interface Drawing {
  highlights?: DecorationSet;
  reveal?: Decoration[];
}

export function withHighlights(transaction: Transaction, highlights: DecorationSet): Transaction {
  return transaction.setMeta(drawnKey, { highlights } satisfies Drawing);
}

/**
 * Shows whatever hides the transaction's selection, such as a closed details block, for as long as
 * the selection stays in it. The document does not change.
 */
export function revealing(view: EditorView, transaction: Transaction): Transaction {
  const { doc, selection } = transaction;
  const reveal: Decoration[] = [];
  doc.nodesBetween(selection.from, selection.to, (node, from) => {
    if (node.isLeaf) return;
    const to = from + node.nodeSize;
    const dom = view.nodeDOM(from);
    if (dom instanceof HTMLDetailsElement && !dom.open)
      reveal.push(Decoration.node(from, to, { open: "open" }));
    else if (dom instanceof Element && getComputedStyle(dom).display === "none")
      reveal.push(Decoration.node(from, to, { class: "cm-skipfind-revealed" }));
  });
  return transaction.setMeta(drawnKey, { reveal } satisfies Drawing);
}

export function drawnAfter(transaction: Transaction, drawn: Drawn): Drawn {
  const { mapping, doc, selection } = transaction;
  const drawing = (transaction.getMeta(drawnKey) as Drawing | undefined) ?? {};
  // Mapping takes the product of highlights and changes, and they are drawn afresh after any change.
  const isLarge = mapping.maps.length > 100 || transaction.steps.some((step) => "parts" in step);
  const highlights = drawing.highlights ?? (isLarge ? empty : drawn.highlights.map(mapping, doc));
  const held = drawn.revealed
    .map(mapping, doc)
    .find()
    .filter(({ from, to }) => from < selection.to && selection.from < to);
  const open = [...held, ...(drawing.reveal ?? [])];
  if (open.length === 0) return { highlights, revealed: empty, all: highlights };
  return {
    highlights,
    revealed: DecorationSet.create(doc, [...open]),
    all: highlights.add(doc, open),
  };
}
