// The ProseMirror plugin among Tiptap's own, which add to transactions and draw nodes their own way.
import { test } from "node:test";
import { expect, open, prepareReplace, press, tab, type, usePage } from "./user.mjs";

await usePage("tiptap.mjs");

test("replaces in tables, lists and links, leaves a mention, and undoes at once", async () => {
  await open(`<table><tr><td><p>our cat</p></td><td><p>cat</p></td></tr></table>
    <ul><li><p>our <a href="x">cat</a></p></li></ul><p>our <span data-type="mention" data-id="cat"></span></p>`);
  await prepareReplace("(our )?cat", "${1:+the cat:example.com }", "Alt+r");
  await press("Control+Alt+Enter");
  await expect({
    status: "Replaced 3 matches, and left 1 that would break the document's structure",
    outline:
      'doc(table(tableRow(tableCell(paragraph("the cat")), tableCell(paragraph("example.com ")))), ' +
      'bulletList(listItem(paragraph("the ", link("cat")))), paragraph("our ", mention))',
  });
  await press("Control+z");
  await expect({ isAsOpened: true });
});

test("shows a match in a closed details block, and keeps the focus in the field", async () => {
  await open("<p>a</p><details><summary>b</summary><p>cat</p></details><p>c</p>");
  await press("Control+f");
  await type("cat");
  await tab.locator(".cm-searchMatch-selected").waitFor({ state: "visible" });
  await expect({ status: "1 of 1", isAsOpened: true, focused: "search" });
});

test("shows the closed body that a match runs into from its summary", async () => {
  await open("<p>a</p><details><summary>b</summary><p>cat</p></details><p>c</p>");
  await press("Control+f", "Alt+r");
  await type("b\\ncat");
  await tab.locator(".cm-searchMatch-selected", { hasText: "cat" }).waitFor({ state: "visible" });
  await expect({ status: "1 of 1", isAsOpened: true });
});

test("follows the paragraph that Tiptap adds to a replace", async () => {
  await open("<p>x</p><h1>cat</h1><p>x</p>");
  await prepareReplace("\\nx", "", "Alt+r");
  await press("Control+Alt+Enter");
  await expect({
    status: "Replaced 1 match",
    outline: 'doc(paragraph("x"), heading("cat"), paragraph)',
  });
  await press("Control+f");
  await type("\\n");
  await expect({ status: /of 2/ });
});
