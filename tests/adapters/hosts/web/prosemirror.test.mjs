// The ProseMirror plugin in a browser, by real keys.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inOneBrowser, isFirefox } from "./support.mjs";
import {
  drag,
  expect,
  open,
  pasteNeedleByMiddleClick,
  prepareReplace,
  press,
  select,
  tab,
  type,
  usePage,
} from "./user.mjs";

await usePage("prosemirror.mjs");

const table = (...cells) =>
  `<table><tbody><tr>${cells.map((cell) => `<td><p>${cell}</p></td>`).join("")}</tr></tbody></table>`;

async function replaceAll(html, needle, replacement, wanted) {
  await open(html);
  await prepareReplace(needle, replacement, "Alt+r");
  await press("Control+Alt+Enter");
  await expect(wanted);
}

test("finds a phrase across marks, but not across blocks, breaks or cells", async () => {
  await open(
    `<p>a<b>b c</b><a href="x">d</a></p><p>ab</p><p>cd ab<br>cd</p><hr>${table("ab", "cd")}`,
  );
  await press("Control+f");
  await type("ab cd");
  await expect({ status: "1 of 1", highlighted: "ab cd" });
  await press("Alt+r", "Control+a");
  await type("^cd|^$");
  await expect({ status: "1 of 3", highlighted: "cdcdcd" });
  await press("Escape");
  await expect({ status: null, highlighted: "" });
});

test("a middle click pastes a right-to-left regex as it was typed", inOneBrowser, async () => {
  await open("<p></p>");
  await pasteNeedleByMiddleClick("שלום (1)");
  await expect({ html: "<p>שלום (1)</p>" });
});

test("new text takes the marks of what it replaces, as one step of undo", async () => {
  const html = (word) => `<p><strong>${word}</strong> <a href="x">${word}</a> ${word}</p>`;
  await replaceAll(html("cat"), "cat", "dog", { html: html("dog"), status: "Replaced 3 matches" });
  await press("Control+z");
  await expect({ html: html("cat") });
});

test("a group keeps its marks, links and images", () =>
  replaceAll(`<p><b>a</b><img src="data:,">-<a href="x">b</a></p>`, "(.+)-(.)", "\\U$2\\E+$1", {
    html: `<p><a href="x">B</a>+<strong>a</strong><img src="data:,"></p>`,
  }));

test("a line end joins and splits blocks, and is itself in code", () =>
  replaceAll("<h1>a;b</h1><p>c,</p><p>d</p><pre>e;f</pre>", "(;)|,\\n", "${1:+\\n: }", {
    html: "<h1>a</h1><h1>b</h1><p>c d</p><pre><code>e\nf</code></pre>",
  }));

const list = (...items) => `<ul>${items.map((item) => `<li><p>${item}</p></li>`).join("")}</ul>`;
const left = "Replaced 1 match, and left 1 that would break the document's structure";

