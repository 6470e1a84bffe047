// Searching in code, comments or strings, and for several words.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { inOneBrowser } from "./support.mjs";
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

/** Each name that is taken for another kind of place than it says, with its line. */
async function mistakesIn(samples) {
  const mistakes = [];
  for (const [language, sample] of samples) {
    const text = await tab.evaluate((given) => window.classified(...given), [sample, language]);
    for (const { index, 1: kind = "string" } of sample.matchAll(/zq_(code|string|comment)|Z/g)) {
      const taken = { s: "string", m: "comment", c: "code" }[text[index]];
      const line = sample.slice(0, index).split("\n").length;
      if (taken !== kind) mistakes.push(`${language}, line ${line}: ${kind} as ${taken}`);
    }
  }
  return mistakes;
}

const folder = new URL("../languages/", import.meta.url);
const samples = readdirSync(folder)
  .filter((name) => name.endsWith(".sample"))
  .map((name) => [name.split(".")[0], readFileSync(new URL(name, folder), "utf8")]);

test("tells code, comments and strings apart in each language", async () => {
  assert.equal(samples.length, 23);
  assert.deepEqual(await mistakesIn(samples), []);
});

test("tells the dialects apart that share a name", async () => {
  const dialects = [
    ["typescript", "zq_code(<zq_code>zq_code, 'zq_string')"],
    ["tsx", "zq_code(<zq_code>zq_string's</zq_code>, zq_code)"],
    ["plainPhp", "zq_code('zq_string');"],
    ["mysql", "SELECT zq_code #zq_comment"],
    ["sql", "SELECT 'zq_string', #zq_code"],
  ];
  assert.deepEqual(await mistakesIn(dialects), []);
});

test("goes by the grammar in a language that the library does not know", async () => {
  const nameless = samples
    .filter(([name]) => /^(html|java|javascript|php|typescript|vue)$/.test(name))
    // Its grammar takes a here-document for one token.
    .map(([name, text]) => [`nameless ${name}`, text.replace(/<<<[^]*TEXT;/, "1;")]);
  const others = [
    ["nameless jsx", "zq_code(<p>zq_string</p>)"],
    // The grammar cannot read these names.
    ["nameless typescript", 'enum zq_code { "zq_string" = 1, "zq_string" = 2 }\nf("zq_string");'],
    ["haskell", `zq_code = [${"1, ".repeat(3500)}"zq_string"]\nzq_code -- zq_comment`],
  ];
  assert.deepEqual(await mistakesIn([...nameless, ...others]), []);
});

test("a known language follows edits, and a stream mode's string keeps its line ends", async () => {
  await tab.evaluate(`openEditor("a;\\n".repeat(9000), languages.perl())`);
  await press("Control+f");
  await type("a");
  await choose("In code only");
  await expect({ status: "1 of 9,000" });
  await tab.evaluate(`view.dispatch({ changes: { from: 18_000, insert: "qw(" } })`);
  await expect({ status: "1 of 6,000" });
  await tab.evaluate(`view.dispatch({ changes: { from: 24_003, insert: ")" } })`);
  await expect({ status: "1 of 7,000" });

  await tab.evaluate(`view.destroy(), openEditor("a\\nb = [[c\\n\\nd]]\\ne", nameless("lua"))`);
  await prepareReplace("\\n", " ", "Alt+r");
  await choose("In code only");
  await press("Control+Alt+Enter");
  await expect({ text: "a b = [[c\n\nd]] e" });
});

test("a rename in code says how many it left, and follows a comment that is closed later", async () => {
  await tab.evaluate(
    `openEditor("a = 'a'; /* a\\n" + "b;\\n".repeat(9000) + "a", nameless("java"))`,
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

test("waits for the parser before it replaces, and keeps to the scope", inOneBrowser, async () => {
  await tab.evaluate(`openEditor("f(x); // x\\n".repeat(40000), nameless("javascript"))`);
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
