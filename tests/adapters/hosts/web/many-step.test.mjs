// The step that holds many replacements, against ProseMirror's own ReplaceStep.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Project } from "./support.mjs";

const project = new Project();
after(() => project.remove());
project.write(
  "server.js",
  `export { schema } from "prosemirror-schema-basic";
   export { Step, ReplaceStep } from "prosemirror-transform";
   export { ReplaceManyStep } from "skipfind/prosemirror";`,
);
const { schema, Step, ReplaceStep, ReplaceManyStep } = await import(
  pathToFileURL(project.path("server.js"))
);

let seed = 1;
const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
const inline = () =>
  below(5)
    ? schema.text("abcdef".slice(below(6)), below(2) ? [] : [schema.mark("em")])
    : schema.node("hard_break");
const block = () =>
  below(5)
    ? schema.node(below(3) ? "paragraph" : "heading", null, some(4, inline).slice(1))
    : schema.node("blockquote", null, some(3, block));

function replaced(doc, { from, to, slice }) {
  try {
    return new ReplaceStep(from, to, slice).apply(doc).doc;
  } catch {
    return null;
  }
}

test("does and undoes what its parts would one by one, also after a trip through JSON", () => {
  let partCount = 0;
  for (let round = 0; round < 400; round++) {
    const doc = schema.node("doc", null, some(12, block));
    const parts = [];
    let expected = doc;
    for (let to = doc.content.size; to > 0; to -= 1 + below(3)) {
      const start = below(doc.content.size);
      const slice = doc.slice(start, Math.min(start + below(6), doc.content.size));
      const part = { from: Math.max(to - below(5), 0), to, slice };
      const next = replaced(doc, part) && replaced(expected, part);
      if (!next) continue;
      [expected, to] = [next, part.from];
      parts.unshift(part);
    }
    partCount += parts.length;
    const step = Step.fromJSON(schema, JSON.parse(JSON.stringify(new ReplaceManyStep(parts))));
    assert.deepEqual(step.apply(doc).doc.toJSON(), expected.toJSON());
    assert.deepEqual(step.invert(doc).apply(expected).doc.toJSON(), doc.toJSON());
    assert.equal(step.getMap().map(doc.content.size), expected.content.size);
  }
  assert.ok(partCount > 2000, `${partCount}`);
});

test("fails where a part does not fit, and refuses bad JSON", () => {
  const doc = schema.node("doc", null, [schema.node("paragraph", null, schema.text("ab"))]);
  const slice = doc.slice(1, 2);
  for (const ranges of [
    [[0, 0]],
    [[3, 4]],
    [[1, 9]],
    [
      [2, 3],
      [1, 2],
    ],
  ])
    assert.ok(
      new ReplaceManyStep(ranges.map(([from, to]) => ({ from, to, slice }))).apply(doc).failed,
      `${ranges}`,
    );
  for (const parts of [undefined, [1], [["1", 2]]])
    assert.throws(
      () => Step.fromJSON(schema, { stepType: "skipfind.replaceMany", parts }),
      RangeError,
    );
});
