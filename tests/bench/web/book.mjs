// The benchmark's side in the browser for ProseMirror: a book, with our plugin or prosemirror-search's.
import { schema } from "prosemirror-schema-basic";
import { search, SearchQuery, setSearchState } from "prosemirror-search";
import { EditorState } from "prosemirror-state";
import { EditorView } from "prosemirror-view";
import { closeSearchPanel, openSearchPanel, setSearchQuery, skipfind } from "skipfind/prosemirror";

const paragraphs = 5000;
const wordsInAParagraph = 36;

async function book() {
  const words = (await (await fetch("texts/en.txt")).text()).split(/\s+/).filter(Boolean);
  const marks = [[], [schema.marks.em.create()], [], [schema.marks.strong.create()]];
  const run = (first) =>
    Array.from(
      { length: wordsInAParagraph / 4 },
      (_, at) => `${words[(first + at) % words.length]} `,
    ).join("");
  const paragraph = (_, index) =>
    schema.node(
      "paragraph",
      null,
      marks.map((set, part) => schema.text(run((index + part / 4) * wordsInAParagraph), set)),
    );
  return schema.node("doc", null, Array.from({ length: paragraphs }, paragraph));
}

async function viewWith(plugin) {
  const state = EditorState.create({ doc: await book(), plugins: [plugin] });
  const view = new EditorView(document.body, {
    state,
    attributes: { style: "white-space: pre-wrap" },
  });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  return view;
}

window.openEditor = async () => {
  const view = await viewWith(skipfind());
  view.focus();
  return view.state.doc.content.size;
};

function countShown() {
  const status = document.querySelector(".cm-skipfind-status");
  return new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      const count = /^(?:([\d,]+) match(?:es)?|No matches.*)$/.exec(status.textContent);
      if (!count) return;
      observer.disconnect();
      resolve(Number(count[1]?.replaceAll(",", "") ?? 0));
    });
    observer.observe(status, { childList: true });
  });
}

// From a new needle until its matches are counted and highlighted, with the layout that this forces.
async function bestTimes(needles, find) {
  const results = needles.map(() => ({ time: Infinity }));
  for (let round = 0; round < 3; round++) {
    for (const [index, needle] of needles.entries()) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      const start = performance.now();
      const count = await find(needle);
      document.body.getBoundingClientRect();
      results[index] = { count, time: Math.min(results[index].time, performance.now() - start) };
    }
  }
  return results;
}

window.findCells = async (needles) => {
  let view = await viewWith(skipfind());
  const run = (command) => command(view.state, view.dispatch, view);
  run(setSearchQuery({ search: "\0" }));
  run(openSearchPanel);
  await countShown();
  const ours = await bestTimes(needles, (needle) => {
    run(setSearchQuery({ search: needle }));
    return countShown();
  });
  run(closeSearchPanel);
  view.destroy();
  const plugin = search();
  view = await viewWith(plugin);
  const peer = await bestTimes(needles, (needle) => {
    view.dispatch(setSearchState(view.state.tr, new SearchQuery({ search: needle })));
    return plugin.getState(view.state).deco.find().length;
  });
  return needles.map((needle, index) => ({ needle, ours: ours[index], peer: peer[index] }));
};
