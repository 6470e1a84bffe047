// ProseMirror has no place for a panel, nor for styles. This puts both beside the editor.
import type { EditorView } from "prosemirror-view";
import { element } from "../panel/dom.js";
import { Panel } from "../panel/panel.js";
import type { Search } from "../panel/search.js";
import { styles } from "../panel/styles.js";

interface Rules {
  [selectorOrProperty: string]: string | number | Rules;
}

const frameStyles: Rules = {
  ".cm-skipfind-frame": {
    position: "sticky",
    top: 0,
    zIndex: 3,
    display: "flow-root",
    borderBottom: "1px solid #8886",
  },
  ".cm-skipfind-frame.cm-skipfind-light": { backgroundColor: "#f5f5f5", color: "black" },
  ".cm-skipfind-frame.cm-skipfind-dark": { backgroundColor: "#333338", color: "white" },
  ".cm-skipfind-revealed": { display: "block !important" },
  ".cm-skipfind-announced": { position: "fixed", top: "-10000px" },
};

function asCss(rules: Rules): string {
  const written = Object.entries(rules).map(([key, value]) =>
    typeof value === "object"
      ? `${key.replace(/&(light|dark)/g, ".cm-skipfind-$1")} { ${asCss(value)} }`
      : `${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}: ${String(value)};`,
  );
  return written.join("\n");
}

const styled = new WeakSet<DocumentOrShadowRoot>();

// A constructed sheet needs no leave from a page's content security policy.
export function addStyles(view: EditorView): void {
  const { root } = view;
  if (styled.has(root)) return;
  styled.add(root);
  const sheet = new (view.dom.ownerDocument.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(asCss({ ...styles, ...frameStyles }));
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Light text means a dark page. */
function schemeOf(view: EditorView): "cm-skipfind-light" | "cm-skipfind-dark" {
  const [red = 0, green = 0, blue = 0] = (
    getComputedStyle(view.dom).color.match(/[\d.]+/g) ?? []
  ).map(Number);
  return red + green + blue > 384 ? "cm-skipfind-dark" : "cm-skipfind-light";
}

export class Frame {
  readonly dom: HTMLElement;
  readonly #panel: Panel;
  readonly #listening = new AbortController();
  readonly #announced = element("div", { class: "cm-skipfind-announced", "aria-live": "polite" });

  constructor(
    private readonly view: EditorView,
    search: Search,
    moved: (isResized: boolean) => void,
  ) {
    addStyles(view);
    this.#panel = new Panel(search, () => false, true);
    this.dom = element("div", {}, this.#panel.dom, this.#announced);
    this.#followScheme();
    view.dom.before(this.dom);
    const page = view.dom.ownerDocument.defaultView ?? window;
    const options = { capture: true, passive: true, signal: this.#listening.signal };
    page.addEventListener("scroll", moved.bind(null, false), options);
    page.addEventListener("resize", moved.bind(null, true), options);
    page
      .matchMedia("(prefers-color-scheme: dark)")
      .addEventListener("change", this.#followScheme.bind(this), options);
  }

  #followScheme(): void {
    this.dom.className = `cm-skipfind-frame ${schemeOf(this.view)}`;
  }

  announce(words: string): void {
    this.#announced.replaceChildren(element("div", {}, words));
  }

  destroy(): void {
    this.#listening.abort();
    this.#panel.destroy();
    this.dom.remove();
  }
}
