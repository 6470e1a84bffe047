// Find and replace for one editor: what its keys, commands and widgets call. It keeps the query on
// the JavaScript side too, so that the fields can be used while the library is still loading.
import type { Bar } from "../bar.js";
import type {
  BarState,
  Command,
  DocumentFacts,
  Effect,
  FieldName,
  Place,
  Row,
} from "../bar-types.js";
import type { Skipfind } from "../index.js";
import { Driver, type Listener } from "./driver.js";
import type { Editor, Rows } from "./editor.js";
import { isKeptForBar, keyOf, rowsOpenedBy } from "./keys.js";
import { type SearchQuery, tellOptions, unknownOption, withOptionsOf } from "./query.js";

/** What the widgets show, apart from the fields. */
export interface Display {
  /** Null until the library has loaded. */
  state: BarState | null;
  status: string;
  atFault: FieldName | null;
}

export interface Form {
  readonly dom: HTMLElement;
  /** Also selects a field's text. */
  focus(place: Place): void;
  refresh(): void;
}

export class Search implements Listener {
  /** The panel sets this while it is there. */
  form: Form | null = null;
  /** The part of the list that is on the screen. */
  listed: readonly Row[] = [];
  readonly driver: Driver;
  #owesAnnouncement = false;
  #isAnswering = false;
  #lastKey: KeyboardEvent | null = null;
  #holding: AbortController | null = null;
  #hasFailedToCopy = false;

  constructor(
    readonly editor: Editor,
    public query: SearchQuery,
    public rows: Rows,
    load: () => Promise<Skipfind> | Skipfind,
  ) {
    this.driver = new Driver(editor, this, load);
    if (rows !== "none") this.driver.start();
  }

  /** For whatever the user does. It loads the library if need be, and shows the answer. */
  act(action: (bar: Bar) => void): void {
    this.driver.start();
    this.driver.use(action);
    this.#acted();
  }

  open(rows: Rows): void {
    this.act((bar) => {
      bar.press(rows === "replace" ? "findAndReplace" : "find");
    });
    if (!this.driver.bar) this.#showWhileLoading(rows);
  }

  openList(): void {
    if (!this.isOpen()) this.open("find");
    this.act((bar) => {
      if (!bar.state.hasList) bar.press("toggleList");
    });
  }

  close(): void {
    this.driver.use((bar) => {
      bar.run("close");
    });
    if (this.driver.bar) this.#acted();
    else this.#showWhileLoading("none");
  }

  /** For the application's own keys and scripts. */
  run(command: Command): void {
    if (this.query.search === "" && this.rows === "none") {
      this.open(command.startsWith("replace") ? "replace" : "find");
    } else if (!unknownOption(this.query.options)) {
      this.act((bar) => {
        bar.run(command);
      });
    }
  }

  /** Returns whether the key was ours. */
  key(event: KeyboardEvent, focus: Place): boolean {
    const { driver } = this;
    const key = keyOf(event);
    if (!key) return false;
    if (key.name === "Enter" && unknownOption(this.query.options)) return focus !== "editor";
    if (driver.bar) {
      this.#lastKey = event;
      const isTaken = driver.bar.key(focus, key);
      if (isTaken) this.#acted();
      return isTaken;
    }
    if (!isKeptForBar(key, focus, this.isOpen())) return false;
    const rows = key.name === "Escape" ? "none" : rowsOpenedBy(key);
    if (driver.failure && rows) {
      // Where the library cannot load, the key is left to whatever else can search, be it the browser.
      this.close();
      if (rows !== "none") driver.start();
      return rows === "none";
    }
    // A bar that failed to load never took the word at the caret.
    if (driver.failure && this.query.search === "" && this.isOpen()) this.open(this.rows);
    this.act((bar) => bar.key(focus, key));
    if (rows && !this.driver.bar) this.#showWhileLoading(rows);
    return true;
  }

  type(field: FieldName, text: string): void {
    this.driver.start();
    this.query = { ...this.query, [field]: text };
    this.act((bar) => {
      bar.setText(field, text, false);
    });
  }

  /** The application has changed it. */
  setQuery(query: SearchQuery): void {
    const before = this.query;
    this.query = query;
    this.#tellQuery(before);
    this.form?.refresh();
  }

  selectionChanged(): void {
    if (!this.driver.isStarted) return;
    const { ranges, main } = this.editor.selections();
    this.driver.use((bar) => {
      bar.selected(ranges, main);
    });
  }