// prettier-ignore
for (const [about, before, needle, replacement, html, status = /^Replaced \d+ match(es)?$/] of [
  ["what old and new text share", `<p>our <a href="x">privacy policy</a></p>`, "our privacy policy", "the privacy policy",
    `<p>the <a href="x">privacy policy</a></p>`],
  ["words that they share in the middle", `<p>see <a href="x">the terms</a> of <em>use</em> here</p>`, "see the terms of use here",
    "read the terms for use now", `<p>read <a href="x">the terms</a> for <em>use</em> now</p>`],
  ["a heading inside a match", "<p>a</p><h1>b</h1><p>c</p>", "a\\nb\\nc", "$0!", "<p>a</p><h1>b</h1><p>c!</p>"],
  ["list items and hard breaks", `${list("a ", "b <br>c")}`, " \\n", "\\n", list("a", "b<br>c")],
  ["line ends between new words", "<h1>a</h1><p>b<br>c</p>", "a\\nb\\nc", "x\\ny\\nz", "<h1>x</h1><p>y<br>z</p>"],
  ["blocks whose lines change places", "<h1>a</h1><p><em>b</em></p>", "(a)\\n(b)", "$2\\n$1", "<h1><em>b</em></h1><p>a</p>"],
  ["the block after a deleted line", `<p>x</p><h1>a</h1>${list("x", "b")}`, "^x\\n", "", `<h1>a</h1>${list("b")}`],
  ["an empty figure", "<p>a</p><figure></figure><p>b a</p><p>b</p>", "a\\nb", "x", "<p>a</p><figure></figure><p>b x</p>", left],
  ["marks when a letter becomes two", "<p>ß<em>a</em>ß-<strong>b</strong></p>", "(.+)-(.)", "\\U$1ß$2", "<p>SS<em>A</em>SSSS<strong>B</strong></p>"],
  ["inline nodes at a match's edge", "<p><kbd>ab</kbd> a<kbd></kbd>b<kbd></kbd> a<kbd>b!</kbd></p>", "ab", "x",
    "<p><kbd>x</kbd> x<kbd></kbd><kbd></kbd> x<kbd>!</kbd></p>"],
  ["a footnote, and replaces in it", "<p>cat<small>cat</small></p>", "\\bcat\\b", "dog", "<p>dog<small>dog</small></p>"],
  ["a link on whole words in another case", `<p>Our <a href="x">Privacy Policy</a></p>`, "our privacy policy", "the privacy policy",
    `<p>the <a href="x">privacy policy</a></p>`],
  ["a link when a word before it goes", `<p>to <a href="x">the docs</a></p>`, "to the docs", "the docs", `<p><a href="x">the docs</a></p>`],
  ["a link from a word that is added", `<p>see <a href="x">terms</a></p>`, "see terms", "see the terms", `<p>see the <a href="x">terms</a></p>`],
  ["a link on the word in the same place", `<p>the <a href="x">cat</a></p>`, "the cat", "a bat", `<p>a <a href="x">bat</a></p>`],
  ["a block's end rather than the break before it", `${list("a<br>", "b<br>")}<h1>c</h1>`, "\\n+", "\\n", `${list("a", "b")}<h1>c</h1>`],
  ["a block when the last line of the one before goes", "<p>a<br>x</p><h1>b</h1>", "x\\n", "", "<p>a</p><h1>b</h1>"],
  ["a block when its first line goes", "<p>a</p><h1>x<br>b</h1>", "\\nx", "", "<p>a</p><h1>b</h1>"],
  ["a heading that loses its start and the line before", "<p>a</p><p></p><h1>1. b</h1>", "\\n+\\d\\. ", "\\n", "<p>a</p><h1>b</h1>"],
  ["a heading that gets a new start", "<p>a</p><p></p><h1>1. b</h1>", "\\n+\\d\\. ", "\\n- ", "<p>a</p><h1>- b</h1>"],
  ["the first and the last block of a match", "<h1>a</h1><p>b</p><h2>c</h2>", "a\\nb\\nc", "x\\ny", "<h1>x</h1><h2>y</h2>"],
  ["a code block whose first line goes", "<p>x</p><pre><code>a\nb</code></pre>", "x\\na\\n", "", "<pre><code>b</code></pre>"],
  ["what is beside lines that go, and no emptied list", `${list("a", "x")}<p>x</p><hr>${list("x", "x")}<h2></h2><p>b</p>`, "^x?\\n", "",
    `${list("a")}<hr><p>b</p>`],
  ["a block whose last lines all go", "<p>a<br>x<br>x</p><h1>b</h1>", "^x\\n", "", "<p>a</p><h1>b</h1>"],
  ["a block that cannot be the first of its item", "<p>x</p><ul><li><p>x</p><h1>a</h1></li></ul>", "x\\n", "",
    "<ul><li><p>x</p><h1>a</h1></li></ul>", left],
  ["a line that stays when the one after it goes", `<p>aa<br><a href="x">bb</a></p><p>cc</p>`, "aa\\nbb\\ncc", "xx\\nbb", `<p>xx<br><a href="x">bb</a></p>`],
  ["a link on a word that gets an ending", `<p><a href="x">Report</a> of May</p>`, "Report of May", "Reports on the report",
    `<p><a href="x">Reports</a> on the report</p>`],
  ["a link on a word that is joined to another", `<p>New <a href="x">York</a></p>`, "New York", "NewYork", `<p>New<a href="x">York</a></p>`],
  ["a mention after the same text", "<p>@Al is <cite>@Al</cite></p>", "@Al is @Al", "@Al was @Al", "<p>@Al was <cite>@Al</cite></p>"],
  ["an inline node whose words change places", "<p><kbd>ab cd</kbd></p>", "(ab) (cd)", "$2 $1", "<p><kbd>cd ab</kbd></p>"],
  ["marks out of a code block", "<pre><code>x</code></pre><p>a</p><p><em>b</em></p>", "\\n", " ", "<pre><code>x</code></pre><p>a <em>b</em></p>", left],
  ["a cell's last paragraph", `${table("x</p><p>x", "a")}`, "x\\n", "", table("x", "a"), left],
  ["a heading from the blank line that it is given", "<p>a</p><h1>b</h1><p>c</p>", "\\n", "\\n\\n", "<p>a</p><p></p><h1>b</h1><p></p><p>c</p>"],
  ["a figure that has a caption", "<p>a</p><figure><p>b</p></figure><p>c</p><p>d</p>", "^[bc]\\n", "", "<p>a</p><figure><p>b</p></figure><p>d</p>", left],
  ["a mention that is typed elsewhere", "<p>thanks <cite>@Al</cite></p>", "thanks @Al", "@Al thanks", "<p><cite>@Al</cite> thanks</p>"],
  ["a mention of one character", "<p><cite>7</cite> 7</p>", "\\d", "#", "<p><cite>7</cite> #</p>", left],
  ["an inline node that a group moves", "<p><kbd>ab</kbd> c</p>", "(ab) (c)", "\\U$2 $1", "<p>C <kbd>AB</kbd></p>"],
  ["a link between groups that change places", `<p>x <a href="x">or</a> y</p>`, "(x) or (y)", "$2 or $1", `<p>y <a href="x">or</a> x</p>`],
  ["nodes between them", `<p>x<img src="data:,">y<cite>@Al</cite>z</p>`, "(x)\\x{FFFC}(y)@Al(z)", "$3\\x{FFFC}$2@Al$1",
    `<p>z<img src="data:,">y<cite>@Al</cite>x</p>`],
  ["like text between them in its order", "<p>x<em>,</em>y<kbd>,</kbd>z</p>", "(x),(y),(z)", "$3,$2,$1", "<p>z<em>,</em>y<kbd>,</kbd>x</p>"],
  ["one mention of a label that is typed twice", "<p>x <cite>@Al</cite> y</p>", "(x) @Al (y)", "$2 @Al $1, cc @Al", "<p>y <cite>@Al</cite> x, cc @Al</p>"],
  ["a mention, and says so", "<p>Al <cite>Al</cite></p>", "Al", "Bo", "<p>Bo <cite>Al</cite></p>", left],
]) {
  test(`replacing keeps ${about}`, async () => {
    await replaceAll(before, needle, replacement, { html, status });
    await press("Control+z");
    await expect({ html: before });
  });
}

