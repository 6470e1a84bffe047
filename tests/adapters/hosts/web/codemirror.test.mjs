// The extension in a browser, by real keys.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inOneBrowser } from "./support.mjs";
import {
  click,
  expect,
  open,
  pasteNeedleByMiddleClick,
  prepareReplace,
  press,
  pressBetweenSlices,
  select,
  tab,
  type,
  usePage,
} from "./user.mjs";

await usePage("codemirror.mjs");

test("finds as the user types, steps, wraps and closes", async () => {
  await open("a Cat\ncat, cats");
  await press("Control+f");
  await type("cat");
  await expect({
    status: "1 of 3",
    highlights: ["Cat", "cat", "cat"],
    current: ["Cat"],
    marks: 3,
    panels: 1,
  });
  await expect({ announced: "1 of 3. a Cat on line 1." });
  await press("Enter", "F3");
  await expect({ status: "3 of 3", selection: [11, 14] });
  await press("Enter");
  await expect({ status: "1 of 3, wrapped" });
  await press("Alt+c", "Alt+w");
  await expect({ status: "1 of 1", selection: [6, 9] });
  await press("Escape");
  await expect({ panels: 0, highlights: [], marks: 0, hasFocus: true });
  assert.deepEqual(new Set(await tab.evaluate("events")), new Set(["select.search"]));
});

test("has the options for prose, and never rewrites what only looks like the needle", async () => {
  await open("2 ² résumé ﬁn");
  await prepareReplace("2", "3");
  await press("Control+Alt+Enter");
  await expect({ text: "3 ² résumé ﬁn", status: "Replaced 1 match" });
  await press("Control+f");
  await type("resume fin");
  await expect({ status: "No matches" });
  await click("Accents");
  await click("More options");
  await tab.getByLabel("Ligatures and their letters alike").check();
  await expect({ status: "1 of 1", selection: [4, 13] });
});

test("replaces one, and then all as one step of undo", async () => {
  await open("k=v\nKey=value\nx=y");
  await prepareReplace("(\\w+)=(\\w+)", "$2\\n\\U$1", "Alt+r");
  await press("Enter");
  await expect({ text: "v\nK\nKey=value\nx=y", status: "1 of 2" });
  await press("Control+Alt+Enter");
  const status = "Replaced 2 matches. 1 had been replaced before";
  await expect({ text: "v\nK\nvalue\nKEY\ny\nX", status });
  assert.ok((await tab.evaluate("events")).includes("input.replace.all"));
  await press("Escape", "Control+z");
  await expect({ text: "v\nK\nKey=value\nx=y" });
});

test("counts on from one replacement to the next", async () => {
  await open("a a a a");
  await prepareReplace("a", "${#}", "Alt+r");
  await press("Enter", "Enter");
  await expect({ text: "1 2 a a" });
  await press("Control+Alt+Enter");
  await expect({ text: "1 2 3 4" });
});

test("steps through empty matches, and selects all", async () => {
  await open("a\nb\nc");
  await prepareReplace("$", ";", "Alt+r");
  await press("Enter", "Enter");
  await expect({ text: "a;\nb;\nc", status: "3 of 3" });
  await press("Control+f");
  await type("\\w");
  await press("Alt+Enter");
  await expect({ selection: [0, 1, 3, 4, 6, 7], hasFocus: true, status: "Selected 3 matches" });
});

test("selected lines are the scope, which changes only when the user asks", async () => {
  await open("a\na a\na a\na");
  await select(2, 9);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 4", scope: ["a a", "a a"] });
  await select(0, 1);
  await press("Escape", "Control+Home", "a", "Escape", "Control+h", "Control+Alt+Enter");
  await expect({ text: "aa\nb b\nb b\na", status: "Replaced 4 matches" });
  await tab.evaluate(
    "view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: 'a a' } })",
  );
  await press("Control+Alt+Enter");
  const gone = /^The text that was selected is gone/;
  await expect({ text: "a a", status: gone, announced: gone });
  await pressBetweenSlices("Control+Alt+Enter", "Alt+l");
  await expect({ text: "a a", status: "2 matches. Replace all was cancelled" });
});

