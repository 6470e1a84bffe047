// Replace touches only what the user meant, and the panel says only what is so.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inOneBrowser, isFirefox } from "./support.mjs";
import {
  click,
  drag,
  expect,
  open,
  prepareReplace,
  press,
  pressBetweenSlices,
  select,
  tab,
  type,
  usePage,
} from "./user.mjs";

await usePage("codemirror.mjs");

test("a line of the scope stays in it when it is moved, and on undo and redo", async () => {
  await open("a1\na2\na3\na4\na5");
  await select(3, 8);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 2" });
  await tab.evaluate("view.focus()");
  await select(7);
  await press("Alt+ArrowDown", "Alt+ArrowDown");
  await expect({ text: "a1\na2\na4\na5\na3", scope: ["a2", "a3"] });
  await press("Control+z", "Control+y", "Alt+ArrowUp", "Control+Alt+Enter");
  await expect({ text: "a1\nb2\na4\nb3\na5" });
});

test("text that is dragged out of the scope stays in it", { skip: isFirefox }, async () => {
  await open("a1 a2\na3\na4 a5");
  await select(0, 8);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 3" });
  await tab.evaluate("view.focus()");
  await drag(3, 5, 11);
  await expect({ text: "a1 \na3\na4a2 a5" });
  await press("Control+Alt+Enter");
  await expect({ text: "b1 \nb3\na4b2 a5" });
});

test("a selection inside a match stays valid, on undo and redo too", async () => {
  await open("one two three\nend");
  await prepareReplace("one two three", "x");
  await expect({ status: "1 of 1" });
  await tab.evaluate("view.focus()");
  await select(4, 7);
  await press("Control+Alt+Enter");
  await expect({ text: "x\nend", selection: [0, 1] });
  await press("Control+z", "Control+y");
  await expect({ text: "x\nend", selection: [0, 1] });
});

test("during a long replace typing is held off, and another user's edit starts it again", async () => {
  await open(`${"a".repeat(14)}!b\n`.repeat(5000));
  await prepareReplace("!", "??", "Alt+r");
  await expect({ status: "1 of 5,000" });
  const held = await tab.evaluate(async () => {
    const isHeld = () =>
      !window.view.contentDOM.dispatchEvent(new InputEvent("beforeinput", { cancelable: true }));
    // Each slice of work then ends after its first turn.
    const now = performance.now.bind(performance);
    let calls = 0;
    performance.now = () => now() + 3 * calls++;
    window.replaceAll(window.view);
    const { port1, port2 } = new MessageChannel();
    while (!isHeld() && window.view.state.doc.length === 85_000)
      await new Promise((resolve) => port2.postMessage((port1.onmessage = resolve) && null));
    const wasHeld = isHeld();
    performance.now = now;
    window.view.dispatch({ changes: { from: 0, insert: "!" } });
    return wasHeld;
  });
  assert.ok(held);
  await expect({ status: "Replaced 5,001 matches", text: /^\?\?a{14}\?\?b\n/ });
  await tab.evaluate("view.focus()");
  await select(0);
  await type("x");
  await expect({ length: 90_003 });
});

test("undo brings back a scope that was deleted", async () => {
  await open("a\na\na\na");
  await select(2, 5);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 2" });
  await tab.evaluate("view.focus()");
  await press("Control+a", "Delete");
  await expect({ status: /is gone/ });
  await press("Control+z", "Control+Alt+Enter");
  await expect({ text: "a\nb\nb\na" });
});

test("a double click replaces once, and Ctrl+Z then undoes the document", async () => {
  await open("cat cat");
  await prepareReplace("cat", "cats");
  // So that the two clicks come close together on a busy machine too.
  await tab.evaluate(() => {
    const [start, now] = [performance.now(), performance.now.bind(performance)];
    performance.now = () => start + (now() - start) / 100;
  });
  await tab.getByRole("button", { name: "Replace all" }).dblclick({ delay: 60 });
  await expect({ text: "cats cats", status: "Replaced 2 matches" });
  await press("Control+z");
  await expect({ text: "cat cat" });
  assert.equal(await tab.locator("[name=replace]").inputValue(), "cats");
});

