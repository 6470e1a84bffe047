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
