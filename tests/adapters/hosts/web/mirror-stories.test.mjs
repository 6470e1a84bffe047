// Seeded random stories in both editors. SKIPFIND_STORIES says how many of each.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tab, usePage } from "./user.mjs";

await usePage("stories.mjs");

const stories = Number(process.env.SKIPFIND_STORIES ?? 6);

for (const editor of ["codeMirror", "proseMirror"]) {
  test(`random stories in ${editor}`, async (context) => {
    // So that all of each document is on the screen.
    await tab.setViewportSize({ width: 1000, height: 4000 });
    let [made, left] = [0, 0];
    for (let seed = 1; seed <= stories; seed++) {
      const tally = await tab
        .evaluate((given) => window.tell(...given), [editor, seed, 30])
        .catch((error) => assert.fail(`Seed ${seed}: ${error.message}`));
      made += tally.made;
      left += tally.left;
    }
    context.diagnostic(`${made} changes were made, and ${left} left`);
    assert.ok(made > 2 * left && made > stories);
    if (editor === "codeMirror") assert.equal(left, 0);
  });
}