test("a typed space finds a no-break space, in a regex too", async () => {
  await open("<p>a&nbsp;b</p>");
  await press("Control+f");
  await type("a b");
  await expect({ status: "1 of 1" });
  await press("Alt+r");
  for (const [needle, highlighted] of [
    ["a +", "a\u00A0"],
    ["x| b", "\u00A0b"],
  ]) {
    await tab.locator("[name=search]").fill(needle);
    await expect({ status: "1 of 1", highlighted });
  }
});

test("a match in a closed details block is shown, and the document stays", async () => {
  const html = "<details><summary>a</summary><p>cat</p></details><p>cat</p>";
  await open(html);
  await press("Control+f");
  await type("cat");
  await tab.locator("details[open] .cm-searchMatch-selected").waitFor();
  await press("Enter");
  await tab.locator("details:not([open])").waitFor();
  await expect({ status: "2 of 2", html });
});

for (const [paragraphs, stepType] of [
  [200, "replace"],
  [5000, "skipfind.replaceMany"],
]) {
  test(
    `another user's words outlast ${paragraphs * 10} changes, on rebasing and on undo`,
    inOneBrowser,
    async () => {
      await open(`<p>${"cat. ".repeat(10)}</p>`.repeat(paragraphs));
      await prepareReplace("cat", "lion");
      await press("Control+Alt+Enter");
      await expect({ status: `Replaced ${(paragraphs * 10).toLocaleString("en")} matches` });
      await tab.evaluate(`receive((tr) => tr.insertText("mine", 5))`);
      await expect({ html: /^<p>lion\.mine lion\. /, size: paragraphs * 62 + 4 });
      assert.deepEqual(await tab.evaluate("[...new Set(send())]"), [stepType]);
      await tab.evaluate(`receive((tr) => tr.insertText("too", 16)), view.focus()`);
      await press("Control+z");
      await expect({ html: /^<p>cat\.mine cat\.too cat\. /, size: paragraphs * 52 + 7 });
      await tab.evaluate("send()");
    },
  );
}