test("a key counts if the needle was put right just before it", async () => {
  await open("a a");
  await prepareReplace("(a", "b", "Alt+r");
  await expect({ status: /Missing closing parenthesis/ });
  await pressBetweenSlices("Shift+Tab", "End", ")", "Control+Alt+Enter");
  await expect({ text: "b b", status: "Replaced 2 matches" });
});

test("keeps a regex on its own match, and remembers one that a selection replaces", async () => {
  await open("took 5ms, took 17ms");
  await press("Control+f", "Alt+r");
  await type("took (\\d+)ms");
  await expect({ status: "1 of 2" });
  await select(10, 19);
  await press("Control+h");
  await expect({ needle: "took (\\d+)ms", status: "2 of 2" });
  await select(0, 4);
  await press("Control+h");
  await expect({ needle: "took" });
  await press("ArrowUp");
  await expect({ needle: "took (\\d+)ms" });
});

test("says what is wrong and where, as text, and moves no button", async () => {
  await open("a".repeat(60));
  await press("Control+h", "Alt+r");
  await type("(a+)+b");
  await expect({ status: "No matches" });
  const places = () =>
    tab.$$eval(".cm-skipfind, .cm-skipfind button:not([hidden])", (all) =>
      all.map((one) => JSON.stringify(one.getBoundingClientRect())),
    );
  const before = await places();
  await type("|(<img src=x>");
  await expect({ status: "Character 8: Missing closing parenthesis." });
  await tab.locator(".cm-skipfind-note").getByText("Missing closing").waitFor();
  assert.deepEqual(await places(), before);
  assert.equal(await tab.locator(".cm-skipfind img").count(), 0);
  await press(")", "Tab", "$", "5");
  await expect({ status: /^No matches\. Replacement, character 1: / });
});

test("an Arabic regex runs in the order that it was typed, and is edited as typed", async () => {
  const [wrote, read] = ["كتب", "قرأ"];
  const regex = `(${wrote}|${read}){2}[ا-ي]`;
  await open(`${wrote}${read}م`);
  await press("Control+f", "Alt+r");
  await type(regex);
  await expect({ status: "1 of 1" });
  // Where each character is drawn, by a copy of the field's text, since an <input> does not tell.
  const lefts = await tab.locator("[name=search]").evaluate(({ value, dir }) => {
    const copy = Object.assign(document.createElement("div"), { textContent: value, dir });
    const range = document.createRange();
    document.body.append(copy);
    return [...value].flatMap((character, at) => {
      range.setStart(copy.firstChild, at);
      range.setEnd(copy.firstChild, at + 1);
      return character === "\u200E" ? [] : range.getBoundingClientRect().left;
    });
  });
  const fromTheLeft = [...lefts.keys()].sort((one, other) => lefts[one] - lefts[other]);
  assert.deepEqual(fromTheLeft, [0, 3, 2, 1, 4, 7, 6, 5, 8, 9, 10, 11, 12, 13, 14, 15, 16]);
  const needle = () => tab.evaluate("getSearchQuery(view.state).search");
  assert.equal(await needle(), regex);
  await press("Control+a", "Control+x", "Control+v");
  assert.equal(await needle(), regex);
  await press(...Array(11).fill("Backspace"));
  assert.equal(await needle(), regex.slice(0, 6));
  await tab.locator("[name=search]").evaluate((input) => input.setSelectionRange(5, 5));
  await press("Backspace", "Delete");
  assert.equal(await needle(), "(كتق");
  await type("|");
  await tab.keyboard.insertText("\u200E");
  assert.equal(await needle(), "(كت|\u200Eق");
});

test("undo in a field brings no invisible mark into a right-to-left regex", async () => {
  await open("שלום 1");
  await press("Control+f", "Alt+r");
  await type("שלום (1)");
  await press("Control+a", "Backspace", "Control+z");
  await expect({ status: "1 of 1" });
  assert.equal(await tab.evaluate("getSearchQuery(view.state).search"), "שלום (1)");
});

test("a middle click pastes a right-to-left regex as it was typed", inOneBrowser, async () => {
  await open("");
  await pasteNeedleByMiddleClick("שלום (1)");
  await expect({ text: "שלום (1)" });
});