test(
  "a million changes are each exact, and too many selections are refused",
  inOneBrowser,
  async () => {
    await tab.evaluate(`openEditor("abcd efgh ij\\n".repeat(100000), EditorView.updateListener.of(({ changes }) =>
    changes.iterChangedRanges(() => (window.edits = (window.edits ?? 0) + 1), true)))`);
    await prepareReplace("\\w", "xy", "Alt+r");
    await press("Alt+Enter");
    await expect({ status: "Too many matches: the limit is 1,000" });
    await press("Control+Alt+Enter");
    await expect({
      status: "Replaced 1,000,000 matches",
      length: 2_300_000,
      text: /^(xy){4} (xy){4} xyxy\n/,
    });
    assert.equal(await tab.evaluate("edits"), 1_000_000);
  },
);

test("keeps the editor's own line ends", async () => {
  await tab.evaluate(String.raw`openEditor("a\nb\r\nc;", EditorState.lineSeparator.of("\r\n"))`);
  await prepareReplace(String.raw`(?s)(.+);`, String.raw`$1\r\nd\ne`, "Alt+r");
  await press("Control+Alt+Enter");
  await expect({ text: "a\nb\r\nc\r\nd\r\ne" });
});

test("a whole word is one of the language's", async () => {
  await tab.evaluate(`openEditor("el = $el", javascript())`);
  await prepareReplace("el", "x", "Alt+w");
  await press("Control+Alt+Enter");
  await expect({ text: "x = $el" });
});

test("an input method's Enter replaces nothing", async () => {
  await open("a a");
  await prepareReplace("a", "b");
  await expect({ status: "1 of 2" });
  for (const sign of [{ isComposing: true }, { keyCode: 229 }])
    await tab.evaluate(
      (more) =>
        document.activeElement.dispatchEvent(
          new KeyboardEvent("keydown", { key: "Enter", bubbles: true, ...more }),
        ),
      sign,
    );
  await press("F3");
  await expect({ status: "2 of 2", text: "a a" });
});

test("one by one, it takes what replace all would", async () => {
  await open("  a \nb\n foobar ");
  for (const [needle, presses, text] of [
    ["^ ", 4, " a \nb\nfoobar "],
    ["\\s*$", 3, " a\nb\nfoobar"],
    ["foo\\Kbar", 1, " a\nb\nfoo"],
  ]) {
    await select(0);
    await prepareReplace(needle, "", ...(presses === 4 ? ["Alt+r"] : []));
    await press(...Array(presses).fill("Enter"));
    await expect({ text });
  }
});

test("counts only what a change filter let through", async () => {
  await tab.evaluate(`openEditor("cat cat cat", EditorState.changeFilter.of(() => [5, 6]))`);
  await prepareReplace("cat", "dog");
  await press("Control+Alt+Enter");
  await expect({ text: "dog cat dog", status: "Replaced 2, and left 1" });
});

test("drops nothing when the panel closes, or when code asks twice", async () => {
  await open(`${"filler\n".repeat(300_000)}cat`);
  await press("Control+f");
  await pressBetweenSlices("c", "a", "Escape");
  await expect({ panels: 0, selection: [2_100_000, 2_100_002] });
  await tab.evaluate(`for (const [search, replace] of [["cat", "dog!"], ["g!", "nkey"]]) {
    view.dispatch({ effects: setSearchQuery.of({ search, replace }) });
    replaceAll(view);
  }`);
  await expect({ panels: 0, length: 2_100_006 });
});

test("a copy of the selected text that is no match is not marked", async () => {
  await open("ab abc");
  await press("Control+f", "Alt+w");
  await type("ab");
  await expect({ status: "1 of 1" });
  const colours = await tab.$$eval(".cm-selectionMatch", (all) =>
    all.map((one) => getComputedStyle(one).backgroundColor),
  );
  assert.deepEqual(colours, ["rgba(0, 0, 0, 0)"]);
});

