// What a transaction did to the text, as the bar is told it.
import type { ChangeDesc, Transaction } from "@codemirror/state";
import type { Edit, EditCause, Move } from "../bar-types.js";

export function editsOf(changes: ChangeDesc): Edit[] {
  const edits: Edit[] = [];
  changes.iterChangedRanges((fromBefore, toBefore, from, to) => {
    edits.push({ from, removed: toBefore - fromBefore, inserted: to - from });
  }, true);
  return edits;
}

export function causeOf(transaction: Transaction): EditCause {
  return (["undo", "redo"] as const).find((cause) => transaction.isUserEvent(cause)) ?? "other";
}

/**
 * Two runs of lines change places: from `start` to the line end at `middle`, and from there to
 * `end`. The user has moved the first `down`, or else the second up.
 */
function swapped(
  start: number,
  middle: number,
  end: number,
  isDown: boolean,
  isLast: boolean,
): Move[] {
  if (!isLast) {
    return [
      isDown
        ? { from: start, to: middle + 1, target: end + 1 }
        : { from: middle + 1, to: end + 1, target: start },
    ];
  }
  // The text's last line has no line end to take along, so the one between them moves by itself.
  const second = end - middle - 1;
  const moves = isDown
    ? [
        { from: start, to: middle, target: end },
        { from: start, to: start + 1, target: start + 1 + second },
      ]
    : [
        { from: middle + 1, to: end, target: start },
        { from: end - 1, to: end, target: start + second },
      ];
  return moves.filter(({ from, to, target }) => from < to && (target < from || target > to));
}

/** None unless it moves lines or drags text, each time by one insertion and one deletion. */
export function movesOf(transaction: Transaction, edits: readonly Edit[]): Move[] {
  const isOfLines = transaction.isUserEvent("move.line");
  if (!isOfLines && !transaction.isUserEvent("move.drop")) return [];
  const moves: Move[] = [];
  for (let index = 0; index < edits.length; index += 2) {
    const [one, other] = [edits[index], edits[index + 1]];
    const isPair = one && other && one.inserted === other.removed && one.removed === other.inserted;
    if (!isPair || (one.inserted > 0 && one.removed > 0)) return [];
    const { from, removed, inserted } = one;
    // The second edit, in the offsets before the first.
    const [start, end] = [other.from - inserted + removed, other.from + removed];
    if (!isOfLines) {
      moves.push(
        inserted > 0
          ? { from: start, to: end, target: from }
          : { from, to: from + removed, target: start },
      );
    } else {
      // To move lines down, CodeMirror deletes the line after them and inserts it before them.
      const middle = inserted > 0 ? start : from + removed - 1;
      moves.push(...swapped(from, middle, end, inserted > 0, end === transaction.newDoc.length));
    }
  }
  return moves;
}
