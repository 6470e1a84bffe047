// A seeded random story, for any editor.
import { replaceWithinBounds } from "./bounds.mjs";
import { changesIn, check, checkReplaced, textOf, told } from "./model.mjs";
import { forgetPanel, moment, rest, status } from "./rest.mjs";

// These mean the same to both. One with \n in it sees the whole text.
const queries = [
  ["ab", "x"],
  ["ab", "abab"],
  ["b+", ""],
  ["(a)(b|é)", "$2$1"],
  ["a ", "$&!"],
  ["[aß😀]b?", "é$&"],
  ["^a|b$", "😀"],
  ["$", ";"],
  [" ", "\n"],
  [" ?\\n", "\n"],
  ["b\\n", ""],
  ["\\n+", "\n"],
  ["^[ab ]*\\n", ""],
  ["(.)\\n(.)", "$2\n$1"],
];

function randomFrom(seed) {
  let state = seed * 7919 + 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pick = (items) => items[below(items.length)];
  const words = (most) =>
    Array.from({ length: 1 + below(most) }, () => pick(["a", "b", "ab", " ", "é", "ß", "😀"])).join(
      "",
    );
  return { below, pick, words };
}

async function checkReplaceAll(editor, random, query, tally) {
  // Searching again ends any run of single replaces, of which Replace all would do only the rest.
  for (const search of ["", query[0]]) editor.setQuery({ search });
  editor.replaced = null;
  editor.run("replaceAll");
  for (let events = random.below(3); events > 0; events--) {
    if (random.below(2)) await moment();
    if (!editor.replaced) random.pick([editor.select, editor.receive])();
  }
  await rest();
  // It may have found nothing to replace before the other user's edit came.
  if (!editor.replaced) editor.run("replaceAll");
  await rest();
  const before = checkReplaced(editor, query, (text) => changesIn(text, query), tally);
  if (!editor.replaced || random.below(2)) return;
  editor.undo();
  check(editor.doc().eq(before), "One undo", query, before.toString(), editor.doc().toString());
}

async function checkScreen(editor, query) {
  // Giving the needle again puts the count back in the place of any other message.
  for (const search of ["", query[0]]) editor.setQuery({ search });
  await rest();
  const text = textOf(editor.unitsOf(editor.doc()));
  const matches = changesIn(text, query);
  const count = /^No matches/.test(status()) ? 0 : Number(/(\d+)( match|$|,)/.exec(status())?.[1]);
  check(count === matches.length, "The count", query, status(), matches.length, text);
}

function checkDrawn(editor, query) {
  const text = textOf(editor.unitsOf(editor.doc()));
  const matches = changesIn(text, query);
  const painted = editor.painted();
  const isPainted = ({ from, to }) =>
    painted.slice(from, to).every((isSo, index) => isSo || text[from + index] === "\n");
  check(matches.every(isPainted), "The highlights", query, text, painted.map(Number).join(""));
  const rows = [...document.querySelectorAll("[role=option]:not([hidden])")];
  check(rows.length > 0 === matches.length > 0, "The list", query, text);
  for (const row of rows) {
    const lines = text.slice(0, matches[row.ariaPosInSet - 1]?.from).split("\n");
    const place = `${lines.length}:${[...lines.at(-1)].length + 1}`;
    const shown = [row.ariaSetSize, row.querySelector(".cm-skipfind-place").textContent];
    check(shown.join() === [matches.length, place].join(), "A row", query, text, shown, place);
  }
}

/**
 * Counts the changes that were made, those that the editor left, the matches that lay out of bounds,
 * the drags, and the bounds that the model could not follow.
 */
export async function tell(seed, steps, openEditor) {
  const random = randomFrom(seed);
  // Editors group steps of undo by the clock, so the story keeps its own.
  let time = 1e12;
  Date.now = () => time;
  const editor = openEditor(random);
  const tally = { made: 0, left: 0, spared: 0, drags: 0, abandoned: 0 };
  let query;
  const ask = () => {
    query = random.pick(queries);
    const replace = query[1].replaceAll("$&", "$0").replaceAll("\n", "\\n");
    editor.setQuery({ search: query[0], replace, options: { regex: true, ignoreCase: false } });
  };
  ask();
  editor.run("openReplacePanel");
  editor.run("openMatchList");
  await rest();
  const command = (name) => async () => {
    told.push(name);
    editor.run(name);
    await rest();
  };
  const replaceAll = () => checkReplaceAll(editor, random, query, tally);
  const withinBounds = () => replaceWithinBounds(editor, random, query, tally);
  const { type, select, paste, undo, redo, receive, reload } = editor;
  const actions = [
    ask,
    ask,
    type,
    type,
    select,
    paste,
    undo,
    redo,
    receive,
    reload,
    replaceAll,
    replaceAll,
    withinBounds,
    withinBounds,
  ];
  for (let step = 0; step < steps; step++) {
    if (editor.unitsOf(editor.doc()).length > 250) reload();
    const action = random.pick([...actions, command("findNext"), command("replaceNext")]);
    told.push(action.name);
    time += random.pick([100, 1000]);
    await action();
    check(editor.isSelectionValid(), "The selection", action.name);
    if (random.below(3) === 0) continue;
    await rest();
    checkDrawn(editor, query);
    if (random.below(3) === 0) await checkScreen(editor, query);
  }
  await rest();
  editor.destroy();
  await forgetPanel();
  return tally;
}
