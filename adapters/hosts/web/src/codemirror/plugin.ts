// What one editor keeps for its searches: a session while the panel is open, and the history
// always.
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { History } from "./history.js";
import { isOurs, Session } from "./session.js";
import { searchPanelOpen } from "./state.js";
import type { FieldName, Status } from "./status.js";

export interface Form {
  readonly dom: HTMLElement;
  /** Also selects the field's text. */
  focus(field: FieldName): void;
  showStatus(status: Status): void;
}

export class Searcher implements PluginValue {
  session: Session | null = null;
  readonly history = { search: new History(), replace: new History() };
  /** Whether a search made the selection, and not the user. */
  isSelectionOurs = false;
  /** The panel sets this while it is there. */
  panel: Form | null = null;

  constructor(private readonly view: EditorView) {
    this.#followPanel();
  }

  update(update: ViewUpdate): void {
    if (update.selectionSet) this.isSelectionOurs = isOurs(update);
    this.session?.update(update);
    this.#followPanel();
  }

  destroy(): void {
    this.session?.destroy();
    this.session = null;
  }

  #followPanel(): void {
    if (!searchPanelOpen(this.view.state)) this.destroy();
    else this.session ??= new Session(this.view, (status) => this.panel?.showStatus(status));
  }
}

export const searcher = ViewPlugin.fromClass(Searcher, {
  eventObservers: {
    scroll() {
      this.session?.scrolled();
    },
  },
});
