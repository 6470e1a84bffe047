// A user at a page with an editor. The page's script sets `look`, which tells what the editor shows.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { after, afterEach, beforeEach } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { launchBrowser, Project, serve } from "./support.mjs";

export let tab;

// The longest wait is for five seconds of work, which a busy machine can stretch tenfold.
const patienceMs = Number(process.env.PATIENCE_MS ?? 120_000);

/** Each test of the calling file gets a freshly loaded page with this script of the pages folder. */
export async function usePage(script) {
  const project = new Project();
  cpSync(new URL("pages", import.meta.url), project.path("pages"), { recursive: true });
  project.bundle("editor", `import "./pages/${script}";`);
  const site = await serve(project.folder);
  const browser = await launchBrowser();
  let errors = [];
  after(async () => {
    await browser.close();
    site.close();
    project.remove();
  });
  tab = await browser.newPage();
  tab.setDefaultTimeout(patienceMs);
  tab.on("pageerror", (error) => errors.push(error.stack));
  tab.on(
    "console",
    (message) => /CodeMirror|Error/.test(message.text()) && errors.push(message.text()),
  );
  beforeEach(async () => {
    errors = [];
    await tab.setViewportSize({ width: 1000, height: 700 });
    await tab.goto(`${site.address}/editor.html`);
  });
  afterEach(async () => {
    await tab.unrouteAll();
    assert.deepEqual(errors, []);
  });
}

export const open = (doc) => tab.evaluate((text) => window.openEditor(text), doc);
export const type = (text) => tab.keyboard.type(text);
export const click = (name) => tab.getByRole("button", { name, exact: true }).click();
export const select = (anchor, head = anchor) =>
  tab.evaluate((ends) => window.select(...ends), [anchor, head]);

export async function press(...keys) {
  for (const key of keys) await tab.keyboard.press(key);
}

/** Selects a range, and moves it with the mouse. Playwright cannot start a drag in Firefox. */
export async function drag(from, to, target) {
  await select(from, to);
  const [start, end] = await tab.evaluate(
    (positions) =>
      positions
        .map((position) => window.view.coordsAtPos(position))
        .map(({ left, top, bottom }) => [left, (top + bottom) / 2]),
    [(from + to) >> 1, target],
  );
  await tab.mouse.move(...start);
  await tab.mouse.down();
  await tab.mouse.move(start[0] + 5, start[1], { steps: 5 });
  await tab.mouse.move(...end, { steps: 5 });
  await tab.mouse.up();
}

/** Turns on an option of the menu. */
export async function choose(label) {
  const more = tab.getByTitle("More options");
  await more.click();
  await tab.getByLabel(label).check();
  await more.click();
}

/** Waits until the editor shows all of this. A regex stands for any text that it matches. */
export async function expect(wanted) {
  for (const deadline = Date.now() + patienceMs; ; await tab.waitForTimeout(10)) {
    const all = await tab.evaluate("look()");
    const shown = Object.fromEntries(
      Object.entries(wanted).map(([key, value]) => [
        key,
        value?.test?.(all[key]) ? value : all[key],
      ]),
    );
    if (isDeepStrictEqual(shown, wanted) || Date.now() > deadline)
      return assert.deepEqual(shown, wanted);
  }
}

/** On a busy page, keys overtake the extension's slices of work. These all do. */
export async function pressBetweenSlices(...keys) {
  await tab.evaluate(() => {
    const { postMessage } = MessagePort.prototype;
    const held = [];
    MessagePort.prototype.postMessage = function (message) {
      held.push(() => this.postMessage(message));
    };
    window.releaseSlices = () => {
      MessagePort.prototype.postMessage = postMessage;
      for (const post of held) post();
    };
  });
  await press(...keys);
  await tab.evaluate("releaseSlices()");
}

export async function prepareReplace(needle, replacement, ...keys) {
  await press("Control+h", ...keys);
  await type(needle);
  await press("Tab");
  await type(replacement);
}

export async function pasteNeedleByMiddleClick(regex) {
  await press("Control+f", "Alt+r");
  await type(regex);
  await press("Control+a");
  await tab.locator("[contenteditable=true]").click({ button: "middle", delay: 50 });
}
