// The package in Node, as installed from its tarball.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { packageFolder, Project, tool } from "./support.mjs";

const project = new Project();
after(() => project.remove());
const { load, SkipfindError } = await project.importPackage();
const skipfind = await load();
const wasmPath = project.path("node_modules/skipfind/dist/skipfind.wasm");

const spans = (matches) => Array.from(matches, ({ from, to }) => [from, to]);
const failure = (details) => ({ name: "SkipfindError", ...details });

test("it is small, has its notices, and is of the library's version", () => {
  assert.ok(gzipSync(readFileSync(wasmPath)).length <= 720_000);
  const read = (name) => readFileSync(project.path("node_modules/skipfind", name), "utf8");
  assert.match(read("dist/THIRD-PARTY-NOTICES.txt"), /Unicode, Inc[^]*Apache License/);
  assert.equal(JSON.parse(read("package.json")).version, skipfind.version);
  assert.doesNotMatch(readFileSync(`${packageFolder}/package-lock.json`, "utf8"), /"resolved"/);
});

test("its declarations pass a strict check", () => {
  project.write(
    "typed.ts",
    `import { load, type Range } from "skipfind";
     import { skipfind } from "skipfind/codemirror";
     export const found: Range | null = (await load()).pattern("a", { regex: true }).find("a");
     // @ts-expect-error
     export const extension = skipfind({ options: { ignoresCase: true } });`,
  );
  const options = "--strict --noEmit --module nodenext --target es2022 typed.ts".split(" ");
  execFileSync("node", [tool.resolve("typescript/bin/tsc"), ...options], {
    cwd: project.folder,
    stdio: "inherit",
  });
});

test("its declarations need no DOM, take `using`, and are found in the old way too", () => {
  project.write(
    "old.ts",
    `import { load } from "skipfind";
     export async function count() {
       using pattern = (await load()).pattern("a");
       return pattern.count("a");
     }`,
  );
  project.write(
    "editors.ts",
    `export { skipfind } from "skipfind/codemirror";
     export { findNext } from "skipfind/prosemirror";`,
  );
  for (const rest of ["es2022,esnext.disposable old.ts", "es2022,dom editors.ts"]) {
    const options = `--strict --noEmit --module esnext --moduleResolution node --target es2022 --lib ${rest}`;
    execFileSync("node", [tool.resolve("typescript/bin/tsc"), ...options.split(" ")], {
      cwd: project.folder,
      stdio: "inherit",
    });
  }
});

test("it loads from a path or from bytes, and says why it cannot", async () => {
  for (const source of [wasmPath, readFileSync(wasmPath)]) {
    assert.equal((await load(source)).pattern("a").count("aa"), 2);
  }
  await assert.rejects(load(project.path("none.wasm")), failure({ code: "LOAD" }));
  await assert.rejects(load(new Uint8Array(8)), SkipfindError);
});

test("it finds several terms, matches loosely under a regex, and numbers matches", () => {
  const terms = skipfind.pattern("new\nnews", { anyTerm: true });
  assert.deepEqual(spans(terms.matches("news new")), [
    [0, 4],
    [5, 8],
  ]);
  assert.equal(terms.termAt("news new", { from: 0, to: 4 }), 1);
  assert.equal(terms.termAt("news new", { from: 1, to: 4 }), null);
  const loose = skipfind.pattern("r.sum.(s)?", { regex: true, ignoreAccents: true });
  assert.equal(loose.replace("re\u0301sume\u0301s resume", "${#}${1:+s}"), "1s 2");
  assert.match(
    skipfind.pattern("a").replace("a".repeat(3000), "${#},", { template: true }),
    /,2999,3000,$/,
  );
  assert.equal(
    [...skipfind.pattern("a.*z|a", { regex: true }).matches("a ".repeat(500))].length,
    500,
  );
});