test("marks the matches that come into view as the editor grows", async () => {
  await open(`${"ab ".repeat(30)}\n`.repeat(200));
  await press("Control+f", "Alt+w");
  await type("ab");
  await expect({ status: "1 of 6,000" });
  // With its clock stopped, CodeMirror's last update is always a moment ago.
  await tab.evaluate("Date.now = () => 0; view.dom.style.height = '680px'");
  await tab.locator(".cm-line").nth(30).locator(".cm-searchMatch").first().waitFor();
});

test("marks every match on the screen among long lines, also after scrolling sideways", async () => {
  await open(`${"ab ".repeat(1000)}\n`.repeat(100));
  await press("Control+f");
  await type("ab");
  await expect({ status: "1 of 100,000" });
  for (const left of [0, 9000]) {
    await tab.evaluate(`view.scrollDOM.scrollLeft = ${left}`);
    await tab.waitForFunction(() => {
      const { left, right, top, bottom } = window.view.scrollDOM.getBoundingClientRect();
      const isMarkedNear = (x, y) =>
        [0, 8, 16].some((step) =>
          document.elementFromPoint(x + step, y).closest(".cm-searchMatch"),
        );
      return [top + 12, bottom - 40].every((y) =>
        [left + 80, right - 60].every((x) => [0, 6].some((step) => isMarkedNear(x, y + step))),
      );
    });
  }
});

test("every control is reached by Tab, and focus is never lost", async () => {
  await open("a");
  await press("Control+h");
  await expect({ status: "1 match" });
  await click("More options");
  const reached = [];
  for (let step = 0; step < 15; step++) {
    await press("Tab");
    reached.push((await tab.evaluate("look()")).focused);
  }
  assert.deepEqual(reached, [
    "replace",
    "Replace",
    "Replace all",
    "Keep case",
    "Previous match",
    "Next match",
    "Case",
    "Word",
    "Accents",
    "Regex",
    "Selection",
    "Find all",
    "More options",
    "Close",
    "Find all",
  ]);
  await tab.getByLabel("Overlapping").focus();
  await press("Alt+r");
  await expect({ focused: "search" });
  await tab.getByLabel("Let ss").focus();
  await press("Escape");
  await expect({ focused: "More options", panels: 1 });
});

test("on a narrow page, neither a long status nor the menu covers the match", async () => {
  await tab.setViewportSize({ width: 360, height: 600 });
  await open(`${"x\n".repeat(50)}end`);
  await prepareReplace("end", "$9", "Alt+r");
  await tab.locator(".cm-skipfind-note").getByText("Replacement").waitFor();
  const isAbove = (cover) => {
    const box = (selector) => document.querySelector(selector)?.getBoundingClientRect();
    return box(".cm-searchMatch-selected")?.bottom <= box(cover).top;
  };
  await tab.waitForFunction(isAbove, ".cm-skipfind-note");
  await press("Backspace", "0");
  await click("More options");
  await tab.waitForFunction(() => document.querySelector(".cm-skipfind-menu").clientHeight > 50);
  await tab.waitForFunction(isAbove, ".cm-skipfind");
  assert.ok((await tab.evaluate("view.scrollDOM.clientHeight")) > 60);
});

test("the commands behave as CodeMirror's own", async () => {
  await open("Cat cat c.t");
  await tab.evaluate(`view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ search: "c.t", regexp: true, caseSensitive: true })) });
    findNext(view)`);
  await expect({ selection: [4, 7], panels: 0 });
  assert.equal(await tab.evaluate("getSearchQuery(EditorState.create()).search"), "");
});

test("Ctrl+F is given up if the library cannot run", async () => {
  await tab.evaluate(
    "WebAssembly.instantiate = () => Promise.reject(new Error('forbidden')), null",
  );
  await open("a");
  await press("Control+f");
  await expect({ status: /^Search failed to start.*forbidden/ });
  await press("Control+f");
  await expect({ status: null });
});
