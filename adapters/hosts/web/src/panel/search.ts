// Find and replace for one editor: what its keys, commands and widgets call. It keeps the query on
// the JavaScript side too, so that the panel can be used while the library is still loading.
import type {
  BarEffect,
  BarEvent,
  BarState,
  DocumentFacts,
  Edit,
  EditCause,
  FieldName,
} from "../bar.js";
import type { Skipfind } from "../index.js";
import { Driver, type Listener } from "./driver.js";
import type { Editor, Rows } from "./editor.js";
import { bitOf, bitsOf, type SearchQuery, unknownOption, withBits } from "./query.js";

const excerptUnits = 4096;
const longestNeedleTaken = 2000;
const fields = ["search", "replace"] as const;

export type Command = "next" | "previous" | "replace" | "replaceAll" | "selectAll" | "searchAnyway";

/** What the widgets show, apart from the fields. */
export interface Display extends Omit<BarState, "messages" | "isBusy"> {
  status: string;
}

export interface Form {
  readonly dom: HTMLElement;
  /** Also selects the field's text. */
  focus(field: FieldName): void;
  refresh(): void;
}

export class Search implements Listener {
  /** The panel sets this while it is there. */
  form: Form | null = null;
  readonly driver: Driver;
  // What the bar has as its needle, while the field shows a guess at what it will take.
  #needleBeforeGuess: string | null = null;
  #owesAnnouncement = false;

  constructor(
    readonly editor: Editor,
    public query: SearchQuery,
    public rows: Rows,
    load: () => Promise<Skipfind> | Skipfind,
  ) {
    this.driver = new Driver(editor, this, load);
    if (rows !== "none") this.driver.start();
  }

  open(rows: Rows): void {
    this.driver.start();
    this.#takeSelection();
    this.showRows(rows);
    this.form?.focus("search");
  }

  showRows(rows: Rows): void {
    if (rows === "none" && this.form?.dom.matches(":focus-within")) this.editor.focus();
    this.rows = rows;
    this.#sendRows();
    this.#acted();
  }

  /** For Escape. Returns whether it had anything to stop or close. */
  cancelOrClose(): boolean {
    let hasCancelled = false as boolean;
    if (this.driver.bar) this.driver.use((bar) => (hasCancelled = bar.send({ kind: "cancel" })));
    this.#owesAnnouncement = true;
    if (hasCancelled || this.rows === "none") return hasCancelled;
    this.showRows("none");
    return true;
  }

  run(kind: Command, isFromCode = false): void {
    if (this.query.search === "" && this.rows === "none") {
      this.open(kind.startsWith("replace") ? "replace" : "find");
    } else if (!unknownOption(this.query.options)) {
      // If the library failed to load, it never took the word at the caret.
      if (this.query.search === "" && !this.driver.isStarted) this.open(this.rows);
      this.#sendForUser({ kind, isFromCode });
    }
  }

  type(field: FieldName, text: string): void {
    this.driver.start();
    if (field === "search") this.#needleBeforeGuess = null;
    this.query = { ...this.query, [field]: text };
    this.#sendForUser({ kind: "setText", field, text });
  }

  recall(field: FieldName, kind: "older" | "newer"): void {
    this.#sendForUser({ kind, field });
  }

  toggle(bit: number): void {
    if ((this.display.optionsInUse & bit) === 0) return;
    this.driver.start();
    this.driver.use((bar) => bar.send({ kind: "setOptions", value: bar.state.optionsOn ^ bit }));
    this.query = {
      ...this.query,
      options: withBits(this.query.options, bitsOf(this.query.options) ^ bit),
    };
    this.#acted();
  }

  /** The application has changed it. */
  setQuery(query: SearchQuery): void {
    const before = this.query;
    this.query = query;
    if (query.search !== before.search) this.#needleBeforeGuess = null;
    this.#sendQuery(before);
    this.form?.refresh();
  }

  edited(edits: readonly Edit[], cause: EditCause): void {
    this.driver.edited(edits, cause);
  }

  selectionChanged(): void {
    if (!this.driver.isStarted) return;
    const { ranges, main } = this.editor.selections();
    this.driver.send({ kind: "selected", ranges, value: main });
  }