test("each flag has its own effect", () => {
  const cases = {
    ignoreCase: ["луна", "ЛУНА", 1],
    smartCase: ["a", "A", 1],
    fullFold: ["ss", "ß", 1, { ignoreCase: true }],
    turkic: ["i", "I", 0, { ignoreCase: true }],
    canonical: ["é", "e\u0301", 1],
    smartCanonical: ["é", "e\u0301", 1],
    typos: ["John Smith", "Jon Smyth", 1],
    anyStyle: ["pageSize", "PAGE_SIZE page-size", 2],
    ignoreAccents: ["resume", "résumé", 1],
    ignoreWidth: ["a", "ａ", 1],
    ignoreKana: ["か", "カ", 1],
    ignoreTypography: ["'", "’", 1],
    anyNewline: ["a\nb", "a\r\nb", 1],
    wholeWord: ["cat", "cats", 0],
    wholeGrapheme: ["👩", "👩‍🚒", 0],
    overlapping: ["aa", "aaa", 2],
    escapes: ["\\t", "\t", 1],
    regex: ["\\p{Emoji}\\p{Han}", "😀中", 1],
    acrossLines: ["a\\sb", "a\nb", 1, { regex: true }],
    anySpacing: ["a b", "a \t b", 1],
    ignoreInvisibles: ["ab", "a\u200Bb", 1],
    compatibility: ["fi", "ﬁ", 1],
    ignoreVariants: ["3", "٣", 1],
    openEnd: ["하", "한", 1, { canonical: true }],
  };
  for (const [flag, [needle, text, count, others]] of Object.entries(cases)) {
    assert.equal(skipfind.pattern(needle, { ...others, [flag]: true }).count(text), count, flag);
    assert.notEqual(skipfind.pattern(needle, others).count(text), count, flag);
  }
  assert.equal(skipfind.pattern("a", { wholeWord: true, wordCharacters: "$" }).count("$a a"), 1);
});

test("whole words work in scripts that need a dictionary", () => {
  for (const [needle, text, count] of [
    ["朋友", "我们是朋友", 1],
    ["朋", "我们是朋友", 0],
    ["日本語", "日本語を話す", 1],
    ["本", "日本語を話す", 0],
    ["ภาษา", "ฉันรักภาษาไทย", 1],
    ["ภา", "ฉันรักภาษาไทย", 0],
  ]) {
    assert.equal(skipfind.pattern(needle, { wholeWord: true }).count(text), count, needle);
  }
});

test("matches come in batches of any size, from strings and held texts alike", () => {
  const text = "ab \ud800".repeat(3000);
  const expected = Array.from({ length: 3000 }, (_, index) => [4 * index, 4 * index + 2]);
  for (const searched of [text, skipfind.text(text)]) {
    assert.deepEqual(spans(skipfind.pattern("ab").matches(searched)), expected);
    assert.deepEqual(
      spans(skipfind.pattern("\\G(?:.)", { regex: true }).matches(searched)).length,
      12000,
    );
    assert.equal(skipfind.pattern("b").replace(searched, "\udc00"), text.replaceAll("b", "\udc00"));
    assert.deepEqual(skipfind.pattern("ab").find(searched, { to: 9, backward: true }), {
      from: 4,
      to: 6,
    });
  }
  assert.deepEqual(spans(skipfind.pattern("x*", { regex: true }).matches("")), [[0, 0]]);
});

test("replacing takes templates, codes and the case of the match", () => {
  const pattern = skipfind.pattern("(?<word>cat)(s)?", { regex: true, ignoreCase: true });
  assert.equal(pattern.replace("Cat ²", "$1$1"), "CatCat ²");
  assert.equal(pattern.replace("Cat", "$1", { template: false }), "$1");
  assert.equal(skipfind.finder(pattern).changes("Cat", "$1!").changes[0].insert, "Cat!");
  assert.equal(skipfind.pattern("a").replace("a", "$0"), "$0");
  const styles = skipfind.pattern("pageSize", { anyStyle: true });
  assert.equal(
    styles.replace("page_size PageSize", "rowLimit", { keepCase: true }),
    "row_limit RowLimit",
  );
  assert.equal(pattern.replace("Cat", "\\U$+{word}\\x21"), "CAT!");
  assert.equal(pattern.replace("Cat CAT", "dog", { keepCase: true }), "Dog DOG");
  assert.equal(pattern.replace("cat", "\n", { lineEnd: "\r\n" }), "\r\n");
  assert.deepEqual(pattern.changes("a cat", "x"), [
    { from: 2, to: 5, insert: "x", groups: [{ from: 2, to: 5 }, null] },
  ]);
});