  get display(): Display {
    const { editor, driver } = this;
    const state = driver.bar?.state ?? null;
    const atFault = state?.atFault ?? null;
    const unknown = unknownOption(this.query.options);
    if (driver.failure && !driver.isStarted) {
      const status = editor.phrase("Search failed to start. $", driver.failure.message);
      return { state, atFault: "search", status };
    }
    if (unknown)
      return { state, atFault: "search", status: `There is no option named ${unknown}.` };
    if (!state) return { state, atFault, status: editor.phrase("Loading…") };
    if (this.#hasFailedToCopy)
      return { state, atFault, status: editor.phrase("The browser refused to copy") };
    // An insert may be a whole sentence, such as the library's on a mistake.
    const [first = "", ...others] = state.messages.map(({ phrase, inserts }) =>
      editor.phrase(phrase, ...inserts.map((insert) => editor.phrase(insert))),
    );
    const status = others.reduce((all, next) => `${all.replace(/\.$/, "")}. ${next}`, first);
    return { state, atFault, status };
  }

  introduce(): void {
    const { rows } = this;
    this.#tellQuery(null);
    this.selectionChanged();
    if (rows === "none") return;
    this.driver.use((bar) => {
      bar.open(rows === "replace");
    });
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

  show(effect: Effect): void {
    const { bar } = this.driver;
    if (!bar) return;
    if (effect.kind === "showText") {
      this.query = { ...this.query, [effect.field]: effect.text };
    } else if (effect.kind === "showOptions") {
      const options = withOptionsOf(bar, this.query.options);
      if (options !== this.query.options) this.query = { ...this.query, options };
    } else if (effect.kind === "showPanels") {
      const { isOpen, hasReplaceRow } = bar.state;
      this.#showRows(!isOpen ? "none" : hasReplaceRow ? "replace" : "find");
    } else if (effect.kind === "showRows") {
      this.listed = effect.rows;
    } else if (effect.kind === "focus") {
      // If it comes late, as after loading, the user may have gone on to another field and be typing.
      if (!this.#isAnswering && this.#hasFocus && effect.place !== "list") return;
      this.#store();
      if (effect.place === "editor") this.editor.focus();
      else this.form?.focus(effect.place);
    } else if (effect.kind === "copy") {
      void this.#copy(effect.text);
    } else if (effect.kind === "undoOrRedo" && this.#lastKey) {
      this.editor.press(this.#lastKey);
    }
  }

  holdEdits(isHeld: boolean): void {
    this.#holding?.abort();
    this.#holding = isHeld ? new AbortController() : null;
    if (!this.#holding) return;
    const hold = (event: Event): void => {
      event.stopImmediatePropagation();
      // The browser keeps its own keys. One that would type is stopped at "beforeinput".
      if (!(event instanceof KeyboardEvent) || this.key(event, "editor")) event.preventDefault();
    };
    const options = { capture: true, signal: this.#holding.signal };
    for (const type of ["keydown", "keypress", "beforeinput", "paste", "cut", "drop"])
      this.editor.content.addEventListener(type, hold, options);
  }

  progressed(isAtRest: boolean): void {
    this.#store();
    if (!isAtRest || !this.#owesAnnouncement) return;
    this.#owesAnnouncement = false;
    const { status } = this.display;
    if (status !== "" && this.isOpen()) this.editor.announce(status);
  }

  get #hasFocus(): boolean {
    return this.form?.dom.matches(":focus-within") ?? false;
  }

  #showRows(rows: Rows): void {
    if (rows === "none" && this.#hasFocus) this.editor.focus();
    this.rows = rows;
  }

  #showWhileLoading(rows: Rows): void {
    this.#showRows(rows);
    this.#store();
    this.form?.focus("search");
  }

  #tellQuery(before: SearchQuery | null): void {
    const { query } = this;
    this.driver.use((bar) => {
      for (const field of ["search", "replace"] as const) {
        if (query[field] !== before?.[field]) bar.setText(field, query[field], true);
      }
      tellOptions(bar, query.options, before?.options);
    });
  }

  async #copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      this.#hasFailedToCopy = this.#owesAnnouncement = true;
      this.driver.wake();
    }
  }

  #acted(): void {
    this.#owesAnnouncement = true;
    this.#hasFailedToCopy = false;
    this.#isAnswering = true;
    this.driver.takeEffects();
    this.#isAnswering = false;
    this.driver.wake();
    this.#store();
  }

  #store(): void {
    this.editor.store(this.query, this.rows);
    this.form?.refresh();
  }
}
