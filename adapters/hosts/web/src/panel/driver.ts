// Runs the library's bar for one editor: loads it when it is first needed, gives it time between
// keys, and has the editor carry out its effects. No rule of finding or replacing is here.
import type { Bar } from "../bar.js";
import type {
  DocumentFacts,
  Edit,
  EditCause,
  Effect,
  LayerName,
  Mark,
  Move,
} from "../bar-types.js";
import type { Skipfind } from "../index.js";
import type { Editor, PlainText, Replacing } from "./editor.js";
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
  show(effect: Effect): void;
  /** While this holds, keep the user from editing. */
  holdEdits(isHeld: boolean): void;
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
  #replacing: Replacing | null = null;
  // Takes the next step of an effect that needs several, and gives any answer after the last.
  #goOn: (() => void) | null = null;
  #isCarryingOut = false;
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
      const catchUp = (loaded: Skipfind): void => {
        this.#begin(loaded);
        // Now, or they would pass for the answer to the next key.
        this.takeEffects();
      };
      library.then(catchUp).catch(this.#fail.bind(this));
    } else {
      this.#begin(library);
    }
  }

  /** At once, or when the library has loaded. */
  use(action: (bar: Bar) => void): void {
    this.#waiting?.push(action);
    if (!this.bar) return;
    action(this.bar);
    this.wake();
  }

  /** `moves`, if there are any, say what the edits amount to. */
  edited(
    edits: readonly Edit[],
    text: PlainText,
    cause: EditCause,
    moves: readonly Move[] = [],
  ): void {
    this.documentChanged();
    if (edits.length === 0) return;
    this.#mirror?.follow(edits, text);
    this.#layers.clear();
    this.use((bar) => {
      if (moves.length === 0) bar.edited(edits, cause);
      for (const move of moves) bar.moved(move);
    });
  }

  reloaded(): void {
    this.documentChanged();
    this.#mirror?.dispose();
    this.#layers.clear();
    this.use((bar) => {
      bar.reloaded();
    });
  }

  /** What has been gathered for a replace fits only the document that it was gathered in. */
  documentChanged(): void {
    if (!this.#replacing || this.#isCarryingOut) return;
    this.#endReplacing();
    this.bar?.again();
    this.wake();
  }

  wake(): void {
    this.#scheduler?.request();
  }

  /** So that a key's answer shows in the panel before the next key comes. */
  takeEffects(): void {
    this.#carryOutAlone(() => {
      // A transaction runs the application's code, which may destroy the editor.
      for (let effect; !this.#goOn && (effect = this.bar?.take());) this.#carryOut(effect);
    });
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
    this.#endReplacing();
    this.#scheduler?.stop();
    for (const held of [this.bar, this.#mirror]) held?.dispose();
    this.bar = this.#mirror = this.#scheduler = this.#waiting = null;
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
    // Measuring runs the application's code, so it comes before the bar is looked at.
    const views = this.listener.isOpen() && !this.#replacing ? this.editor.views() : null;
    const [bar, mirror] = [this.bar, this.#mirror];
    if (!bar || !mirror) return false;
    if (this.#goOn) {
      this.#carryOutAlone(this.#goOn);
      this.takeEffects();
      return true;
    }
    if (views) bar.viewed(views);
    // A closed bar needs no copy of the text, unless a command is waiting.
    const needsText = this.listener.isOpen() || bar.state.isBusy;
    const text = needsText ? mirror.catchUp(this.editor.text()) : null;
    const hasMore = bar.work(text, turnMs);
    this.takeEffects();
    return hasMore || (needsText && !text) || this.#replacing !== null;
  }

  // The editor's transactions run the application's code, which may call a command of ours.
  #carryOutAlone(action: () => void): void {
    if (this.#isCarryingOut) return;
    this.#isCarryingOut = true;
    try {
      action();
    } finally {
      this.#isCarryingOut = false;
    }
  }

  #inSteps<Result>(steps: Iterator<void, Result>, answer?: (result: Result) => void): void {
    this.#goOn = (): void => {
      const step = steps.next();
      if (!step.done) return;
      this.#goOn = null;
      answer?.(step.value);
    };
    this.wake();
  }

  #endReplacing(): void {
    this.#replacing = this.#goOn = null;
    this.listener.holdEdits(false);
  }

  #carryOut(effect: Effect): void {
    const { editor } = this;
    const done = (): void => {
      this.use((bar) => {
        bar.done();
      });
    };
    switch (effect.kind) {
      case "draw":
        this.#layers.set(effect.layer, effect.marks);
        break;
      case "select":
        editor.select(effect.range, effect.supersedes);
        done();
        break;
      case "selectRanges":
        editor.selectAll(effect.ranges);
        done();
        break;
      case "beginChanges":
        this.#replacing = editor.beginReplacing(effect.isOnAll);
        this.listener.holdEdits(effect.isOnAll);
        break;
      case "apply":
        if (this.#replacing) this.#inSteps(this.#replacing.gather(effect.changes));
        break;
      case "commit":
        if (!this.#replacing) break;
        this.#inSteps(this.#replacing.commit(), ({ left, reason }) => {
          this.#endReplacing();
          if (left) this.bar?.applied(left, reason);
          else this.bar?.refused(reason);
        });
        break;
      case "rollBack":
        this.#endReplacing();
        done();
        break;
      case "askSyntax": {
        const syntax = editor.syntaxFrom?.(effect.offset);
        if (syntax) this.bar?.syntax(syntax);
        else this.bar?.refused("");
        this.wake();
        break;
      }
      case "other":
        if (effect.needsAnswer) this.bar?.refused("this editor cannot do that");
        break;
      default:
        this.listener.show(effect);
    }
  }
}