test("a template means the same as in C", () => {
  const table = readFileSync(new URL("../../../replace/templates.tsv", import.meta.url), "utf8");
  const lines = table.split("\n").filter((line) => line !== "" && !line.startsWith("#"));
  assert.ok(lines.length > 10);
  for (const line of lines) {
    const [text, needle, dialect, template, result] = line
      .split("\t")
      .map((field) => JSON.parse(field));
    const pattern = skipfind.pattern(needle, { regex: true, vim: dialect === "vim" });
    assert.equal(pattern.replace(text, template), result, line);
  }
});

test("an error has a code and a place, and leaves all usable", () => {
  const pattern = skipfind.pattern("a");
  const mistakes = [
    [() => skipfind.pattern("😀(a", { regex: true }), { code: "SYNTAX", from: 2, to: 4 }],
    [() => pattern.replace("a", "x$1", { template: true }), { code: "SYNTAX", from: 1, to: 3 }],
    [() => skipfind.pattern("a", { ignorecase: true }), { code: "UNSUPPORTED" }],
    [() => skipfind.pattern("a", { loose: true }), { code: "UNSUPPORTED" }],
    [() => pattern.replace("a", "b", { codes: true }), { code: "UNSUPPORTED" }],
    [() => skipfind.pattern("a".repeat(2 ** 21)), { code: "LIMIT" }],
    [() => skipfind.pattern(5), { code: "ARGUMENT" }],
    [() => pattern.count(undefined), { code: "ARGUMENT" }],
    [() => pattern.count("a", { from: -1 }), { code: "ARGUMENT" }],
    [() => pattern.count("a", { to: 2 }), { code: "ARGUMENT" }],
    [() => skipfind.text("a").edit(0, 2, ""), { code: "ARGUMENT" }],
  ];
  for (const [mistake, details] of mistakes) assert.throws(mistake, failure(details));
  assert.equal(pattern.count("aa"), 2);
  pattern.dispose();
  pattern.dispose();
  assert.throws(() => pattern.count("a"), failure({ code: "ARGUMENT" }));
});

test("a finder under a budget follows edits as a fresh search would", () => {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const some = (length) => Array.from({ length }, () => "ab \n"[below(4)]).join("");
  let text = some(20_000);
  const held = skipfind.text(text);
  const finder = skipfind.finder(skipfind.pattern("a+b", { regex: true }));
  for (let round = 0; round < 200; round++) {
    const from = below(text.length);
    const to = Math.min(from + below(40), text.length);
    const insert = some(below(90));
    text = text.slice(0, from) + insert + text.slice(to);
    held.edit(from, to, insert);
    finder.edited(from, to, insert.length);
    let count;
    do count = finder.count(held, { budgetMs: 0 });
    while (!count.done);
    const expected = [...text.matchAll(/a+b/g)];
    assert.equal(count.matches, expected.length);
    const index = expected.findIndex((match) => match.index >= from);
    assert.equal(finder.next(held, from, { wrap: true }).index, Math.max(index, 0));
  }
  assert.equal(held.toString(), text);
});

test("running out of memory is an error that leaves it usable", async () => {
  const own = await load();
  const held = [];
  for (let capacity = 2 ** 28; capacity > 0; capacity >>= 4) {
    assert.throws(
      () => {
        for (;;) held.push(own.text("", { capacity }));
      },
      failure({ code: "MEMORY" }),
    );
  }
  assert.throws(() => own.pattern("\\w+é", { regex: true }), failure({ code: "MEMORY" }));
  for (const text of held) text.dispose();
  assert.equal(own.pattern("\\w+é", { regex: true }).count("café"), 1);
});

test("nothing leaks if nothing is disposed of", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const own = await load();
  const first = own.pattern("kept");
  const churn = async () => {
    for (let round = 0; round < 1200; round++)
      own.pattern(`a+${round}`, { regex: true }).matches(`aa${round}`).next();
    for (let round = 0; round < 10; round++) own.finder(first).count(own.text("x".repeat(1e6)));
    collect();
    await new Promise((resolve) => setTimeout(resolve, 50));
  };
  await churn();
  await churn();
  const settled = own.memoryBytes;
  for (let round = 0; round < 4; round++) await churn();
  assert.ok(own.memoryBytes < 1.5 * settled, `${settled} grew to ${own.memoryBytes}`);
  assert.equal(first.count("kept"), 1);
});
