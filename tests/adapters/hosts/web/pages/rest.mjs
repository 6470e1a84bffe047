// Waits until the panel has no work left. It asks for each slice by a message to itself.
let [posted, handled] = [0, 0];
window.MessageChannel = class extends MessageChannel {
  constructor() {
    super();
    const post = this.port2.postMessage.bind(this.port2);
    this.port2.postMessage = (message) => post(message, void posted++);
    this.port1.addEventListener("message", () => handled++);
  }
};

export const moment = () => new Promise((resolve) => setTimeout(resolve));

export async function rest() {
  for (
    let before = -1;
    before !== posted || handled < posted || /Loading/.test(status());
    await moment()
  ) {
    before = posted;
    await new Promise(requestAnimationFrame);
  }
}

export const status = () => document.querySelector(".cm-skipfind-status")?.textContent ?? "";

/** A panel that is destroyed never gets its last message. */
export async function forgetPanel() {
  await moment();
  handled = posted;
}
