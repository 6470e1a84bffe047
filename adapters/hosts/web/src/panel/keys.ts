// The keys that work both in the editor and in the panel, named as CodeMirror and ProseMirror do.
import { bitOf, type OptionName } from "./query.js";
import type { Command, Search } from "./search.js";

export interface Binding {
  key?: string;
  mac?: string;
  /** Returns whether it has taken the key. */
  run: (search: Search) => boolean;
}

export function isMac(): boolean {
  return /Mac|iPhone|iPad/.test(navigator.userAgent);
}

// Where the library cannot load, the key is left to whatever else can search, be it the browser.
function opener(rows: "find" | "replace"): Binding["run"] {
  return (search) => {
    if (search.driver.failure) {
      search.showRows("none");
      search.driver.start();
      return false;
    }
    search.open(rows);
    return true;
  };
}

function runner(command: Command, needsReplaceRow = false): Binding["run"] {
  return (search) => {
    if (needsReplaceRow && search.rows !== "replace") return false;
    search.run(command);
    return true;
  };
}

// On a Mac, Alt and a letter types a character.
function toggler(letter: string, name: OptionName): Binding {
  const run = (search: Search): boolean => {
    if (search.isOpen()) search.toggle(bitOf(name));
    return search.isOpen();
  };
  return { key: `Alt-${letter}`, mac: `Mod-Alt-${letter}`, run };
}

export const bindings: readonly Binding[] = [
  { key: "Mod-f", run: opener("find") },
  { key: "Mod-h", run: opener("replace") },
  // The system keeps Cmd+H for hiding the window.
  { mac: "Mod-Alt-f", run: opener("replace") },
  ...["F3", "Mod-g"].flatMap((key) => [
    { key, run: runner("next") },
    { key: `Shift-${key}`, run: runner("previous") },
  ]),
  { key: "Escape", run: (search) => search.cancelOrClose() },
  { key: "Mod-Alt-Enter", run: runner("replaceAll", true) },
  toggler("c", "ignoreCase"),
  toggler("w", "wholeWord"),
  toggler("r", "regex"),
  toggler("p", "keepCase"),
  toggler("l", "inSelection"),
];

/** Such as "Shift-Mod-g". A key that types no Latin letter goes by its place on the keyboard. */
export function nameOf(event: KeyboardEvent): string {
  const letter = /^Key(.)$/.exec(event.code)?.[1];
  const isLatin = /^[ -~]+$/.test(event.key) && event.key !== "Dead";
  const key = isLatin ? event.key : (letter ?? event.key);
  const [mod, other] = isMac() ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  const held = [other && "Other", event.shiftKey && "Shift", mod && "Mod", event.altKey && "Alt"];
  return [...held.filter(Boolean), key.length === 1 ? key.toLowerCase() : key].join("-");
}

export function runBinding(search: Search, event: KeyboardEvent): boolean {
  const name = nameOf(event);
  return bindings.some((one) => ((isMac() && one.mac) || one.key) === name && one.run(search));
}

/** From a tip such as "Match case (Alt+C)". */
export function withThisSystemsKeys(tip: string): string {
  if (!isMac()) return tip;
  return tip
    .replace(/(Ctrl\+Alt\+|Alt\+(?=[A-Z]\)))/, "⌥⌘")
    .replace("Alt+", "⌥")
    .replace("Shift+", "⇧");
}
