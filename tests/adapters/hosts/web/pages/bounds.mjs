// An episode of a story: the user bounds the search by a scope, unticked rows or Where to search, the
// text is edited, and Replace all must then change just what is in bounds. The model keeps two flags
// on each unit, which go wherever that goes.
import { changesIn, check, checkReplaced, textOf, told } from "./model.mjs";
import { rest, status } from "./rest.mjs";

// The stories' language: a comment runs from ß to the line's end, and a string from é to é.
function placesOf(text) {
  const places = Array(text.length).fill("inCode");
  for (const { index, 0: token } of text.matchAll(/ß.*|é[^é]*é?/g))
    places.fill(token[0] === "ß" ? "inComments" : "inStrings", index, index + token.length);
  // Line ends go by what is on both sides of them.
  for (const { index, 0: run } of text.matchAll(/\n+/g)) {
    const [before, after] = [places[index - 1], places[index + run.length]];
    places.fill(before && before === after ? before : "inCode", index, index + run.length);
  }
  return places;
}

function matchesIn(units, query, where) {
  const text = textOf(units);
  const places = placesOf(text);
  const bounds = units.map(({ inScope }, at) =>
    inScope && (!where || places[at] === where) ? 1 : 0,
  );
  return [...bounds.join("").matchAll(/1+/g)].flatMap(({ index, 0: run }) =>
    changesIn(text, query, index, index + run.length),
  );
}

const selectionToggle = () =>
  [...document.querySelectorAll(".cm-skipfind button")].find(
    ({ textContent }) => textContent === "Selection",
  );

/** Gives the units after one edit. It is null if the editor made something else of that. */
function edit(editor, random, units, hasScope, tally) {
  const now = editor.unitsOf(editor.doc());
  const nearUnticked = (at) => units[at - 1]?.isUnticked || units[at]?.isUnticked;
  const cuts = [...units.keys()].filter((at) => now[at].isPlain && !nearUnticked(at));
  const [from, target] = [random.pick(cuts), random.pick(cuts)];
  const isRun = (to) => now[to].at - now[from].at === to - from;
  const to = random.pick(cuts.filter((at) => at > from && at < from + 9 && isRun(at)));
  if (to === undefined) return units;
  const isInside = (all, at) => !hasScope || Boolean(all[at - 1]?.inScope && all[at]?.inScope);
  const without = [...units.slice(0, from), ...units.slice(to)];
  const put = (all, at, added) => {
    const part = isInside(all, at) ? { inScope: true } : {};
    return [...all.slice(0, at), ...added.map((unit) => ({ ...unit, ...part })), ...all.slice(at)];
  };
  const kind = random.pick(["insert", "remove", "drag", "drag"]);
  let after = without;
  if (kind === "insert") {
    const text = random.words(3);
    editor.insert(from, text);
    after = put(
      units,
      from,
      text.split("").map((character) => ({ character })),
    );
  } else if (kind === "remove") {
    editor.remove(from, to);
  } else {
    if (from <= target && target <= to) return units;
    editor.drag(from, to, target);
    after = put(without, target < from ? target : target - (to - from), units.slice(from, to));
    tally.drags++;
  }
  told.push(`${kind} ${from} ${to} ${target}`);
  if (random.below(4) === 0) {
    told.push("undo");
    editor.undo();
    after = units;
  }
  return textOf(after) === textOf(editor.unitsOf(editor.doc())) ? after : null;
}

async function untick(random, units, matches) {
  const rows = [...document.querySelectorAll("[role=option]:not([hidden])")];
  for (const row of rows.filter(() => random.below(3) === 0)) {
    const { from, to } = matches[row.ariaPosInSet - 1];
    for (const unit of units.slice(from, to)) unit.isUnticked = true;
    told.push(`untick ${from} ${to}`);
    row.querySelector("input").click();
    await rest();
  }
}

async function bounded(editor, random, query, tally) {
  const now = editor.unitsOf(editor.doc());
  const cuts = [...now.keys()].filter((at) => now[at].isPlain);
  const [from, to] = [random.pick(cuts), random.pick(cuts)].sort((one, other) => one - other);
  const hasScope = from < to && random.below(4) > 0;
  const where = editor.hasSyntax && random.pick([null, null, "inCode", "inComments", "inStrings"]);
  let units = now.map(({ character }, at) => ({
    character,
    inScope: !hasScope || (from <= at && at < to),
  }));
  told.push(`${JSON.stringify(textOf(units))} ${where} ${hasScope && [from, to]}`);
  if (hasScope) {
    // The bar may have selected just that itself, which would make no scope.
    editor.selectUnits(from, from);
    editor.selectUnits(from, to);
    selectionToggle().click();
  }
  if (where) editor.setQuery({ options: { [where]: true } });
  const checkCount = async () => {
    await rest();
    const matches = matchesIn(units, query, where);
    const listed = document.querySelector("[role=option]:not([hidden])")?.ariaSetSize ?? 0;
    check(
      +listed === matches.length,
      "The rows in bounds",
      query,
      status(),
      matches,
      textOf(units),
    );
    return matches;
  };
  const matches = await checkCount();
  if (random.below(2)) await untick(random, units, matches);
  for (let edits = random.below(4); edits > 0; edits--) {
    units = edit(editor, random, units, hasScope, tally);
    if (!units) return void tally.abandoned++;
    if (random.below(2)) await checkCount();
  }
  const wanted = (await checkCount()).filter(
    (match) => !units.slice(match.from, match.to).some(({ isUnticked }) => isUnticked),
  );
  editor.replaced = null;
  editor.run("replaceAll");
  await rest();
  checkReplaced(editor, query, () => wanted, tally);
  tally.spared += changesIn(textOf(units), query).length - wanted.length;
}

export async function replaceWithinBounds(editor, random, query, tally) {
  // An empty match has no unit to carry a flag.
  if (query[0] === "$") return;
  // A new needle ticks every row, and ends any run of single replaces.
  const searchAfresh = async () => {
    await rest();
    if (selectionToggle().ariaPressed === "true") selectionToggle().click();
    const options = { inCode: false, inComments: false, inStrings: false };
    for (const search of ["", query[0]]) editor.setQuery({ search, options });
    await rest();
  };
  await searchAfresh();
  await bounded(editor, random, query, tally);
  await searchAfresh();
}
