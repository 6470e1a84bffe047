// The ProseMirror plugin in a browser, by real keys.
import { test } from "node:test";
import { expect, open, prepareReplace, press, select, tab, type, usePage } from "./user.mjs";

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
    status: "Replaced 2,999 matches",
    size: 1500 * 20,
    html: /^(<ul><li><p>a <em>tiger<\/em><\/p><\/li><\/ul><p>tiger<\/p>){9}/,
  });
});

test("keeps its scope under another user's transactions", async () => {
  await open("<p>a1</p><p>a2</p><p>a3</p><p>a4</p>");
  await select(5, 11);
  await prepareReplace("a", "b");
  await expect({ status: "1 of 2" });
  await tab.evaluate(`receive((tr, { marks, nodes }) =>
    tr.insertText("a", 15).addMark(1, 7, marks.em.create()).setBlockType(9, 9, nodes.heading).insertText("a", 1))`);
  await expect({ scope: "a2a3" });
  await press("Control+Alt+Enter");
  await expect({ html: "<p><em>aa1</em></p><p><em>b2</em></p><h1>b3</h1><p>a4a</p>" });
});

test("counts rightly after any row of steps", async () => {
  await open(
    `<p>ab<b>a</b></p><hr><blockquote><p>b<br>ab</p></blockquote>${table("a", "b")}`.repeat(8),
  );
  await press("Control+f", "Alt+r");
  await type("ab|^a|b$");
  for (let seed = 1; seed <= 40; seed++) {
    const count = await tab.evaluate((state) => {
      const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
      window.receive((tr, schema) => {
        for (let steps = 1 + below(4); steps > 0; steps--) {
          const from = below(3) ? below(tr.doc.content.size) : tr.doc.content.size - below(4);
          const to = Math.min(from + below(6), tr.doc.content.size);
          const paragraph = schema.node("paragraph", null, schema.text("ab"));
          tr.replaceWith(from, to, [[], schema.text("ba"), paragraph][below(3)]);
        }
        return tr;
      });
      const lines = [];
      window.view.state.doc.descendants((node) => {
        if (node.isTextblock) lines.push(node.textBetween(0, node.content.size, "", "\n"));
      });
      return lines.join("\n").match(/ab|^a|b$/gm).length;
    }, seed * 7919);
    await expect({ status: new RegExp(`\\b${count}( matches)?$`) });
  }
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
