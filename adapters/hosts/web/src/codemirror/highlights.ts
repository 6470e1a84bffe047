// The matches in view, the current one and the scope, as decorations.
import { type Range as Placed, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  Direction,
  EditorView,
  WidgetType,
} from "@codemirror/view";
import type { Finder, HeldText, Range } from "../index.js";
import { budget, type Steps, until } from "./steps.js";
import { same, searchPanelOpen, searchState } from "./state.js";

// CodeMirror draws well beyond the screen. Past this many matches only those on it are marked, and
// past the second number only the first of those, since each mark takes the browser time.
const mostMarksOffScreen = 300;
const mostMarks = 1500;

class Tick extends WidgetType {
  constructor(private readonly className: string) {
    super();
  }

  override eq(other: Tick): boolean {
    return other.className === this.className;
  }

  toDOM(view: EditorView): HTMLElement {
    const tick = view.dom.ownerDocument.createElement("span");
    tick.className = `${this.className} cm-skipfind-empty`;
    return tick;
  }
}

function decorationsOf(className: string): { mark: Decoration; tick: Decoration } {
  return {
    mark: Decoration.mark({ class: className }),
    tick: Decoration.widget({ widget: new Tick(className), side: 1 }),
  };
}

// The names that themes already give their colours to.
const plain = decorationsOf("cm-searchMatch");
const selected = decorationsOf("cm-searchMatch cm-searchMatch-selected");
const shading = Decoration.mark({ class: "cm-skipfind-scope" });

export const showMatches = StateEffect.define<DecorationSet>();

export function decorate(matches: readonly Range[], current: Range | null): DecorationSet {
  const others = current ? matches.filter((match) => !same(match, current)) : matches;
  const decorated = (kind: typeof plain, { from, to }: Range): Placed<Decoration> =>
    from === to ? kind.tick.range(from) : kind.mark.range(from, to);
  const ranges = others.map((match) => decorated(plain, match));
  if (current) ranges.push(decorated(selected, current));
  return Decoration.set(ranges, true);
}

export const highlights = [
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(shown, transaction) {
      if (!searchPanelOpen(transaction.state)) return Decoration.none;
      for (const effect of transaction.effects) {
        if (effect.is(showMatches)) return effect.value;
      }
      return shown.map(transaction.changes);
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
  EditorView.decorations.from(searchState, ({ rows, scope }) =>
    rows === "none" || !scope
      ? Decoration.none
      : Decoration.set(scope.map(({ from, to }) => shading.range(from, to))),
  ),
];

function onScreen(view: EditorView): Range {
  const box = view.scrollDOM.getBoundingClientRect();
  const bottom = Math.min(box.bottom, view.dom.ownerDocument.defaultView?.innerHeight ?? Infinity);
  const [start, end] =
    view.textDirection === Direction.LTR ? [box.left, box.right] : [box.right, box.left];
  return {
    from: view.posAtCoords({ x: start, y: Math.max(box.top, 0) }, false),
    to: view.posAtCoords({ x: end, y: bottom }, false),
  };
}

function* matchesIn(finder: Finder, text: HeldText, views: readonly Range[]): Steps<Range[]> {
  const matches: Range[] = [];
  for (const view of views) {
    const found = yield* until(() => finder.visible(text, view, budget));
    for (const match of found) {
      // One that reaches into several views is given for each.
      if (match.from > (matches.at(-1)?.from ?? -1)) matches.push(match);
    }
  }
  return matches;
}

export interface InView {
  matches: Range[];
  /** Whether those just off the screen were left out, so that any scrolling outdates these. */
  isClipped: boolean;
}

export function* matchesInView(view: EditorView, finder: Finder, text: HeldText): Steps<InView> {
  const views = view.visibleRanges;
  const matches = yield* matchesIn(finder, text, views);
  if (matches.length <= mostMarksOffScreen) return { matches, isClipped: false };
  const screen = onScreen(view);
  const clipped = views
    .map(({ from, to }) => ({ from: Math.max(from, screen.from), to: Math.min(to, screen.to) }))
    .filter(({ from, to }) => from <= to);
  const shown = yield* matchesIn(finder, text, clipped);
  return {
    matches: (shown.length > mostMarks ? joined(shown) : shown).slice(0, mostMarks),
    isClipped: true,
  };
}

// Matches that touch look the same as one.
function joined(matches: readonly Range[]): Range[] {
  const runs: Range[] = [];
  for (const { from, to } of matches) {
    const last = runs.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else runs.push({ from, to });
  }
  return runs;
}
