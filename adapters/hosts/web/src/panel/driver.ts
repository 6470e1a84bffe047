// Runs the library's bar for one editor: loads it when it is first needed, gives it time between
// keys, and has the editor carry out its effects. No rule of finding or replacing is here.
import type { Bar, BarEffect, BarEvent, DocumentFacts, Edit, EditCause } from "../bar.js";
import type { Skipfind } from "../index.js";
import { type Editor, type LayerName, layerNames, type Mark, type Replacement } from "./editor.js";
import { Mirror } from "./mirror.js";
import { Scheduler } from "./scheduler.js";

const sliceMs = 5;
const turnMs = 2;

export interface Listener {
  /** Tell a new bar all that it must know. */
  introduce(): void;
  isOpen(): boolean;
  facts(): DocumentFacts;
  /** For the effects on the panel's own widgets. */
  show(effect: BarEffect): void;
  /** It has loaded or failed to, or has done a slice of work. */
  progressed(isAtRest: boolean): void;
}

export class Driver {
  bar: Bar | null = null;
  /** Why there is no bar, or it has stopped. */
  failure: Error | null = null;
  #mirror: Mirror | null = null;
  // What is to be done once the library has loaded; null unless it is loading.
  #waiting: ((bar: Bar) => void)[] | null = null;
  #preparing: Generator<void, Replacement> | null = null;
  #isTaking = false;
  #scheduler: Scheduler | null = null;
  #isDestroyed = false;
  readonly #layers = new Map<LayerName, Mark[]>();

  constructor(
    private readonly editor: Editor,
    private readonly listener: Listener,
    private readonly load: () => Promise<Skipfind> | Skipfind,
  ) {}

  /** Until then, events are not wanted. */
  get isStarted(): boolean {
    return this.bar !== null || this.#waiting !== null;
  }

  /** Each call tries again to load a library that is missing. */
  start(): void {
    if (this.isStarted) return;
    this.#waiting = [];
    this.listener.introduce();
    const library = this.load();
    if (library instanceof Promise) {
      library.then(this.#begin.bind(this), this.#fail.bind(this));
    } else {
      this.#begin(library);
    }
  }

  use(action: (bar: Bar) => void): void {
    this.#waiting?.push(action);
    if (!this.bar) return;
    this.startPreparingAgain();
    action(this.bar);
    this.wake();
  }

  /** A replacement that is half prepared may not fit what has happened since. */
  startPreparingAgain(): void {
    if (this.#preparing) this.bar?.send({ kind: "again" });
    this.#preparing = null;
  }

  send(event: BarEvent): void {
    this.use((bar) => bar.send(event));
  }

  edited(edits: readonly Edit[], cause: EditCause): void {
    this.#mirror?.follow(edits, this.editor.text());
    this.#layers.clear();
    this.send({ kind: "edited", edits, cause });
  }

  wake(): void {
    this.#scheduler?.request();
  }

  /** So that a key's answer shows in the panel before the next key comes. */
  takeEffects(): void {
    if (this.#isTaking) return;
    this.#isTaking = true;
    try {
      // A transaction runs the application's code, which may destroy the editor.
      for (let effect; !this.#preparing && (effect = this.bar?.take());) this.#carryOut(effect);
    } finally {
      this.#isTaking = false;
    }
  }

  destroy(): void {
    this.#isDestroyed = true;
    this.#stop();
  }

  #begin(library: Skipfind): void {
    if (this.#isDestroyed) return;
    const waiting = this.#waiting ?? [];
    this.#waiting = this.failure = null;
    this.bar = library.bar();
    this.#mirror = new Mirror(library);
    this.#scheduler = new Scheduler(this.#work.bind(this));
    this.bar.setDocument(this.listener.facts());
    for (const action of waiting) this.use(action);
  }

  #stop(): void {
    this.#scheduler?.stop();
    for (const held of [this.bar, this.#mirror]) held?.dispose();
    this.bar = this.#mirror = this.#scheduler = this.#waiting = this.#preparing = null;
  }

  #fail(error: unknown): void {
    this.#stop();
    this.failure = error instanceof Error ? error : new Error(String(error));
    if (!this.#isDestroyed) this.listener.progressed(true);
  }

  #work(): void {
    let hasMore = true;
    try {
      this.bar?.setDocument(this.listener.facts());
      if (this.listener.isOpen()) this.bar?.send({ kind: "viewed", ranges: this.editor.views() });
      for (const deadline = performance.now() + sliceMs; hasMore && performance.now() < deadline;)
        hasMore = this.#takeTurn();
    } catch (error) {
      this.#fail(error);
      return;
    }
    if (this.#isDestroyed) return;
    if (this.#layers.size > 0) {
      const layers = new Map(this.#layers);
      this.#layers.clear();
      this.editor.draw(layers);
    }
    if (hasMore) this.wake();
    else if (!this.listener.isOpen()) this.#mirror?.dispose();
    this.listener.progressed(!hasMore);
  }

  // Returns whether there is more to do.
  #takeTurn(): boolean {
    const [bar, mirror] = [this.bar, this.#mirror];
    if (!bar || !mirror) return false;
    if (this.#preparing) {
      const step = this.#preparing.next();
      if (step.done) this.#replace(bar, step.value);
      return true;
    }
    // A closed bar needs no copy of the text, unless a command is waiting.
    const isIdle = !this.listener.isOpen() && !bar.state.isBusy;
    const text = isIdle ? null : mirror.catchUp(this.editor.text());
    if (!text && !isIdle && !mirror.isCopying) return true;
    const hasMore = bar.work(text, turnMs);
    this.takeEffects();
    return hasMore;
  }

  #replace(bar: Bar, replacement: Replacement): void {
    this.#preparing = null;
    if (this.editor.facts().isReadOnly) {
      bar.send({ kind: "again" });
      bar.setDocument(this.listener.facts());
      return;
    }
    bar.send({ kind: "left", ranges: replacement.left, text: replacement.reason });
    this.#isTaking = true;
    try {
      if (replacement.make?.() === false) this.bar?.send({ kind: "refused" });
    } finally {
      this.#isTaking = false;
    }
  }

  #carryOut(effect: BarEffect): void {
    const { editor } = this;
    const { kind, value, ranges, tags } = effect;
    if (kind === "draw") {
      const marks = ranges.map((range, index) => ({ ...range, term: tags[index] }));
      const layer = layerNames[value];
      if (layer) this.#layers.set(layer, marks);
    } else if (kind === "select" && ranges[0]) {
      editor.select(ranges[0], value === 1);
    } else if (kind === "selectRanges") {
      editor.selectAll(ranges);
    } else if (kind === "apply") {
      this.#preparing = editor.prepare(effect.changes, value === 1);
    } else if (kind === "askSyntax" && editor.syntaxFrom) {
      const { until, ...stretches } = editor.syntaxFrom(value);
      this.bar?.send({ kind: "syntax", value: until, ...stretches });
    } else if (kind === "askLandmarks") {
      this.bar?.send({ kind: "landmarks", ranges: joinedInOrder(editor.landmarks?.() ?? []) });
    } else {
      this.listener.show(effect);
    }
  }
}

function joinedInOrder(ranges: Mark[]): Mark[] {
  const joined: Mark[] = [];
  for (const { from, to } of ranges.sort((one, other) => one.from - other.from)) {
    const last = joined.at(-1);
    if (last && from < last.to) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}
