// How matches are drawn in any editor.
import type { LayerName, Mark } from "../bar-types.js";
import type { Range } from "../types.js";
import { element } from "./dom.js";

// Each mark takes the browser time.
const mostSeparateMarks = 1500;

const classes = {
  scope: "cm-skipfind-scope",
  // CodeMirror's themes already give their colours to these names.
  matches: "cm-searchMatch",
  current: "cm-searchMatch cm-searchMatch-selected",
};

export type TextLayer = Exclude<LayerName, "scrollBar">;

export function attributesOf(
  mark: Mark,
  layer: TextLayer,
  isEmpty: boolean,
): { class: string; style: string } {
  return {
    class:
      classes[layer] +
      (mark.term === 0 ? "" : " cm-skipfind-term") +
      (isEmpty ? " cm-skipfind-empty" : ""),
    style: `--skipfind-colour: ${mark.colour}`,
  };
}

/** For a match with no width. A content security policy may forbid setting `style` as markup. */
export function tick(attributes: { class: string; style: string }): HTMLElement {
  const made = element("span", { class: attributes.class });
  made.style.cssText = attributes.style;
  return made;
}

/** If there are many, those that touch become one, since they look the same. */
export function fewEnough(marks: readonly Mark[]): readonly Mark[] {
  if (marks.length <= mostSeparateMarks) return marks;
  const runs: Mark[] = [];
  for (const mark of marks) {
    const last = runs.at(-1);
    if (last && mark.from <= last.to && mark.term === last.term)
      last.to = Math.max(last.to, mark.to);
    else runs.push({ ...mark });
  }
  return runs;
}

/** The bar gives only so many matches for each range of a view, so a long one is cut up. */
export function inShortRanges(views: readonly Range[]): Range[] {
  const longest = 8000;
  return views.flatMap(({ from, to }) =>
    Array.from({ length: Math.ceil((to - from) / longest) || 1 }, (_, index) => ({
      from: from + index * longest,
      to: Math.min(from + (index + 1) * longest, to),
    })),
  );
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
      const line = element("div");
      line.style.backgroundColor = mark.colour;
      line.style.top = `${(100 * placeOf(mark.from)).toFixed(2)}%`;
      return line;
    });
    this.dom.style.top = `${String(top)}px`;
    this.dom.style.height = `${String(height)}px`;
    this.dom.replaceChildren(...ticks);
  }
}