  get display(): Display {
    const { bar, failure } = this.driver;
    const { editor } = this;
    const state = bar?.state ?? {
      atFault: null,
      offersSearchAnyway: false,
      undoesInDocument: false,
      optionsOn: bitsOf(this.query.options),
      optionsInUse: -1,
      messages: [{ phrase: "Loading…", inserts: [] }],
    };
    const unknown = unknownOption(this.query.options);
    if (failure && !this.driver.isStarted)
      return {
        ...state,
        atFault: "search",
        status: editor.phrase("Search failed to start. $", failure.message),
      };
    if (unknown)
      return { ...state, atFault: "search", status: `There is no option named ${unknown}.` };
    // An insert may be a whole sentence, such as the library's on a mistake.
    const sentences = state.messages.map(({ phrase, inserts }) =>
      editor.phrase(phrase, ...inserts.map((insert) => editor.phrase(insert))),
    );
    return {
      ...state,
      status: sentences.reduce(
        (all, next) => `${all.replace(/\.$/, "")}. ${next}`,
        sentences.shift() ?? "",
      ),
    };
  }

  introduce(): void {
    this.#needleBeforeGuess = null;
    this.#sendQuery(null);
    this.selectionChanged();
    this.#sendRows();
  }

  isOpen(): boolean {
    return this.rows !== "none";
  }

  facts(): DocumentFacts {
    const facts = this.editor.facts();
    return {
      ...facts,
      wordCharacters: facts.wordCharacters + (this.query.options.wordCharacters ?? ""),
    };
  }

  show({ kind, field, text }: BarEffect): void {
    if (kind === "showText") {
      if (field === "search") this.#needleBeforeGuess = null;
      this.query = { ...this.query, [field]: text };
    } else if (kind === "showOptions" && this.driver.bar) {
      const options = withBits(this.query.options, this.driver.bar.state.optionsOn);
      if (options !== this.query.options) this.query = { ...this.query, options };
    }
  }

  progressed(isAtRest: boolean): void {
    if (this.driver.bar && this.#needleBeforeGuess !== null) {
      this.query = { ...this.query, search: this.#needleBeforeGuess };
      this.#needleBeforeGuess = null;
    }
    this.#store();
    if (!isAtRest || !this.#owesAnnouncement) return;
    this.#owesAnnouncement = false;
    const { status } = this.display;
    if (status !== "" && this.isOpen()) this.editor.announce(status);
  }

  #sendRows(): void {
    this.driver.send({ kind: this.isOpen() ? "open" : "close", value: +(this.rows === "replace") });
  }

  #sendQuery(before: SearchQuery | null): void {
    const bits = bitsOf(this.query.options);
    for (const field of fields) {
      const text = this.query[field];
      if (text !== before?.[field])
        this.driver.send({ kind: "setText", field, text, isFromCode: true });
    }
    if (before?.options === this.query.options) return;
    this.driver.use((bar) => {
      const value = bits | (bar.state.optionsOn & bitOf("inSelection"));
      bar.send({ kind: "setOptions", value, isFromCode: true });
    });
  }

  #sendForUser(event: BarEvent): void {
    this.driver.start();
    this.driver.send(event);
    this.#acted();
  }

  #takeSelection(): void {
    const text = this.editor.text();
    const { ranges, main } = this.editor.selections();
    const { from, to } = ranges[main] ?? { from: 0, to: 0 };
    const start = Math.max(from - excerptUnits, 0);
    const excerpt = text.sliceString(start, Math.min(from + excerptUnits, text.length));
    this.driver.send({ kind: "takeSelection", text: excerpt, value: start });
    const selected = excerpt.slice(from - start, to - start);
    if (this.driver.bar || from === to || to - from > longestNeedleTaken || selected.includes("\n"))
      return;
    this.#needleBeforeGuess ??= this.query.search;
    this.query = { ...this.query, search: selected };
  }

  #acted(): void {
    this.#owesAnnouncement = true;
    this.driver.takeEffects();
    this.#store();
  }

  #store(): void {
    this.editor.store(this.query, this.rows);
    this.form?.refresh();
  }
}
