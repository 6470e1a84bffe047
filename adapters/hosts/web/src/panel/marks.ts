// How matches are drawn in any editor.
import type { Range } from "../types.js";
import { element } from "./dom.js";
import type { Mark } from "./editor.js";
import { termColours } from "./styles.js";

// Each mark takes the browser time.
const mostMarks = 1500;

function termClass({ term }: Mark): string {
  const colour = (term ?? 0) % termColours.length;
  return colour === 0 ? "" : ` cm-skipfind-term-${String(colour)}`;
}

/** With the names that CodeMirror's themes already give their colours to. */
export function classOf(mark: Mark, isCurrent: boolean): string {
  const empty = mark.from === mark.to ? " cm-skipfind-empty" : "";
  return `cm-searchMatch${isCurrent ? " cm-searchMatch-selected" : ""}${termClass(mark)}${empty}`;
}

export function same(one: Range, other: Range): boolean {
  return one.from === other.from && one.to === other.to;
}

/** If there are too many, those that touch become one, since they look the same. */
export function fewEnough(marks: readonly Mark[]): readonly Mark[] {
  if (marks.length <= mostMarks) return marks;
  const runs: Mark[] = [];
  for (const mark of marks) {
    const last = runs.at(-1);
    if (last && mark.from <= last.to && mark.term === last.term)
      last.to = Math.max(last.to, mark.to);
    else runs.push({ ...mark });
  }
  return runs.slice(0, mostMarks);
}

/** The marks along a scroll bar. */
export class Track {
  readonly dom = element("div", { class: "cm-skipfind-track", "aria-hidden": "true" });

  /** `placeOf` gives a number from 0 to 1. The rest are in pixels. */
  draw(
    marks: readonly Mark[],
    placeOf: (offset: number) => number,
    top: number,
    height: number,
  ): void {
    const ticks = marks.map((mark) => {
      const tick = element("div", { class: termClass(mark) });
      tick.style.top = `${(100 * placeOf(mark.from)).toFixed(2)}%`;
      return tick;
    });
    this.dom.style.top = `${String(top)}px`;
    this.dom.style.height = `${String(height)}px`;
    this.dom.replaceChildren(...ticks);
  }
}
