// What one editor does while its panel is open. Commands and transactions only note what is wanted,
// and it is done a few milliseconds at a time.
import { Annotation, EditorSelection, type TransactionSpec } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { HeldText, NextOptions, Range } from "../index.js";
import { Folds } from "./folds.js";
import { type JobContext, refusal, replaceEvery, replaceSelected, selectEvery } from "./jobs.js";
import { loadLibrary } from "./library.js";
import { Search } from "./search.js";
import { searchConfig, searchState, selectedRanges } from "./state.js";
import { countStatus, type Status } from "./status.js";
import { budget, Scheduler, type Steps, until } from "./steps.js";

const sliceMs = 5;
// Kept in view above and below a match.
const contextLines = 3;

type Jump = "typed" | "next" | "previous" | "afterNewText";
type Job = "replace" | "replaceAll" | "selectAll";
export type Request = Jump | Job;

const jobs = { replace: replaceSelected, replaceAll: replaceEvery, selectAll: selectEvery };

function isOnAll(request: Request): boolean {
  return request === "replaceAll" || request === "selectAll";
}

const ours = Annotation.define<true>();

/** Whether a session made the update, and not the user. */
export function isOurs({ transactions }: ViewUpdate): boolean {
  return transactions.some((transaction) => transaction.annotation(ours));
}

