// Searching in code, comments or strings, and for several words.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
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

await usePage("languages.mjs");

// Where the grammar itself colours a name otherwise: what the name says, and what it is taken for.
// Code that is taken for a string is left by a rename, and counted in the status.
const misread = {
  csharp: ["code as string"],
  kotlin: ["code as string", "code as string"],
  perl: ["code as string", "string as code", "comment as code"],
  php: ["code as string"],
  ruby: ["code as string"],
  shell: ["code as string"],
};

test("tells code, comments and strings apart in each language", async () => {
  const folder = new URL("../languages/", import.meta.url);
  const files = readdirSync(folder).filter((name) => name.endsWith(".sample"));
  assert.ok(files.length >= 20);
  const mistakes = {};
  for (const file of files) {
    const [language] = file.split(".");
    const sample = readFileSync(new URL(file, folder), "utf8");
    await tab.evaluate(
      ([doc, name]) => {
        window.view?.destroy();
        window.openEditor(doc, window.languages[name]());
        window.openSearchPanel(window.view);
      },
      [sample, language],
    );
    // Each pass writes one letter, so that the grammar reads the text as before.
    for (const [option, letter] of Object.entries({
      inStrings: "s",
      inComments: "m",
      inCode: "c",
    })) {
      await tab.evaluate(
        ([name, replace]) => {
          const options = {
            inStrings: false,
            inComments: false,
            regex: true,
            ignoreCase: false,
            [name]: true,
          };
          window.view.dispatch({
            effects: window.setSearchQuery.of({ search: "z(?=q_)|Z", replace, options }),
          });
          window.replaceAll(window.view);
        },
        [option, letter],
      );
      await expect({ status: /^(Replaced|No matches)/ });
    }
    const text = await tab.evaluate("view.state.doc.toString()");
    for (const { index, 1: kind = "string" } of sample.matchAll(/zq_(code|string|comment)|Z/g)) {
      const taken = { s: "string", m: "comment", c: "code" }[text[index]];
      if (taken !== kind) (mistakes[language] ??= []).push(`${kind} as ${taken}`);
    }
  }
  assert.deepEqual(mistakes, misread);
});

test("a rename in code says how many it left, and follows a comment that is closed later", async () => {
  await tab.evaluate(
    `openEditor("a = 'a'; /* a\\n" + "b;\\n".repeat(9000) + "a", languages.java())`,
  );
  await prepareReplace("a", "x");
  await choose("In code only");
  await expect({ status: /\d/ });
  await tab.evaluate(
    `view.dispatch({ changes: { from: view.state.doc.length - 1, insert: "*/" } })`,
  );
  await press("Control+Alt+Enter");
  await expect({ text: /^x = 'a'; \/\* a\n/, status: /^Replaced 2 matches\. .*2/ });
});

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
  await click("More options");
  assert.ok(await tab.getByLabel("In code only").isDisabled());
});

test("gives each word its colour, in the text and on the scroll bar", async () => {
  await open("red fox\nhen\nred");
  await press("Control+f");
  await choose("Any of these words");
  await tab.locator("[name=search]").fill('hen "red fox" red');
  await expect({ highlights: ["red fox", "hen", "red"], marks: 3 });
  await select(8);
  await expect({ current: [] });
  for (const selector of [".cm-searchMatch", ".cm-skipfind-track div"]) {
    const colours = await tab.$$eval(selector, (all) =>
      all.map((one) => getComputedStyle(one).backgroundColor),
    );
    assert.equal(new Set(colours).size, 3, selector);
  }
});

test("offers Vim's dialect where that would find something", async () => {
  await open("in tin");
  await press("Control+f", "Alt+r");
  await type("\\<in\\>");
  await expect({ status: /^No matches\. 1 .*Vim/ });
  await press("Alt+y");
  await expect({ status: "1 of 1" });
});
