// Work that may take long is written as a generator, which yields wherever it can be paused.

export type Steps<Result = void> = Generator<void, Result>;

/** For one call of the finder. A slice makes a few. */
export const budget = { budgetMs: 1 };

/** Repeats a call of the finder, with a pause between tries, until it has its answer. */
export function* until<Answer>(ask: () => Answer | "pending"): Steps<Answer> {
  for (;;) {
    const answer = ask();
    if (answer !== "pending") return answer;
    yield;
  }
}

/** Runs work as a task of its own, so that keys and painting come in between. */
export class Scheduler {
  // Unlike a timer, a message is not held back by 4 ms, nor by a second in a hidden tab.
  readonly #channel = new MessageChannel();
  #isRequested = false;

  constructor(work: () => void) {
    this.#channel.port1.onmessage = (): void => {
      this.#isRequested = false;
      work();
    };
  }

  request(): void {
    if (!this.#isRequested) this.#channel.port2.postMessage(null);
    this.#isRequested = true;
  }

  stop(): void {
    this.#channel.port1.onmessage = null;
    this.#channel.port1.close();
  }
}
