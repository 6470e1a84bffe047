// What the shared story does in each of the two editors.
import * as codeHistory from "@codemirror/commands";
import { StreamLanguage } from "@codemirror/language";
import { EditorSelection, StateField, Transaction } from "@codemirror/state";
import { basicSetup, EditorView } from "codemirror";
import * as richHistory from "prosemirror-history";
import { EditorState, Plugin, TextSelection } from "prosemirror-state";
import * as code from "skipfind/codemirror";
import * as rich from "skipfind/prosemirror";
import { parsed } from "./prosemirror.mjs";
import { tell } from "./story.mjs";

const highlighted = (root) => [...root.querySelectorAll(".cm-searchMatch")];
const startsCharacter = (text, at) => !/[\uDC00-\uDFFF]/.test(text.charAt(at));

const language = StreamLanguage.define({
  startState: () => ({ isInString: false }),
  token(stream, state) {
    if (!state.isInString && stream.match(/ß.*/)) return "comment";
    if (stream.next() !== "é") return state.isInString ? "string" : null;
    state.isInString = !state.isInString;
    return "string";
  },
});

function codeMirror({ below, pick, words }) {
  const lines = (most) => Array.from({ length: 1 + below(most) }, () => words(8)).join("\n");
  // As another extension's marks: each unit is numbered, and keeps its number unless it is replaced.
  let numbered = 0;
  const numbers = (length) => Array.from({ length }, () => String(++numbered));
  const stylesOf = new WeakMap();
  const styles = StateField.define({
    create: ({ doc }) => stylesOf.set(doc, numbers(doc.length)).get(doc),
    update(old, transaction) {
      if (!transaction.docChanged) return old;
      const now = numbers(transaction.newDoc.length);
      transaction.changes.iterGaps((from, to, length) =>
        now.splice(to, length, ...old.slice(from, from + length)),
      );
      if (transaction.isUserEvent("input.replace.all"))
        editor.replaced = { before: transaction.startState.doc, after: transaction.newDoc };
      return stylesOf.set(transaction.newDoc, now).get(transaction.newDoc);
    },
  });
  const view = new EditorView({
    doc: lines(8),
    extensions: [basicSetup, code.skipfind(), styles, language],
    parent: document.body,
  });
  const place = () => {
    const at = below(view.state.doc.length + 1);
    return startsCharacter(view.state.doc.toString(), at) ? at : at - 1;
  };
  const insert = (text, userEvent) =>
    view.dispatch(view.state.replaceSelection(text), { userEvent });
  const change = (changes, userEvent) =>
    view.dispatch({ changes, userEvent, annotations: codeHistory.isolateHistory.of("full") });
  const editor = {
    hasSyntax: true,
    doc: () => view.state.doc,
    unitsOf: (doc) =>
      doc
        .toString()
        .split("")
        .map((character, at) => ({
          character,
          style: stylesOf.get(doc)[at],
          at,
          isPlain: startsCharacter(character, 0),
        })),
    painted() {
      const painted = Array(view.state.doc.length).fill(false);
      for (const mark of highlighted(view.dom))
        painted.fill(true, view.posAtDOM(mark), view.posAtDOM(mark) + mark.textContent.length);
      return painted;
    },
    isSelectionValid: () =>
      view.state.selection.ranges.every(
        ({ from, to }) => from <= to && to <= view.state.doc.length,
      ),
    setQuery: (query) => view.dispatch({ effects: code.setSearchQuery.of(query) }),
    run: (name) => code[name](view),
    type: () => insert(words(2), "input.type"),
    paste: () =>
      pick([
        () => insert(lines(3), "input.paste"),
        codeHistory.moveLineUp,
        codeHistory.moveLineDown,
      ])(view),
    select: () =>
      view.dispatch({
        selection: EditorSelection.create(
          Array.from({ length: 1 + below(2) }, () => EditorSelection.range(place(), place())),
        ),
      }),
    selectUnits: (anchor, head) => view.dispatch({ selection: { anchor, head } }),
    insert: (from, text) => change({ from, insert: text }),
    remove: (from, to) => change({ from, to }),
    drag: (from, to, target) =>
      change(
        [
          { from, to },
          { from: target, insert: view.state.sliceDoc(from, to) },
        ],
        "move.drop",
      ),
    undo: () => codeHistory.undo(view),
    redo: () => codeHistory.redo(view),
    receive: () =>
      view.dispatch({
        changes: { from: place(), insert: lines(2) },
        annotations: Transaction.addToHistory.of(false),
      }),
    reload() {
      view.dispatch({ selection: { anchor: 0 } });
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: lines(8) } });
    },
    destroy: () => view.destroy(),
  };
  return editor;
}

