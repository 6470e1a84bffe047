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
    const all = {};
    for (let seed = 1; seed <= stories; seed++) {
      const tally = await tab
        .evaluate((given) => window.tell(...given), [editor, seed, 30])
        .catch((error) => assert.fail(`Seed ${seed}: ${error.message}`));
      for (const [name, count] of Object.entries(tally)) all[name] = (all[name] ?? 0) + count;
    }
    context.diagnostic(JSON.stringify(all));
    const { made, left, spared, drags, abandoned } = all;
    assert.ok(made > 2 * left && made > stories && spared > stories && drags > abandoned);
    if (editor === "codeMirror") assert.equal(left + abandoned, 0);
  });
}
