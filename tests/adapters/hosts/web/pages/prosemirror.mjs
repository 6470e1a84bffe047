import { collab, getVersion, receiveTransaction, sendableSteps } from "prosemirror-collab";
import { history, redo, undo } from "prosemirror-history";
import { keymap } from "prosemirror-keymap";
import { DOMParser, DOMSerializer, Schema } from "prosemirror-model";
import { schema as basic } from "prosemirror-schema-basic";
import { addListNodes } from "prosemirror-schema-list";
import { EditorState, TextSelection } from "prosemirror-state";
import { tableNodes } from "prosemirror-tables";
import { Step } from "prosemirror-transform";
import { EditorView } from "prosemirror-view";
import { skipfind } from "skipfind/prosemirror";

const tagged = (tag, spec) => ({ ...spec, parseDOM: [{ tag }], toDOM: () => [tag, 0] });
const inline = { group: "inline", inline: true };
const nodes = addListNodes(basic.spec.nodes, "paragraph block*", "block")
  .append(tableNodes({ tableGroup: "block", cellContent: "block+" }))
  .append({
    chip: tagged("kbd", { ...inline, content: "text*" }),
    footnote: tagged("small", { ...inline, content: "text*", atom: true }),
    figure: tagged("figure", { group: "block", content: "paragraph*" }),
    summary: tagged("summary", { content: "text*" }),
    details: tagged("details", { group: "block", content: "summary block+" }),
    mention: {
      ...inline,
      attrs: { name: {} },
      parseDOM: [{ tag: "cite", getAttrs: ({ textContent }) => ({ name: textContent }) }],
      toDOM: ({ attrs }) => ["cite", attrs.name],
    },
  });
const schema = new Schema({ nodes, marks: basic.spec.marks });

export function parsed(html) {
  const source = Object.assign(document.createElement("div"), { innerHTML: html });
  return DOMParser.fromSchema(schema).parse(source, { preserveWhitespace: true });
}

window.openEditor = (html, ...others) => {
  const doc = (window.confirmed = parsed(html));
  const plugins = [
    skipfind(),
    history(),
    collab(),
    keymap({ "Mod-z": undo, "Mod-y": redo }),
    ...others,
  ];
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

/** As from another user, who has seen none of the steps that this one has not sent yet. */
window.receive = (change) => {
  const { state, dispatch } = window.view;
  const { steps, doc } = change(EditorState.create({ doc: window.confirmed }).tr, schema);
  window.confirmed = doc;
  const authors = steps.map(() => `other ${getVersion(state)}`);
  dispatch(receiveTransaction(state, steps, authors));
};

/** As to a server, which reads each step from JSON. Gives their types. */
window.send = () => {
  const { state, dispatch } = window.view;
  const { steps, clientID } = sendableSteps(state) ?? { steps: [] };
  const sent = JSON.parse(JSON.stringify(steps));
  for (const step of sent)
    window.confirmed = Step.fromJSON(schema, step).apply(window.confirmed).doc;
  if (!window.confirmed.eq(state.doc)) throw new Error("The server has another document.");
  dispatch(
    receiveTransaction(
      state,
      steps,
      steps.map(() => clientID),
    ),
  );
  return sent.map(({ stepType }) => stepType);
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
    rows: texts("[role=option]:not([hidden]) .cm-skipfind-excerpt"),
    size: doc.content.size,
    isCurrentOnScreen: box?.top >= panel?.bottom && box.bottom <= innerHeight,
  };
};
