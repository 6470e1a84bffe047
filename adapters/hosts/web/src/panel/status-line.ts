// The status has a slot of fixed size, so that no message moves a button. One that does not fit is
// repeated in a note beside the panel, whose margin keeps the editor's text from under it.
import { element } from "./dom.js";

export class StatusLine {
  // With a direction of its own, "1 of 3" stays in order on a right-to-left page.
  readonly line = element("span", { class: "cm-skipfind-status", dir: "auto" });
  readonly note = element("div", {
    class: "cm-skipfind-note",
    dir: "auto",
    hidden: "",
    "aria-hidden": "true",
  });
  #frame = 0;

  constructor(
    private readonly panel: HTMLElement,
    private readonly isOnTop: boolean,
    private readonly grew: () => void,
  ) {
    this.note.style[isOnTop ? "top" : "bottom"] = "100%";
  }

  show(status: string): void {
    if (status === this.line.textContent) return;
    this.line.textContent = status;
    this.#frame ||= requestAnimationFrame(this.#fit.bind(this));
  }

  destroy(): void {
    cancelAnimationFrame(this.#frame);
  }

  #fit(): void {
    this.#frame = 0;
    const isCut = this.line.scrollWidth > this.line.clientWidth;
    if (!isCut && this.note.hidden) return;
    const before = this.note.offsetHeight;
    this.note.hidden = !isCut;
    this.note.textContent = isCut ? this.line.textContent : "";
    const height = this.note.offsetHeight;
    this.panel.style[this.isOnTop ? "marginBottom" : "marginTop"] = `${String(height)}px`;
    if (height > before) this.grew();
  }
}
