import { collab, getVersion, receiveTransaction } from "prosemirror-collab";
import { history, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { DOMParser, DOMSerializer, Schema } from "prosemirror-model";
import { schema as basic } from "prosemirror-schema-basic";
import { addListNodes } from "prosemirror-schema-list";
import { EditorState, TextSelection } from "prosemirror-state";
import { tableNodes } from "prosemirror-tables";
import { EditorView } from "prosemirror-view";
import { skipfind } from "skipfind/prosemirror";

const nodes = addListNodes(basic.spec.nodes, "paragraph block*", "block").append(
  tableNodes({ tableGroup: "block", cellContent: "block+" }),
);
const schema = new Schema({ nodes, marks: basic.spec.marks });

window.openEditor = (html) => {
  const source = Object.assign(document.createElement("div"), { innerHTML: html });
  const doc = DOMParser.fromSchema(schema).parse(source);
  const plugins = [skipfind(), history(), collab(), keymap({ "Mod-z": undo })];
  const attributes = { style: "white-space: pre-wrap" };
  window.view = new EditorView(document.body, {
    state: EditorState.create({ doc, plugins }),
    attributes,
  });
  window.view.focus();
};

window.select = (anchor, head) => {
  const { state, dispatch } = window.view;
  dispatch(state.tr.setSelection(TextSelection.create(state.doc, anchor, head)));
};

/** As from another user, while this one has made no change. */
window.receive = (change) => {
  const { state, dispatch } = window.view;
  const { steps } = change(state.tr, schema);
  dispatch(
    receiveTransaction(
      state,
      steps,
      steps.map(() => `other ${getVersion(state)}`),
    ),
  );
};

window.look = () => {
  const { doc } = window.view.state;
  const texts = (selector) =>
    [...document.querySelectorAll(selector)].map((one) => one.textContent);
  const written = document.createElement("div");
  written.append(
    DOMSerializer.fromSchema(schema).serializeFragment(
      doc.content.cut(0, Math.min(doc.content.size, 500)),
    ),
  );
  doc.check();
  const box = document.querySelector(".cm-searchMatch-selected")?.getBoundingClientRect();
  const panel = document.querySelector(".cm-skipfind")?.getBoundingClientRect();
  return {
    status: texts(".cm-skipfind-status")[0] ?? null,
    highlighted: texts(".cm-searchMatch").join(""),
    scope: texts(".cm-skipfind-scope").join(""),
    html: written.innerHTML,
    size: doc.content.size,
    isCurrentOnScreen: box?.top >= panel?.bottom && box.bottom <= innerHeight,
  };
};
