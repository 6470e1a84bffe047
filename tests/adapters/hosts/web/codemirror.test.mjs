// The extension in Chromium, by real keys.
import assert from "node:assert/strict";
import { after, afterEach, beforeEach, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { launchBrowser, Project, serve } from "./support.mjs";

const project = new Project();
project.bundle(
  "editor",
  `import { basicSetup, EditorView } from "codemirror";
   import { EditorState, Transaction } from "@codemirror/state";
   import { foldedRanges, foldEffect } from "@codemirror/language";
   import { skipfind } from "skipfind/codemirror";
   Object.assign(window, { EditorState, Transaction, foldedRanges, foldEffect, events: [] });
   window.openEditor = (doc, ...others) => {
     const note = EditorView.updateListener.of(({ transactions }) =>
       events.push(...transactions.flatMap((one) => one.annotation(Transaction.userEvent) ?? [])));
     const height = EditorView.theme({ "&": { height: "300px" } });
     window.view = new EditorView({
       doc, extensions: [basicSetup, skipfind(), note, height, others], parent: document.body });
     view.focus();
   };
   const { instantiate } = WebAssembly;
   WebAssembly.instantiate = async (...given) => {
     const instance = await instantiate(...given);
     window.memory = instance.exports.memory;
     return instance;
   };`,
);
const site = await serve(project.folder);
const browser = await launchBrowser();
after(async () => {
  await browser.close();
  site.close();
  project.remove();
});

let tab;
let errors;
beforeEach(async () => {
  tab = await browser.newPage({ viewport: { width: 1000, height: 700 } });
  errors = [];
  tab.on("pageerror", (error) => errors.push(error.stack));
  tab.on(
    "console",
    (message) => /CodeMirror|Error/.test(message.text()) && errors.push(message.text()),
  );
  await tab.goto(`${site.address}/editor.html`);
});
afterEach(async () => {
  await tab.close();
  assert.deepEqual(errors, []);
});

const open = (doc) => tab.evaluate((text) => window.openEditor(text), doc);
const type = (text) => tab.keyboard.type(text);
const click = (name) => tab.getByRole("button", { name, exact: true }).click();
const select = (anchor, head = anchor) =>
  tab.evaluate((selection) => window.view.dispatch({ selection }), { anchor, head });

async function press(...keys) {
  for (const key of keys) await tab.keyboard.press(key);
}

function look() {
  const { view, foldedRanges } = window;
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
    announced: texts(".cm-announced")[0],
    panels: all(".cm-panel").length,
    hasFocus: view.hasFocus,
    folds,
  };
}

/** Waits until the editor shows all of this. A regex stands for any text that it matches. */
async function expect(wanted) {
  for (const deadline = Date.now() + 30_000; ; await tab.waitForTimeout(10)) {
    const all = await tab.evaluate(look);
    const shown = Object.fromEntries(
      Object.entries(wanted).map(([key, value]) => [
        key,
        value?.test?.(all[key]) ? value : all[key],
      ]),
    );
    if (isDeepStrictEqual(shown, wanted) || Date.now() > deadline)
      return assert.deepEqual(shown, wanted);
  }
}

/** On a busy page, keys overtake the extension's slices of work. These all do. */
async function pressBetweenSlices(...keys) {
  await tab.evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    const held = [];
    MessagePort.prototype.postMessage = function (message) {
      held.push(() => this.postMessage(message));
    };
    window.releaseSlices = () => {
      MessagePort.prototype.postMessage = postMessage;
      for (const post of held) post();
    };
  });
  await press(...keys);
  await tab.evaluate("releaseSlices()");
}

async function prepareReplace(needle, replacement, ...keys) {
  await press("Control+h", ...keys);
  await type(needle);
  await press("Tab");
  await type(replacement);
}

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
  await click("More");
  await tab.getByLabel("Ligatures and their letters alike").check();
  await expect({ status: "1 of 1", selection: [4, 13] });
});

test("replaces one, and then all as one step of undo", async () => {
  await open("k=v\nKey=value\nx=y");
  await prepareReplace("(\\w+)=(\\w+)", "$2\\n\\U$1", "Alt+r");
  await press("Enter");
  await expect({ text: "v\nK\nKey=value\nx=y", status: "1 of 2" });
  await press("Control+Alt+Enter");
  await expect({ text: "v\nK\nvalue\nKEY\ny\nX", status: "Replaced 2 matches" });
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
  await expect({ text: "1 2 1 2" });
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
  await expect({ text: "a a", status: "2 matches" });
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

test("offers to search anyway, and Escape stops that", async () => {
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