test("offers to search anyway, and Escape stops that", inOneBrowser, async () => {
  await open(`${"a".repeat(2000)}!`);
  await press("Control+f", "Alt+r");
  await tab.keyboard.insertText("^(a*)*(a*)*(a*)*\\1\\2\\3$");
  await expect({ status: "This regex is too costly on this text" });
  await click("Search anyway");
  await expect({ status: /^Searching… / });
  await press("Escape");
  await expect({ status: "Cancelled", panels: 1 });
});

test("Escape cancels a long replace, which changes nothing", async () => {
  await open(`${"a".repeat(14)}!b\n`.repeat(20_000));
  await prepareReplace("(a+)+\\1b|!", "", "Alt+r");
  await press("Control+Alt+Enter");
  await expect({ status: /^Replacing… / });
  await press("Escape");
  await expect({ status: "Cancelled", length: 17 * 20_000 });
});

test("follows transactions of every size, also while it is copying the document", async () => {
  await open("one cat\n".repeat(200_000));
  await press("Control+f");
  await type("cat");
  for (let round = 0; round < 3; round++) {
    const count = await tab.evaluate(async (seed) => {
      const { view, Transaction } = window;
      const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
      for (const many of [1, 3, 1, 3000, 1, 1, 20, 1]) {
        const changes = Array.from({ length: many }, () => {
          const from = below(view.state.doc.length - 9);
          return {
            from,
            to: from + below(9),
            insert: "cat\nca".repeat(below(many === 3 ? 30_000 : 3)),
          };
        });
        view.dispatch({ changes, annotations: Transaction.remote.of(true) });
        await new Promise((resolve) => setTimeout(resolve, below(40)));
      }
      return view.state.doc.toString().split("cat").length - 1;
    }, round + 1);
    await expect({ status: new RegExp(`\\b${count.toLocaleString("en")}( matches)?$`) });
  }
});

test("opens only the fold of the last match that was typed for", async () => {
  await open("\nx{\nca\n}\ny{\ncat\n}");
  await tab.evaluate(
    "view.dispatch({ effects: [foldEffect.of({ from: 3, to: 7 }), foldEffect.of({ from: 11, to: 16 })] })",
  );
  await press("Control+f");
  await type("ca");
  await expect({ status: "1 of 2", folds: [11] });
  await type("t");
  await expect({ status: "1 of 1", folds: [3], current: ["cat"] });
});

test("respects a read-only editor, its phrases, and another editor on the page", async () => {
  await open("cat cat cat");
  await press("Control+f");
  await expect({ status: "3 matches" });
  await tab.evaluate(`window.first = view;
    openEditor("cat", EditorState.readOnly.of(true), EditorState.phrases.of({ "$1 of $2": "$1 von $2" }))`);
  await prepareReplace("cat", "dog");
  await expect({ status: "1 von 1" });
  await press("Control+Alt+Enter");
  await expect({ status: "The document is read-only", text: "cat" });
  await tab.evaluate("view.destroy(); view = first");
  await expect({ status: "3 matches" });
});

test("frees its copy of the document with its view", async () => {
  const sizes = [];
  for (let round = 0; round < 6; round++) {
    await tab.evaluate("openEditor('cat and dog\\n'.repeat(300000))");
    await press("Control+f");
    await expect({ status: "300,000 matches" });
    sizes.push(await tab.evaluate("view.destroy(), memory.buffer.byteLength"));
  }
  assert.equal(sizes.at(-1), sizes[1]);
});

test("fetches the library when it is first needed, says if that fails, and tries again", async () => {
  let requests = 0;
  await tab.route("**/*.wasm", (route) =>
    ++requests === 1 ? route.fulfill({ status: 404 }) : route.continue(),
  );
  await open("cat");
  assert.equal(requests, 0);
  await press("Control+f");
  await expect({ status: /^Search failed to start\. .*404/ });
  await press("Enter");
  await expect({ status: "1 of 1" });
});

test("keys that come while the library loads all count, and so does the next", async () => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await tab.route("**/*.wasm", (route) => released.then(() => route.continue()));
  await open("a1\na2 ab\na3\na4");
  await select(3, 11);
  await prepareReplace("a\\d", "x", "Alt+r");
  await expect({ status: "Loading…" });
  release();
  await expect({ status: "1 of 2", focused: "replace" });
  await press("y", "Control+Alt+Enter");
  await expect({ text: "a1\nxy ab\nxy\na4" });
});
