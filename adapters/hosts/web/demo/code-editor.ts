import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { Compartment, type Extension, Text } from "@codemirror/state";
import { Decoration, type DecorationSet } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import {
  closeSearchPanel,
  findNext,
  openMatchList,
  openReplacePanel,
  openSearchPanel,
  setSearchQuery,
  skipfind,
} from "skipfind/codemirror";
import type { Trial } from "./samples.js";

interface CodeEditor {
  show(text: string | string[], fileName: string): void;
  attempt(trial: Trial): void;
  find(): void;
  closePanel(): void;
  focus(): void;
  lineCount(): number;
  isEdited(): boolean;
}

// The page's style sheet gives the colours, for light and dark alike.
const colours = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: tags.keyword, class: "keyword" },
]);

// Each line runs in the direction of its own first letter.
const ownDirection = Decoration.line({ attributes: { dir: "auto" } });
function lineDirections(view: EditorView): DecorationSet {
  return Decoration.set(view.viewportLineBlocks.map(({ from }) => ownDirection.range(from)));
}

function extensionsFor(fileName: string): Extension {
  if (/\.([cm]?[jt]s|[jt]sx)$/.test(fileName)) {
    const typescript = /\.[cm]?tsx?$/.test(fileName);
    // In a .ts file, <T>x is a cast.
    const jsx = !typescript || fileName.endsWith("x");
    return [javascript({ typescript, jsx }), syntaxHighlighting(colours)];
  }
  // Unwrapped, a long right-to-left line would start far beyond the screen's edge.
  return [
    EditorView.lineWrapping,
    EditorView.perLineTextDirection.of(true),
    EditorView.decorations.of(lineDirections),
  ];
}

export function codeEditor(parent: HTMLElement): CodeEditor {
  let view = new EditorView({ parent });
  const isDark = matchMedia("(prefers-color-scheme: dark)");
  const scheme = new Compartment();
  const presentScheme = (): Extension => EditorView.darkTheme.of(isDark.matches);
  isDark.onchange = (): void => {
    view.dispatch({ effects: scheme.reconfigure(presentScheme()) });
  };
  let opened = view.state.doc;
  return {
    show(text, fileName) {
      const extensions = [
        basicSetup,
        skipfind(),
        scheme.of(presentScheme()),
        extensionsFor(fileName),
      ];
      // A new view, since the old one would keep its scroll position.
      view.destroy();
      view = new EditorView({
        doc: typeof text === "string" ? text : Text.of(text),
        extensions,
        parent,
      });
      opened = view.state.doc;
    },
    attempt({ search, replace, options, isListed }) {
      view.dispatch({ effects: setSearchQuery.of({ search, replace, options }) });
      (replace ? openReplacePanel : openSearchPanel)(view);
      findNext(view);
      if (isListed) openMatchList(view);
    },
    closePanel: () => closeSearchPanel(view),
    find: () => openSearchPanel(view),
    focus() {
      view.focus();
    },
    lineCount: () => view.state.doc.lines,
    isEdited: () => !view.state.doc.eq(opened),
  };
}
