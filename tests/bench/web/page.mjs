// The benchmark's side in the browser.
import { SearchCursor } from "@codemirror/search";
import { Text } from "@codemirror/state";
import { basicSetup, EditorView } from "codemirror";
import { load } from "skipfind";
import { skipfind } from "skipfind/codemirror";

let library;

/** The two sides take turns, and each one's best time counts. */
function ratio(ours, peer) {
  // The clock ticks in tenths of a millisecond, so a quick job is repeated.
  const time = (job) => {
    const start = performance.now();
    let runs = 0;
    do runs += job() >= 0 ? 1 : 0;
    while (performance.now() - start < 4);
    return (performance.now() - start) / runs;
  };
  if (ours() !== peer()) return null;
  const best = [Infinity, Infinity];
  for (let round = 0; round < 3; round++) {
    [ours, peer].forEach((job, side) => (best[side] = Math.min(best[side], time(job))));
  }
  return best[1] / best[0];
}

function countByV8(regex, text) {
  let count = 0;
  for (regex.lastIndex = 0; ; count++) {
    const match = regex.exec(text);
    if (!match) return count;
    if (match[0] === "") regex.lastIndex += text.codePointAt(regex.lastIndex) > 0xffff ? 2 : 1;
  }
}

const fetchText = async (name) => (await fetch(`texts/${name}.txt`)).text();

window.regexCells = async (name, regexes) => {
  library ??= await load();
  const text = await fetchText(name);
  const held = library.text(text);
  return regexes.map(({ source, flags }) => {
    const pattern = library.pattern(source, { regex: true, ignoreCase: flags.includes("i") });
    const regex = new RegExp(source, flags);
    const countAfresh = () => {
      const copy = library.text(text);
      const count = pattern.count(copy);
      copy.dispose();
      return count;
    };
    return [() => pattern.count(held), countAfresh].map((ours) =>
      ratio(ours, () => countByV8(regex, text)),
    );
  });
};

window.caselessCells = async (name, lengths) => {
  library ??= await load();
  const text = await fetchText(name);
  const held = library.text(text);
  const doc = Text.of(text.split("\n"));
  return lengths.map((length) => {
    const [needle] = new RegExp(`\\p{L}[\\p{L} ]{${length - 1}}`, "u").exec(
      text.slice(text.length / 3),
    );
    const pattern = library.pattern(needle, { ignoreCase: true });
    const byCursor = () =>
      [...new SearchCursor(doc, needle, 0, doc.length, (one) => one.toLowerCase())].length;
    return ratio(() => pattern.count(held), byCursor);
  });
};

window.openEditor = async (name, lineCount) => {
  const lines = (await fetchText(name)).split("\n");
  const doc = Text.of(Array.from({ length: lineCount }, (_, index) => lines[index % lines.length]));
  const height = EditorView.theme({ "&": { height: "680px" } });
  new EditorView({
    doc,
    extensions: [basicSetup, skipfind(), height],
    parent: document.body,
  }).focus();
  return doc.length;
};