export class Session {
  #search: Search | null = null;
  // They wait their turn, so that keys pressed ahead all count. `#running` is the first.
  #requests: Request[] = [];
  #running: Steps | null = null;
  // Said in place of the count: a job's progress or outcome, until the user moves on.
  #message: Status | null = null;
  // Typing searches from here.
  #origin: number;
  #replacedSingly = 0;
  #isDestroyed = false;
  #owesAnnouncement = false;
  readonly #folds = new Folds();
  readonly #scheduler = new Scheduler(() => {
    this.#work();
  });

  /** The last that the user made, and that were not empty. */
  userSelections: Range[];

  constructor(
    private readonly view: EditorView,
    private readonly show: (status: Status) => void,
  ) {
    this.#origin = view.state.selection.main.from;
    this.userSelections = selectedRanges(view.state);
    void this.#load();
  }

  request(request: Request): void {
    // A key pressed again out of impatience must not replace in the new text.
    if (request in jobs && this.#requests.some(isOnAll)) return;
    const problem = this.#search?.problemIn(this.view.state);
    if (request === "next" && problem?.offersSearchAnyway) {
      this.searchAnyway();
      return;
    }
    // A job that cannot run must not wait in the queue, where the next key would "cancel" it.
    if (problem) this.#owesAnnouncement = true;
    else this.#requests.push(request);
    this.#wake();
  }

  searchAnyway(): void {
    if (!this.#search) return;
    this.#search.noWorkLimit = true;
    this.#search.compile(this.view.state);
    this.request("typed");
  }

  say(message: Status): void {
    this.#message = message;
    this.#scheduler.request();
  }

  /** Returns whether there was a job on all matches, or a search with no limit, to cancel. */
  cancel(): boolean {
    const cancelled = { text: this.view.state.phrase("Cancelled") };
    if (this.#requests.some(isOnAll)) {
      this.say(cancelled);
    } else if (this.#search && isSearchingWithoutLimit(this.#search)) {
      this.#search.stop({ ...cancelled, offersSearchAnyway: true });
      this.#scheduler.request();
    } else {
      return false;
    }
    this.#drop(() => true);
    return true;
  }

  /** Call before closing, so that keys pressed just before still count. */
  windUp(): void {
    const mostSlices = 4;
    this.cancel();
    for (let slice = 0; slice < mostSlices && this.#requests.length > 0; slice++) this.#work();
  }

  update(update: ViewUpdate): void {
    const before = update.startState.field(searchState, false);
    const now = update.state.field(searchState);
    const survey = this.#search?.survey;
    if (update.docChanged) this.#followEdits(update);
    if (update.selectionSet) this.#followSelection(update);
    const isNewNeedle =
      now.query.search !== before?.query.search || now.query.options !== before.query.options;
    if (now.query.search !== before?.query.search || now.query.replace !== before.query.replace)
      this.#replacedSingly = 0;
    const isNewScope = now.scope !== before?.scope && !update.docChanged;
    if (isNewNeedle || isNewScope || now.query !== before.query) {
      this.#message = null;
      // A request was made for the needle, the replacement and the scope as they then were.
      if (this.#requests.some(isOnAll)) this.cancel();
      this.#drop((request) => isNewNeedle || request in jobs);
      this.#wake();
    }
    if (update.viewportChanged) survey?.outdate("highlights");
    if (update.geometryChanged) survey?.outdate("marks");
    if (update.docChanged || update.selectionSet || survey?.isDone === false) {
      this.#scheduler.request();
    }
  }

  scrolled(): void {
    if (!this.#search?.survey.dependsOnScrolling) return;
    this.#search.survey.outdate("highlights");
    this.#scheduler.request();
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#scheduler.stop();
    this.#interrupt();
    this.#search?.dispose();
    this.#search = null;
  }

  // Each use of the panel tries again to load a library that is missing.
  #wake(): void {
    if (this.#search) this.#scheduler.request();
    else void this.#load();
  }

  async #load(): Promise<void> {
    try {
      const library = await loadLibrary(this.view.state.facet(searchConfig).wasm);
      if (this.#isDestroyed || this.#search) return;
      this.#search = new Search(this.view, library);
      this.#scheduler.request();
    } catch (error) {
      if (this.#isDestroyed) return;
      this.#requests = [];
      const reason = error instanceof Error ? error.message : String(error);
      this.show({
        text: this.view.state.phrase("Search failed to start. $", reason),
        atFault: "search",
      });
    }
  }

  #followEdits({ changes }: ViewUpdate): void {
    this.#search?.mirror.follow(changes);
    this.#search?.survey.edited();
    this.#origin = changes.mapPos(this.#origin);
    this.userSelections = this.userSelections
      .map(({ from, to }) => ({ from: changes.mapPos(from, 1), to: changes.mapPos(to, -1) }))
      .filter(({ from, to }) => from < to);
    this.#message = null;
    this.#folds.keep();
    this.#interrupt();
  }

  #followSelection(update: ViewUpdate): void {
    const { state } = update;
    this.#search?.survey.outdate("current");
    if (isOurs(update)) return;
    if (this.#search) this.#search.survey.current = null;
    this.#origin = state.selection.main.from;
    const selected = selectedRanges(state);
    if (selected.length > 0) this.userSelections = selected;
    if (!this.#requests.some(isOnAll)) this.#message = null;
    this.#folds.keep();
    // The user has moved on, and must not be pulled back by a search that was slow to finish.
    this.#drop((request) => !isOnAll(request));
  }

  // The request that is running will be begun again. One that is making its transaction has left
  // the queue by then, and is not running.
  #interrupt(): void {
    this.#running?.return();
    this.#running = null;
  }

  #drop(isDropped: (request: Request) => boolean): void {
    if (this.#requests[0] && isDropped(this.#requests[0])) this.#interrupt();
    this.#requests = this.#requests.filter((request) => !isDropped(request));
  }

  #work(): void {
    const search = this.#search;
    if (!search) return;
    let hasMore = true;
    try {
      const deadline = performance.now() + sliceMs;
      while (hasMore && performance.now() < deadline) hasMore = this.#step(search);
    } catch (error) {
      this.#drop(() => true);
      this.#message = null;
      // If even a search for nothing fails, there is no memory for the mirror.
      hasMore = search.hasPattern;
      search.fail(this.view.state, error);
    }
    // A transaction runs the application's code, which may have closed the panel.
    if (this.#isDestroyed) return;
    search.survey.draw();
    this.#report(search);
    if (hasMore) this.#scheduler.request();
  }

  // Returns whether there is more to do.
  #step(search: Search): boolean {
    const text = search.catchUp(this.view.state);
    if (!text) return true;
    const request = this.#requests[0];
    if (request) {
      this.#running ??= this.#run(request, search, text);
      if (this.#running.next().done) return !this.#isDestroyed;
    }
    search.survey.step(text, request !== undefined, search.mayBeRefused);
    return request !== undefined || !search.survey.isDone;
  }

  *#run(request: Request, search: Search, text: HeldText): Steps {
    if (search.problem) {
      this.#owesAnnouncement = true;
      // A regex is often wrong while it is half typed, and the view should not jump back and forth.
      this.#finish();
    } else if (request === "replace" || request === "replaceAll" || request === "selectAll") {
      yield* this.#runJob(request, search, text);
    } else {
      yield* this.#jump(request, search, text);
    }
  }

  #finish(): void {
    this.#requests.shift();
    this.#running = null;
  }

  #dispatch(spec: TransactionSpec): void {
    this.view.dispatch(spec, { annotations: ours.of(true) });
  }

  #startOf(jump: Jump): [number, NextOptions] {
    const { from, to, empty } = this.view.state.selection.main;
    // From a match, one unit on is enough, and does not pass a match that overlaps it.
    const inward = empty ? 0 : 1;
    switch (jump) {
      case "typed":
        return [this.#origin, {}];
      case "next":
        return [from + inward, { skipEmpty: empty }];
      case "previous":
        return [to - inward, { skipEmpty: empty, backward: true }];
      case "afterNewText":
        return [to, { skipEmpty: true, anyOccurrence: true }];
    }
  }

  *#jump(jump: Jump, search: Search, text: HeldText): Steps {
    const [from, how] = this.#startOf(jump);
    const hit = yield* until(() =>
      search.finder.next(text, from, { ...how, wrap: true, ...budget }),
    );
    this.#finish();
    this.#message = null;
    this.#owesAnnouncement = search.hasPattern;
    if (!hit && jump !== "typed") return;
    const target = hit ?? { from, to: from };
    if (jump !== "typed") {
      this.#origin = target.from;
      this.#folds.keep();
    }
    search.survey.current = hit;
    const xMargin = this.view.scrollDOM.clientWidth / 8;
    const yMargin = Math.min(
      contextLines * this.view.defaultLineHeight,
      this.view.scrollDOM.clientHeight / 3,
    );
    this.#dispatch({
      selection: { anchor: target.from, head: target.to },
      effects: [
        ...this.#folds.reveal(this.view.state, target),
        EditorView.scrollIntoView(EditorSelection.range(target.to, target.from), {
          xMargin,
          yMargin,
        }),
      ],
      userEvent: "select.search",
    });
  }

  *#runJob(job: Job, search: Search, text: HeldText): Steps {
    const { view } = this;
    const replaces = job !== "selectAll";
    const { query, scope } = view.state.field(searchState);
    const { library, noWorkLimit } = search;
    const context: JobContext = {
      view,
      library,
      text,
      query,
      scope,
      noWorkLimit,
      replacedSingly: this.#replacedSingly,
      show: this.say.bind(this),
    };
    const isReadOnly = (): boolean => replaces && view.state.readOnly;
    const canRun = search.hasPattern && !(replaces && search.replacementProblem) && !isReadOnly();
    let outcome = canRun ? yield* jobs[job](context) : {};
    this.#finish();
    const before = view.state.doc;
    // It may have become so while the matches were collected.
    if (isReadOnly()) {
      outcome = refusal(view.state, "The document is read-only");
    } else if (outcome.transaction) {
      this.#dispatch(outcome.transaction);
      // The application's filters can turn a change down.
      if (replaces && view.state.doc === before)
        outcome = refusal(view.state, "Nothing was replaced");
      if (!replaces) view.focus();
    }
    this.#origin = view.state.selection.main.from;
    this.#message = outcome.status ?? null;
    this.#owesAnnouncement = true;
    // Where no match was selected, the first press only shows what the second would replace.
    if (job === "replace" && canRun && !outcome.status) {
      if (outcome.transaction) this.#replacedSingly++;
      this.#requests.unshift(outcome.transaction ? "afterNewText" : "typed");
    }
  }

  #status(search: Search): Status {
    const { state } = this.view;
    const { count, current } = search.survey;
    const said = this.#message ?? search.problem;
    if (said || !search.hasPattern) return said ?? { text: "" };
    if (isSearchingWithoutLimit(search)) {
      const passed = Math.max(1 - count.unitsLeft / (state.doc.length + 1), 0);
      return { text: state.phrase("Searching… $%. Escape stops", Math.floor(100 * passed)) };
    }
    const status = countStatus(state, count, current);
    const problem = state.field(searchState).rows === "replace" ? search.replacementProblem : null;
    return problem ? { ...problem, text: `${status.text}. ${problem.text}` } : status;
  }

  #report(search: Search): void {
    const status = this.#status(search);
    this.show(status);
    if (!this.#owesAnnouncement || this.#requests.length > 0 || !search.survey.isDone) return;
    this.#owesAnnouncement = false;
    const { state } = this.view;
    const { current } = search.survey;
    let words = `${status.text}.`;
    if (current) {
      const context = 30;
      const line = state.doc.lineAt(current.from);
      const start = Math.max(line.from, current.from - context);
      const excerpt = state.sliceDoc(start, Math.min(line.to, current.from + 2 * context));
      words += ` ${excerpt} ${state.phrase("on line")} ${String(line.number)}.`;
    }
    this.view.dispatch({ effects: EditorView.announce.of(words) });
  }
}

function isSearchingWithoutLimit(search: Search): boolean {
  return search.noWorkLimit && search.hasPattern && !search.survey.count.done;
}