test("another user's code block costs none of thousands of changes", inOneBrowser, async () => {
  await open(`<p><b>${"cat. ".repeat(10)}</b></p>`.repeat(600));
  await prepareReplace("cat", "lion");
  await press("Control+Alt+Enter");
  await expect({ status: "Replaced 6,000 matches" });
  await tab.evaluate("receive((tr, { nodes }) => tr.setBlockType(1, 1, nodes.code_block))");
  await expect({ html: /^<pre><code>lion\. /, size: 600 * 62 });
  await tab.evaluate("send()");
});

test("joins thousands of blocks, and refuses more than 50,000 changes", async () => {
  await open("<p>abcdefghi</p>".repeat(6000));
  await prepareReplace("\\w", "xy", "Alt+r");
  await press("Control+Alt+Enter");
  await expect({ status: /limit is 50,000/, size: 66_000 });
  await prepareReplace("\\n", " ");
  await press("Control+Alt+Enter");
  await expect({ status: "Replaced 5,999 matches", size: 60_001 });
  await press("Control+z");
  await expect({ size: 66_000 });
});

test("lists its matches, and leaves one that is unticked", async () => {
  await open("<p>a <b>cat</b></p><h1>cat b</h1>");
  await prepareReplace("cat", "dog");
  await press("Alt+a");
  await expect({ rows: ["a catdog", "catdog b"] });
  await tab.locator("[role=option] input").first().click();
  await expect({ rows: ["a cat", "catdog b"] });
  await press("Control+Alt+Enter");
  await expect({ html: "<p>a <strong>cat</strong></p><h1>dog b</h1>" });
});

test("a match that the schema protects is left whole, and the status says so", () =>
  replaceAll(`${table("a", "b")}<p>a</p><p>b</p>`, "a\\nb", "x", {
    html: `${table("a", "b")}<p>x</p>`,
    status: "Replaced 1 match, and left 1 that would break the document's structure",
  }));

test("replaces one by one, and then thousands, in a long document", async () => {
  await open("<ul><li><p>a <i>cat</i></p></li></ul><p>cat</p>".repeat(1500));
  await prepareReplace("cat", "tiger");
  await press("Enter", "Shift+Enter");
  await expect({ status: "2,999 of 2,999, wrapped", isCurrentOnScreen: true });
  await press("Control+Alt+Enter");
  await expect({
    status: "Replaced 2,999 matches. 1 had been replaced before",
    size: 1500 * 20,
    html: /^(<ul><li><p>a <em>tiger<\/em><\/p><\/li><\/ul><p>tiger<\/p>){9}/,
  });
});

test("keeps its scope under another user's transactions, and when plugins change", async () => {
  await open("<p>a1</p><p>a2</p><p>a3</p><p>a4</p>");
  await select(5, 11);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 2" });
  await tab.evaluate(`receive((tr, { marks, nodes }) =>
    tr.insertText("a", 15).addMark(1, 7, marks.em.create()).setBlockType(9, 9, nodes.heading).insertText("a", 1))`);
  await tab.evaluate("view.updateState(view.state.reconfigure({ plugins: view.state.plugins }))");
  await expect({ scope: "a2a3" });
  await press("Control+Alt+Enter");
  await expect({ html: "<p><em>aa1</em></p><p><em>b2</em></p><h1>b3</h1><p>a4a</p>" });
});

test("text that is dragged out of the scope stays in it", { skip: isFirefox }, async () => {
  await open("<p>a1 <em>a2</em></p><p>a3</p><p>a4 a5</p>");
  await select(1, 10);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 3" });
  await tab.evaluate("view.focus()");
  await drag(4, 6, 14);
  await expect({ html: "<p>a1 </p><p>a3</p><p>a4<em>a2</em> a5</p>" });
  await press("Control+Alt+Enter");
  await expect({ html: "<p>b1 </p><p>b3</p><p>a4<em>b2</em> a5</p>" });
});

test("keeps its highlights under steps that leave the text as it was", async () => {
  await open("<p>a b</p>".repeat(150));
  await press("Control+f");
  await type("b");
  await expect({ status: "1 of 150", highlighted: /^b{20}/ });
  await tab.evaluate(
    "receive((tr, { nodes }) => tr.setBlockType(0, tr.doc.content.size, nodes.heading))",
  );
  await expect({ html: /^<h1>/, highlighted: /^b{10}/ });
});

test("finds in a read-only view, and replaces nothing", async () => {
  await open("<p>a a</p>");
  await tab.evaluate(
    "view.setProps({ editable: () => false, attributes: { tabindex: 0 } }), view.dom.focus()",
  );
  await prepareReplace("a", "b");
  await press("Control+Alt+Enter");
  await expect({ status: "The document is read-only", highlighted: "aa", html: "<p>a a</p>" });
});
