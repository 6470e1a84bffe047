// A seeded random story, for any editor. JavaScript's own regexes are the model.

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
  ["(.)\\n(.)", "$2\n$1"],
];

// The panel asks for each slice of work by a message to itself.
let [posted, handled] = [0, 0];
window.MessageChannel = class extends MessageChannel {
  constructor() {
    super();
    const post = this.port2.postMessage.bind(this.port2);
    this.port2.postMessage = (message) => post(message, void posted++);
    this.port1.addEventListener("message", () => handled++);
  }
};

const told = [];
const moment = () => new Promise((resolve) => setTimeout(resolve));

async function rest() {
  for (
    let before = -1;
    before !== posted || handled < posted || /Loading/.test(status());
    await moment()
  ) {
    before = posted;
    await new Promise(requestAnimationFrame);
  }
}

const status = () => document.querySelector(".cm-skipfind-status")?.textContent ?? "";

function check(isSo, what, ...details) {
  if (!isSo)
    throw new Error(
      `${what}: ${details.map((one) => JSON.stringify(one)).join("\n")}\nafter ${told.slice(-8)}`,
    );
}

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

function changesIn(text, [search, replace]) {
  return Array.from(text.matchAll(new RegExp(search, "gmu")), (match) => ({
    from: match.index,
    to: match.index + match[0].length,
    insert: replace.replace(/\$([&\d])/g, (_, name) => match[name === "&" ? 0 : name]),
  }));
}

// A unit is { character, style }. Some choice of just so many changes must give the text, with all
// that lies between them as it was.
function explains(before, after, changes, leftCount) {
  const has = (at, units) =>
    units.every(
      ({ character, style }, index) =>
        after[at + index]?.character === character && (!style || after[at + index].style === style),
    );
  let ways = [{ at: 0, left: 0 }];
  let done = 0;
  const goOn = (units, left) =>
    ways
      .filter(({ at }) => has(at, units))
      .map((way) => ({ at: way.at + units.length, left: way.left + left }));
  for (const { from, to, insert } of changes) {
    ways = goOn(before.slice(done, from), 0);
    const next = [
      ...goOn(
        insert.split("").map((character) => ({ character })),
        0,
      ),
      ...goOn(before.slice(from, to), 1),
    ];
    ways = [...new Map(next.map((way) => [`${way.at} ${way.left}`, way])).values()];
    done = to;
  }
  return goOn(before.slice(done), 0).some(
    ({ at, left }) => at === after.length && left === leftCount,
  );
}

const textOf = (units) => units.map(({ character }) => character).join("");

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
  const { before, after } = editor.replaced ?? { before: editor.doc(), after: editor.doc() };
  const keepsLines = !/\\n|\n/.test(query.join(""));
  const [old, now] = [before, after].map((doc) => editor.unitsOf(doc, keepsLines));
  const text = textOf(old);
  const changes = changesIn(text, query).filter(
    ({ from, to, insert }) => text.slice(from, to) !== insert,
  );
  const left = /^Replacing this match/.test(status())
    ? 1
    : Number(/left (\d+)/.exec(status())?.[1] ?? 0);
  check(
    explains(old, now, changes, left),
    "Replace all",
    query,
    status(),
    before.toString(),
    after.toString(),
  );
  tally.made += changes.length - left;
  tally.left += left;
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

/** Returns how many changes were checked, and how many the editor left. */
export async function tell(seed, steps, openEditor) {
  const random = randomFrom(seed);
  const editor = openEditor(random);
  const tally = { made: 0, left: 0 };
  let query;
  const ask = () => {
    query = random.pick(queries);
    const replace = query[1].replaceAll("$&", "$0").replaceAll("\n", "\\n");
    editor.setQuery({ search: query[0], replace, options: { regex: true, ignoreCase: false } });
  };
  ask();
  editor.run("openMatchList");
  await rest();
  const command = (name) => async () => {
    editor.run(name);
    await rest();
  };
  const replaceAll = () => checkReplaceAll(editor, random, query, tally);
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
  ];
  for (let step = 0; step < steps; step++) {
    if (editor.unitsOf(editor.doc()).length > 250) reload();
    const action = random.pick([...actions, command("findNext"), command("replaceNext")]);
    told.push(action.name);
    await action();
    check(editor.isSelectionValid(), "The selection", action.name);
    if (random.below(3) === 0) continue;
    await rest();
    checkDrawn(editor, query);
    if (random.below(3) === 0) await checkScreen(editor, query);
  }
  await rest();
  editor.destroy();
  await moment();
  handled = posted;
  return tally;
}