// Written apart from the package's own flat text. `at` is each unit's position. The caret can
// stand before one that `isPlain`.
function unitsOf(doc, withBlocks) {
  const units = [];
  const visit = (node, at, blocks, isInInline) => {
    const add = (text, position, step = 0) => {
      const style = `${node.marks.map(({ type }) => type.name)} ${withBlocks ? `${blocks} ${node.type.name}` : ""}`;
      for (const [index, character] of text.split("").entries())
        units.push({
          character,
          style,
          at: position + index * step,
          isPlain: node.isText && !isInInline && startsCharacter(character, 0),
        });
    };
    if (node.isText) return add(node.text, at, 1);
    if (node.isLeaf)
      return add(
        { hard_break: "\n", image: "\uFFFC", mention: node.attrs.name }[node.type.name] ?? "",
        at,
      );
    if (node.type.name === "footnote") add("\uFFFC", at);
    node.forEach((child, offset) =>
      visit(
        child,
        at + 1 + offset,
        node.isBlock ? `${blocks} ${node.type.name}` : blocks,
        node.isInline,
      ),
    );
    if (node.type.name === "footnote") add("\uFFFC", at);
    if (node.isTextblock) add("\n", at + node.nodeSize - 1);
  };
  visit(doc, -1, "");
  return units.slice(0, -1);
}

function proseMirror({ below, pick, words }) {
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make).join("");
  const within = (tag, content) => `<${tag}>${content}</${tag.split(" ")[0]}>`;
  const tags = ["b", "i", "a href=x", "kbd", "small", "cite"];
  const inline = () =>
    some(4, () =>
      pick([
        words(3),
        words(3),
        within(pick(tags), words(3)),
        pick(["<br>", "<img src=data:,>", "<kbd></kbd>"]),
      ]),
    );
  const paragraph = () => within("p", inline());
  const blocks = [
    paragraph,
    paragraph,
    () => within("h1", inline()),
    () => within("pre", `${words(3)}\n${words(3)}`),
    () =>
      within(
        "ul",
        some(2, () => within("li", paragraph())),
      ),
    () =>
      within(
        "table",
        within(
          "tr",
          some(2, () => within("td", paragraph())),
        ),
      ),
    () => pick(["<hr>", "<figure></figure>", "<p></p>"]),
  ];
  const html = (most) => some(most, () => pick(blocks)()) + paragraph();
  const watcher = new Plugin({
    filterTransaction(transaction) {
      if (transaction.docChanged && transaction.getMeta("closeHistory$"))
        editor.replaced = { before: transaction.before, after: transaction.doc };
      return true;
    },
  });
  window.openEditor(html(4), watcher);
  const { view } = window;
  const place = (doc) => {
    const places = unitsOf(doc).filter(({ character }) => startsCharacter(character, 0));
    return pick(places)?.at ?? 1;
  };
  const at = (offset) => unitsOf(view.state.doc)[offset].at;
  const restyle = () => {
    const { doc, schema, tr } = view.state;
    const ends = [place(doc), place(doc)].sort((one, other) => one - other);
    view.dispatch(
      below(2)
        ? tr.addMark(...ends, schema.marks.strong.create())
        : tr.setBlockType(...ends, schema.nodes.heading),
    );
  };
  const change = (make) => view.dispatch(make(richHistory.closeHistory(view.state.tr)));
  const editor = {
    doc: () => view.state.doc,
    unitsOf,
    painted() {
      const ranges = view.someProp("decorations", (give) => give(view.state)).find();
      return unitsOf(view.state.doc).map(
        ({ at }) =>
          highlighted(view.dom).length > 0 && ranges.some(({ from, to }) => from <= at && at < to),
      );
    },
    isSelectionValid() {
      const { doc, selection } = view.state;
      doc.check();
      return selection.from <= selection.to && selection.$from.doc === doc;
    },
    setQuery: (query) => rich.setSearchQuery(query)(view.state, view.dispatch, view),
    run: (name) => rich[name](view.state, view.dispatch, view),
    type: () => view.dispatch(view.state.tr.insertText(words(2))),
    paste: () => (below(3) ? view.pasteHTML(html(2)) : restyle()),
    select() {
      const { doc, tr } = view.state;
      view.dispatch(
        tr.setSelection(TextSelection.between(doc.resolve(place(doc)), doc.resolve(place(doc)))),
      );
    },
    selectUnits: (from, to) => window.select(at(from), at(to)),
    insert: (from, text) => change((tr) => tr.insertText(text, at(from))),
    remove: (from, to) => change((tr) => tr.delete(at(from), at(to))),
    drag: (from, to, target) =>
      change((tr) => {
        const slice = tr.doc.slice(at(from), at(to));
        const position = tr.delete(at(from), at(to)).mapping.map(at(target));
        return tr.replaceRange(position, position, slice).setMeta("uiEvent", "drop");
      }),
    undo: () => richHistory.undo(view.state, view.dispatch),
    redo: () => richHistory.redo(view.state, view.dispatch),
    receive() {
      if (below(2)) window.send();
      window.receive((tr) => tr.insertText(words(3), place(tr.doc)));
    },
    reload: () =>
      view.updateState(
        EditorState.create({
          doc: (window.confirmed = parsed(html(4))),
          plugins: view.state.plugins,
        }),
      ),
    destroy: () => view.destroy(),
  };
  return editor;
}

window.tell = (name, seed, steps) => tell(seed, steps, { codeMirror, proseMirror }[name]);
