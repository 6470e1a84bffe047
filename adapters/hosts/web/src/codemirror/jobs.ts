// Replacing and selecting matches. A job collects them in steps, which changes nothing, and then
// acts on all of them in one transaction.
import { EditorSelection, EditorState, Text, type TransactionSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Change, Finder, HeldText, Range, Skipfind } from "../index.js";
import { patternOptions, replacementOf, type SearchQuery } from "./query.js";
import { same, type Scope } from "./state.js";
import { counted, type Status, withCommas } from "./status.js";
import { budget, type Steps } from "./steps.js";

const mostSelections = 100_000;
// JavaScript has no longer strings than this.
const mostNewUnits = 2 ** 28;

export interface JobContext {
  view: EditorView;
  library: Skipfind;
  text: HeldText;
  query: SearchQuery;
  scope: Scope;
  noWorkLimit: boolean;
  /** How many matches were replaced one by one, with this needle and this replacement. */
  replacedSingly: number;
  show(status: Status): void;
}

/** What a job gives back: the transaction to make, if any, and what to say. */
export interface Outcome {
  transaction?: TransactionSpec;
  status?: Status;
}

/** A finder whose matches never overlap, so that each can be replaced. */
function ownFinder(library: Skipfind, query: SearchQuery, noWorkLimit = false): Finder {
  const options = { ...patternOptions(query), overlapping: false, noWorkLimit };
  const pattern = library.pattern(query.search, options);
  try {
    return library.finder(pattern);
  } finally {
    pattern.dispose();
  }
}

/** Whether the needle finds just this range. False too if it takes more than a moment to tell. */
export function isOccurrence(
  library: Skipfind,
  state: EditorState,
  query: SearchQuery,
  { from, to }: Range,
): boolean {
  const context = 2000;
  const start = Math.max(from - context, 0);
  const text = state.doc.sliceString(start, to + context);
  let finder: Finder | undefined;
  try {
    finder = ownFinder(library, query);
    finder.setScope([{ from: from - start, to: text.length }]);
    const starts = { from: from - start, to: from - start + 1 };
    const [first] = finder.changes(text, null, { ...starts, budgetMs: 10 }).changes;
    return first?.to === to - start;
  } catch {
    return false; // A needle with a mistake finds nothing.
  } finally {
    finder?.dispose();
  }
}

/** `take` is given each batch and how far the job has got, and returns whether to go on. */
function* collect(
  job: JobContext,
  {
    scope,
    starts,
    replaces,
    numbered = 0,
  }: { scope: Scope; starts: Range; replaces: boolean; numbered?: number },
  take: (changes: Change[], percent: number) => boolean,
): Steps {
  const [typed, options] = replacementOf(job.query);
  const finder = ownFinder(job.library, job.query, job.noWorkLimit);
  try {
    finder.setScope(scope ?? []);
    for (let from: number | null = starts.from; from !== null;) {
      const window: Range = { from, to: starts.to };
      const batch = finder.changes(job.text, replaces ? typed : null, {
        ...options,
        ...window,
        ...budget,
        numbered,
      });
      numbered += batch.changes.length;
      if (!take(batch.changes, Math.floor((100 * from) / starts.to))) return;
      from = batch.next;
      if (from !== null) yield;
    }
  } finally {
    finder.dispose();
  }
}

function everywhere({ scope, text }: JobContext): { scope: Scope; starts: Range } {
  return { scope, starts: { from: 0, to: text.length + 1 } };
}

// The library writes LF for a line end, whatever the editor would split a string at.
function edit(state: EditorState, { from, to, insert }: Change): Range & { insert: string | Text } {
  const isSplitAtLf = state.facet(EditorState.lineSeparator) === undefined;
  return { from, to, insert: isSplitAtLf ? insert : Text.of(insert.split("\n")) };
}

export function refusal(state: EditorState, phrase: string): Outcome {
  return { status: { text: state.phrase(phrase), atFault: "replace" } };
}

/** Replaces the selection if it is an occurrence, and leaves the caret after the new text. */
export function* replaceSelected(job: JobContext): Steps<Outcome> {
  const { from, to } = job.view.state.selection.main;
  const scope = job.scope ?? [{ from: 0, to: job.text.length }];
  const around = scope.find((range) => range.from <= from && to <= range.to);
  if (!around) return {};
  // An occurrence need not be among the matches, but is the first of a range that starts with it.
  const where = { scope: [{ from, to: around.to }], starts: { from, to: from + 1 } };
  const found: Change[] = [];
  yield* collect(
    job,
    { ...where, replaces: true, numbered: job.replacedSingly },
    (changes) => found.push(...changes) === 0,
  );
  const change = found.find((one) => same(one, { from, to }));
  if (!change) return {};
  const { state } = job.view;
  const changes = state.changes(edit(state, change));
  const line = state.doc.lineAt(from).number;
  return {
    transaction: {
      changes,
      selection: { anchor: to + changes.newLength - changes.length },
      effects: EditorView.announce.of(`${state.phrase("replaced match on line $", line)}.`),
      userEvent: "input.replace",
    },
  };
}

export function* replaceEvery(job: JobContext): Steps<Outcome> {
  const edits: ReturnType<typeof edit>[] = [];
  let newUnits = 0;
  yield* collect(job, { ...everywhere(job), replaces: true }, (changes, percent) => {
    for (const change of changes) {
      edits.push(edit(job.view.state, change));
      newUnits += change.insert.length;
    }
    job.show({ text: job.view.state.phrase("Replacing… $%", percent) });
    return newUnits <= mostNewUnits;
  });
  const { state } = job.view;
  if (newUnits > mostNewUnits) return refusal(state, "The new text would be too long");
  if (edits.length === 0) return {};
  return {
    transaction: { changes: edits, userEvent: "input.replace.all" },
    status: { text: counted(state, edits.length, "Replaced 1 match", "Replaced $ matches") },
  };
}

export function* selectEvery(job: JobContext): Steps<Outcome> {
  const matches: Range[] = [];
  yield* collect(job, { ...everywhere(job), replaces: false }, (changes, percent) => {
    job.show({ text: job.view.state.phrase("Finding… $%", percent) });
    return matches.push(...changes) <= mostSelections;
  });
  const { state } = job.view;
  if (matches.length === 0) return {};
  if (matches.length > mostSelections) {
    const text = state.phrase("Too many matches: the limit is $", withCommas(mostSelections));
    return { status: { text, atFault: "search" } };
  }
  if (matches.length > 1 && !state.facet(EditorState.allowMultipleSelections)) {
    return { status: { text: state.phrase("This editor has only one selection") } };
  }
  const nearest = matches.findIndex(({ from }) => from >= state.selection.main.from);
  const ranges = matches.map(({ from, to }) => EditorSelection.range(from, to));
  return {
    transaction: {
      selection: EditorSelection.create(ranges, Math.max(nearest, 0)),
      userEvent: "select.search.matches",
    },
    status: { text: counted(state, matches.length, "Selected 1 match", "Selected $ matches") },
  };
}
