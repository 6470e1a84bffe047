// What the stories expect. JavaScript's own regexes are the model.
import { status } from "./rest.mjs";

export const told = [];

export function check(isSo, what, ...details) {
  if (!isSo)
    throw new Error(
      `${what}: ${details.map((one) => JSON.stringify(one)).join("\n")}\nafter ${told.slice(-12).join("; ")}`,
    );
}

/** A match must lie inside the range, though ^ and $ see what is around it. */
export function changesIn(text, [search, replace], from = 0, to = text.length) {
  const regex = new RegExp(`(?:${search})(?=[^]{${[...text.slice(to)].length}})`, "gmu");
  regex.lastIndex = from;
  return Array.from(text.matchAll(regex), (match) => ({
    from: match.index,
    to: match.index + match[0].length,
    insert: replace.replace(/\$([&\d])/g, (_, name) => match[name === "&" ? 0 : name]),
  }));
}

// A unit is { character, style }. Some choice of just so many changes must give the text, with all
// that lies between them as it was.
function explains(before, after, changes, leftCount) {
  const has = (at, units) =>
    units.every(
      ({ character, style }, index) =>
        after[at + index]?.character === character && (!style || after[at + index].style === style),
    );
  let ways = [{ at: 0, left: 0 }];
  let done = 0;
  const goOn = (units, left) =>
    ways
      .filter(({ at }) => has(at, units))
      .map((way) => ({ at: way.at + units.length, left: way.left + left }));
  for (const { from, to, insert } of changes) {
    ways = goOn(before.slice(done, from), 0);
    const next = [
      ...goOn(
        insert.split("").map((character) => ({ character })),
        0,
      ),
      ...goOn(before.slice(from, to), 1),
    ];
    ways = [...new Map(next.map((way) => [`${way.at} ${way.left}`, way])).values()];
    done = to;
  }
  return goOn(before.slice(done), 0).some(
    ({ at, left }) => at === after.length && left === leftCount,
  );
}

export const textOf = (units) => units.map(({ character }) => character).join("");

/** `wanted` gives the changes that a text should get. Returns the document as it was before. */
export function checkReplaced(editor, query, wanted, tally) {
  const { before, after } = editor.replaced ?? { before: editor.doc(), after: editor.doc() };
  const keepsLines = !/\\n|\n/.test(query.join(""));
  const [old, now] = [before, after].map((doc) => editor.unitsOf(doc, keepsLines));
  const text = textOf(old);
  const changes = wanted(text).filter(({ from, to, insert }) => text.slice(from, to) !== insert);
  const left = /^Replacing this match/.test(status())
    ? 1
    : Number(/left (\d+)/.exec(status())?.[1] ?? 0);
  check(
    explains(old, now, changes, left),
    "Replace all",
    query,
    status(),
    before.toString(),
    after.toString(),
  );
  tally.made += changes.length - left;
  tally.left += left;
  return before;
}
