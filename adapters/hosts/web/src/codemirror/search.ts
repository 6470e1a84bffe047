// The library's side of one open panel: the mirror, the pattern and the finder, kept in step with
// the editor's state.
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import {
  type Finder,
  type HeldText,
  type Pattern,
  type Skipfind,
  SkipfindError,
} from "../index.js";
import { Mirror } from "./mirror.js";
import { patternOptions, replacementOf } from "./query.js";
import { type SearchState, searchState } from "./state.js";
import { errorStatus, type Status } from "./status.js";
import { Survey } from "./survey.js";

export class Search {
  readonly finder: Finder;
  readonly mirror: Mirror;
  readonly survey: Survey;
  /** Why nothing is being searched for, if there is a needle. */
  problem: Status | null = null;
  replacementProblem: Status | null = null;
  noWorkLimit = false;
  mayBeRefused = false;
  #pattern: Pattern | null = null;
  // What the finder was last told.
  #told: Partial<SearchState> = {};

  constructor(
    view: EditorView,
    readonly library: Skipfind,
  ) {
    this.finder = library.finder();
    this.mirror = new Mirror(library, this.finder);
    this.survey = new Survey(view, this.finder);
  }

  get hasPattern(): boolean {
    return this.#pattern !== null;
  }

  /** The problem, unless the query or the scope has changed since it was found. */
  problemIn(state: EditorState): Status | null {
    const { query, scope } = state.field(searchState);
    return query === this.#told.query && scope === this.#told.scope ? this.problem : null;
  }

  /** Does a step of catching up with the state. Gives the text once it can be searched. */
  catchUp(state: EditorState): HeldText | null {
    const text = this.mirror.catchUp(state.doc);
    if (!text) return null;
    const { query, scope } = state.field(searchState);
    const told = this.#told;
    this.#told = { query, scope };
    const isNewNeedle = query.search !== told.query?.search || query.options !== told.query.options;
    if (scope !== told.scope) this.finder.setScope(scope ?? []);
    if (isNewNeedle) this.noWorkLimit = false;
    // What failed in the old scope may work in the new one.
    if (isNewNeedle || scope !== told.scope) this.compile(state);
    else if (query !== told.query) this.#checkReplacement(state);
    return text;
  }

  compile(state: EditorState): void {
    const { query, scope } = state.field(searchState);
    this.stop(null);
    if (scope?.length === 0) {
      const gone = "The text that was selected is gone. Select some, or turn Selection off";
      this.problem = { text: state.phrase(gone), atFault: "search" };
    } else if (query.search !== "") {
      try {
        const options = { ...patternOptions(query), noWorkLimit: this.noWorkLimit };
        this.#pattern = this.library.pattern(query.search, options);
        this.finder.setPattern(this.#pattern);
        this.mayBeRefused = !this.#pattern.traits.linear && !this.noWorkLimit;
      } catch (error) {
        this.stop(errorStatus(state, error, "search", query.search));
      }
    }
    this.#checkReplacement(state);
  }

  /** Nothing matches until the needle or the scope next changes. */
  stop(problem: Status | null): void {
    this.problem = problem;
    this.#pattern?.dispose();
    this.#pattern = null;
    this.mayBeRefused = false;
    this.finder.setPattern(null);
    this.survey.startOver();
  }

  fail(state: EditorState, error: unknown): void {
    const isCostly = error instanceof SkipfindError && error.code === "TOO_COSTLY";
    this.stop(
      isCostly
        ? {
            text: state.phrase("This regex is too costly on this text"),
            atFault: "search",
            offersSearchAnyway: !this.noWorkLimit,
          }
        : errorStatus(state, error, "search", ""),
    );
  }

  dispose(): void {
    this.survey.destroy();
    for (const held of [this.mirror, this.#pattern, this.finder]) held?.dispose();
  }

  #checkReplacement(state: EditorState): void {
    const { query } = state.field(searchState);
    this.replacementProblem = null;
    try {
      this.#pattern?.checkReplacement(...replacementOf(query));
    } catch (error) {
      // A job leaves overlapping out, which is all that can be unsupported here.
      if (error instanceof SkipfindError && error.code === "UNSUPPORTED") return;
      this.replacementProblem = errorStatus(state, error, "replace", query.replace);
    }
  }
}
