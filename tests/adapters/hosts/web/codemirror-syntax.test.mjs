// Searching in code, comments or strings, and for several words.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  choose,
  click,
  expect,
  open,
  prepareReplace,
  press,
  select,
  tab,
  type,
  usePage,
} from "./user.mjs";

await usePage("codemirror.mjs");

test("searches only where it is told, and follows an opened quote", async () => {
  await tab.evaluate("openEditor('a1; // a2\\n`a3 ${a4}`; /* a5 */ a6', javascript())");
  await press("Control+f", "Alt+r");
  await type("a\\d");
  await expect({ status: "1 of 6" });
  await choose("In comments only");
  await expect({ highlights: ["a2", "a5"] });
  await choose("In code only");
  await expect({ highlights: ["a1", "a4", "a6"] });
  await choose("In strings only");
  await expect({ highlights: ["a3"] });
  await tab.evaluate(`view.dispatch({ changes: { from: 0, insert: '"' } })`);
  await expect({ highlights: ["a1", "a2", "a3"] });
});

test("waits for the parser before it replaces, and keeps to the scope", async () => {
  await tab.evaluate(`openEditor("f(x); // x\\n".repeat(40000), javascript())`);
  await select(11, 440_000);
  await prepareReplace("x", "yy");
  await choose("In comments only");
  await press("Control+Alt+Enter");
  await expect({ status: "Replaced 39,999 matches", text: /^f\(x\); \/\/ x\nf\(x\); \/\/ yy\n/ });
});

test("with no language, the places are greyed", async () => {
  await open("a");
  await press("Control+f");
  await expect({ status: "1 match" });
  await click("More");
  assert.ok(await tab.getByLabel("In code only").isDisabled());
});

test("gives each word its colour, in the text and on the scroll bar", async () => {
  await open("red fox\nhen\nred");
  await press("Control+f");
  await choose("Any of these words");
  await tab.locator("[name=search]").fill('hen "red fox" red');
  await expect({ highlights: ["red fox", "hen", "red"], marks: 3 });
  for (const selector of [".cm-searchMatch", ".cm-skipfind-track div"]) {
    const colours = await tab.$$eval(selector, (all) =>
      all.map((one) => getComputedStyle(one).backgroundColor),
    );
    assert.equal(new Set(colours).size, 3, selector);
  }
});

test("hints at another dialect's syntax, and reads Vim's when asked", async () => {
  await open("in tin");
  await press("Control+f", "Alt+r");
  await type("\\<in\\>");
  await expect({ status: /^No matches\. Here .*\\b/ });
  await choose("Vim's dialect");
  await expect({ status: "1 of 1" });
});
