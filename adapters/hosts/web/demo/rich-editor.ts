import { baseKeymap, toggleMark } from "prosemirror-commands";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { DOMParser as SchemaParser } from "prosemirror-model";
import { schema } from "prosemirror-schema-basic";
import { EditorState } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import {
  closeSearchPanel,
  findNext,
  openReplacePanel,
  openSearchPanel,
  setSearchQuery,
  skipfind,
} from "skipfind/prosemirror";
import type { Trial } from "./samples.js";

interface RichEditor {
  show(html: string): void;
  attempt(trial: Trial): void;
  find(): void;
  closePanel(): void;
  focus(): void;
}

const keys = keymap({
  ...baseKeymap,
  "Mod-z": undo,
  "Shift-Mod-z": redo,
  "Mod-y": redo,
  "Mod-b": toggleMark(schema.marks.strong),
  "Mod-i": toggleMark(schema.marks.em),
});

export function richEditor(parent: HTMLElement): RichEditor {
  let view = new EditorView(parent, { state: EditorState.create({ schema }) });
  return {
    show(html) {
      const { body } = new DOMParser().parseFromString(html, "text/html");
      const doc = SchemaParser.fromSchema(schema).parse(body);
      view.destroy();
      view = new EditorView(parent, {
        state: EditorState.create({ doc, plugins: [skipfind(), history(), keys] }),
      });
    },
    attempt({ search, replace, options }) {
      const opener = replace ? openReplacePanel : openSearchPanel;
      for (const command of [setSearchQuery({ search, replace, options }), opener, findNext])
        command(view.state, view.dispatch, view);
    },
    closePanel: () => closeSearchPanel(view.state, view.dispatch, view),
    find: () => openSearchPanel(view.state, view.dispatch, view),
    focus() {
      view.focus();
    },
  };
}
