// The list of matches, the preview and the near miss.
import assert from "node:assert/strict";
import { test } from "node:test";
import { click, expect, open, prepareReplace, press, tab, type, usePage } from "./user.mjs";

await usePage("codemirror.mjs");

test("by keys alone: shows old and new text as text, goes to a row, and leaves one unticked", async () => {
  await open("<i>a1</i>\n  a2 a3");
  await prepareReplace("a(\\d)", "<b>$1", "Alt+r");
  await expect({ preview: "<b>1" });
  await press("Alt+a");
  await expect({ rows: ["1:4", "2:3", "2:6"], currentRow: "<i>a1<b>1</i>" });
  assert.equal(await tab.locator(".cm-skipfind i, .cm-skipfind b").count(), 0);
  await press("ArrowDown");
  await expect({ selection: [12, 14], currentRow: "a2<b>2 a3" });
  await press("Space");
  await expect({ currentRow: "a2 a3" });
  await press("Control+Alt+Enter");
  await expect({ text: "<i><b>1</i>\n  a2 <b>3", rows: ["2:3"] });
});

test("follows edits, goes to a row that is clicked, and copies one match or line a line", async () => {
  await open("a1 a2\nb\na3");
  await tab.evaluate(
    "navigator.clipboard.writeText = async (text) => (window.copied = text), null",
  );
  await press("Control+f", "Alt+r");
  await type("a\\d");
  await press("Alt+a");
  await tab.evaluate(`view.dispatch({ changes: { from: 0, insert: "\\n" } })`);
  await expect({ rows: ["2:1", "2:4", "4:1"] });
  await tab.getByRole("option").nth(2).click();
  await expect({ selection: [9, 11], status: "3 of 3" });
  for (const [name, lines] of [
    ["Copy matches", ["a1", "a2", "a3"]],
    ["Copy matching lines", ["a1 a2", "a3"]],
  ]) {
    await click("More options");
    await click(name);
    await tab.waitForFunction((text) => window.copied?.trimEnd() === text, lines.join("\n"));
  }
});

test("reaches any of ten million rows, with few in the page", async () => {
  await tab.evaluate(`openEditor(("a".repeat(100) + "\\n").repeat(100000))`);
  await press("Control+f");
  await type("a");
  await press("Alt+a");
  await expect({ status: "1 of 10,000,000" });
  await press("End");
  await expect({ status: "10,000,000 of 10,000,000", rows: /100000:100$/ });
  await tab.locator("[role=listbox]").evaluate((list) => (list.scrollTop = list.scrollHeight / 2));
  await expect({ rows: /^5000\d:/ });
  await press("Home");
  await expect({ rows: /^1:1,1:2,/ });
  await tab.locator("[role=listbox]").hover();
  await tab.mouse.wheel(0, 44);
  await expect({ rows: /^1:[3-9],/ });
  assert.ok((await tab.getByRole("option").count()) < 20);
});

test("names a near miss, changes nothing by itself, and takes it on a click", async () => {
  await open("Anna Wiśniewska");
  await prepareReplace("wisniewska", "x");
  await expect({ status: /^No matches\. 1 .*accents/, highlights: [] });
  await press("Control+Alt+Enter");
  await tab.locator(".cm-skipfind-slot button:visible").click();
  await expect({ status: "1 of 1", text: "Anna Wiśniewska" });
  assert.equal(await tab.evaluate("getSearchQuery(view.state).options.ignoreAccents"), true);
});
