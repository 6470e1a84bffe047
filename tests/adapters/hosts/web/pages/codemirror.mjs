import { javascript } from "@codemirror/lang-javascript";
import { foldedRanges, foldEffect } from "@codemirror/language";
import { SearchQuery } from "@codemirror/search";
import { EditorState, Transaction } from "@codemirror/state";
import { basicSetup, EditorView } from "codemirror";
import * as api from "skipfind/codemirror";

Object.assign(window, api, {
  EditorState,
  EditorView,
  SearchQuery,
  Transaction,
  foldEffect,
  javascript,
  events: [],
});

window.openEditor = (doc, ...others) => {
  const note = EditorView.updateListener.of(({ transactions }) =>
    window.events.push(
      ...transactions.flatMap((one) => one.annotation(Transaction.userEvent) ?? []),
    ),
  );
  const height = EditorView.theme({ "&": { height: "300px" } });
  const extensions = [basicSetup, api.skipfind(), note, height, others];
  window.view = new EditorView({ doc, extensions, parent: document.body });
  window.view.focus();
};

window.select = (anchor, head) => window.view.dispatch({ selection: { anchor, head } });

window.look = () => {
  const { view } = window;
  const all = (selector) => [...view.dom.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map((element) => element.textContent);
  const folds = [];
  foldedRanges(view.state).between(0, view.state.doc.length, (from) => void folds.push(from));
  return {
    status: texts(".cm-skipfind-status")[0] ?? null,
    needle: all("[name=search]")[0]?.value,
    text: view.state.sliceDoc(0, 200),
    length: view.state.doc.length,
    selection: view.state.selection.ranges.flatMap(({ from, to }) => [from, to]),
    highlights: texts(".cm-searchMatch"),
    current: texts(".cm-searchMatch-selected"),
    scope: texts(".cm-skipfind-scope"),
    marks: all(".cm-skipfind-track div").length,
    rows: texts("[role=option]:not([hidden]) .cm-skipfind-place"),
    currentRow: texts("[aria-selected=true]:not([hidden]) .cm-skipfind-excerpt")[0],
    preview: texts(".cm-skipfind-preview ins:not([hidden])")[0],
    announced: texts(".cm-announced")[0],
    panels: all(".cm-panel").length,
    hasFocus: view.hasFocus,
    folds,
    focused:
      document.activeElement.name ||
      document.activeElement.ariaLabel ||
      document.activeElement.textContent,
  };
};

const { instantiate } = WebAssembly;
WebAssembly.instantiate = async (...given) => {
  const instance = await instantiate(...given);
  window.memory = instance.exports.memory;
  return instance;
};
