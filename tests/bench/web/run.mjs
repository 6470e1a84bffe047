// run.mjs TEXTS [tasks|ratios]: the npm package in Chromium, beside V8's RegExp, CodeMirror's cursor and
// prosemirror-search.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { launchBrowser, Project, serve } from "../../adapters/hosts/web/support.mjs";

const [texts, only] = process.argv.slice(2);
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const rows = new Map();

function add(row, cell, figure) {
  rows.set(row, [...(rows.get(row) ?? []), { cell, figure }]);
}

function report(row, cells) {
  const kept = cells.filter(({ figure }) => figure !== null).sort((a, b) => a.figure - b.figure);
  const mean = Math.exp(kept.reduce((sum, { figure }) => sum + Math.log(figure), 0) / kept.length);
  console.log(
    `${row}: ${mean.toPrecision(3)} (${kept.length} cells, ${cells.length - kept.length} left out)`,
  );
  for (const { cell, figure } of kept.slice(0, 3))
    console.log(`    ${figure.toPrecision(3)}  ${cell}`);
}

// The flags with which V8 takes the regex and answers within a second; null if there are none. A
// page cannot interrupt a regex, so Node tries it first.
function flagsForV8(source, flags, text) {
  for (const all of [`gm${flags}u`, `gm${flags}`]) {
    try {
      runInNewContext(
        "text.match(regex)",
        { text, regex: new RegExp(source, all) },
        { timeout: 1000 },
      );
      return all;
    } catch (error) {
      if (!(error instanceof SyntaxError)) return null;
    }
  }
  return null;
}

async function measureRegexes(tab) {
  const typed = read("../typed_regexes.tsv")
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split("\t"));
  for (const name of new Set(typed.flatMap(([documents]) => documents.split(",")))) {
    const text = readFileSync(join(texts, `${name}.txt`), "utf8");
    const tried = typed
      .filter(([documents]) => documents.split(",").includes(name))
      .map(([, flags, source]) => ({
        source,
        flags: flagsForV8(source, flags === "i" ? "i" : "", text),
      }));
    const regexes = tried.filter(({ flags }) => flags !== null);
    const figures = await tab.evaluate((given) => window.regexCells(...given), [name, regexes]);
    for (const regex of tried) {
      const [held, copied] = figures[regexes.indexOf(regex)] ?? [null, null];
      add("typed regexes, against V8's", `${regex.source} in ${name}`, held);
      add("the same, copying the string in each time", `${regex.source} in ${name}`, copied);
    }
  }
}

async function measureCaseless(tab) {
  const lengths = [2, 4, 8, 16];
  for (const name of ["en", "de", "ru", "c++"]) {
    const figures = await tab.evaluate((given) => window.caselessCells(...given), [name, lengths]);
    figures.forEach((figure, index) =>
      add("caseless text, against CodeMirror's cursor", `${name}/${lengths[index]}`, figure),
    );
  }
}

// From a new page, so that fetching and compiling the module count, and drawing too.
async function measureTasks(browser, address, about, keys, needle) {
  const tab = await browser.newPage();
  await tab.goto(address);
  const units = await tab.evaluate(() => window.openEditor("code", 1_000_000));
  await tab.waitForTimeout(1500);
  await browser.startTracing(tab, {
    categories: ["disabled-by-default-devtools.timeline", "__metadata"],
  });
  const start = Date.now();
  for (const key of ["Control+f", ...keys]) await tab.keyboard.press(key);
  await tab.keyboard.type(needle, { delay: 100 });
  const status = tab.locator(".cm-skipfind-status").getByText(/ of [\d,]+$/);
  await status.waitFor();
  const afterLastKey = Date.now() - start - 100 * needle.length;
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const mains = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
  const longest = traceEvents
    .filter(
      ({ name, pid, tid }) =>
        name === "RunTask" && mains.some((main) => main.pid === pid && main.tid === tid),
    )
    .reduce((most, { dur }) => Math.max(most, dur ?? 0), 0);
  console.log(
    `${about} (${units} units), typing ${needle}: longest task ${(longest / 1000).toFixed(1)} ms, ` +
      `${await status.textContent()} after ${afterLastKey} ms besides the typing`,
  );
  await tab.close();
}

async function measureBook(browser, address) {
  const tab = await browser.newPage();
  await tab.goto(address);
  const needles = ["e", "the", "package", "Debian system", "configuration file", "zebra"];
  const cells = await tab.evaluate((given) => window.findCells(given), needles);
  for (const { needle, ours, peer } of cells) {
    if (ours.count !== peer.count)
      throw new Error(`${needle}: ${ours.count} matches, and the peer ${peer.count}`);
    console.log(
      `    ${needle}: ${ours.count} matches in ${ours.time.toFixed(1)} ms, and ${peer.time.toFixed(1)} ms`,
    );
  }
  report(
    "finding in a book, against prosemirror-search",
    cells.map(({ needle, ours, peer }) => ({ cell: needle, figure: peer.time / ours.time })),
  );
  await tab.close();
}

const project = new Project();
cpSync(texts, project.path("texts"), { recursive: true });
project.bundle("bench", read("page.mjs"));
project.bundle("book", read("book.mjs"));
const site = await serve(project.folder);
const browser = await launchBrowser();
try {
  const address = `${site.address}/bench.html`;
  console.log(`Chromium ${browser.version()}`);
  if (only !== "ratios") {
    await measureTasks(browser, address, "a million lines", [], "template");
    await measureTasks(browser, address, "a million lines", ["Alt+r"], "\\w+_t\\b");
    await measureTasks(
      browser,
      `${site.address}/book.html`,
      "a book in ProseMirror",
      [],
      "the package",
    );
    await measureBook(browser, `${site.address}/book.html`);
  }
  if (only !== "tasks") {
    const tab = await browser.newPage();
    await tab.goto(address);
    await measureRegexes(tab);
    await measureCaseless(tab);
    for (const [row, cells] of rows) report(row, cells);
  }
} finally {
  await browser.close();
  site.close();
  project.remove();
}
