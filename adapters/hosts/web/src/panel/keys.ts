// The bar decides what each key does. Here are only the few that must be known before it has loaded.
import { type Key, namedKeys, type Place } from "../bar-types.js";
import type { Rows } from "./editor.js";

export function isMac(): boolean {
  return /Mac|iPhone|iPad/.test(navigator.userAgent);
}

/** Null for a key that cannot be the bar's. */
export function keyOf(event: KeyboardEvent): Key | null {
  const isOnMac = isMac();
  const [control, other] = isOnMac
    ? [event.metaKey, event.ctrlKey]
    : [event.ctrlKey, event.metaKey];
  // Safari sends an input method's last key once composing has ended.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const isComposing = event.isComposing || event.keyCode === 229;
  // Windows reports AltGr as Ctrl+Alt, and it types letters.
  if (other || isComposing || (!isOnMac && event.getModifierState("AltGraph"))) return null;
  const isLatin = /^[ -~]+$/.test(event.key) && event.key !== "Dead";
  // A shortcut on a layout of another script goes by its place on the keyboard.
  const letter = !isLatin && (control || event.altKey) ? /^Key(.)$/.exec(event.code)?.[1] : null;
  const name = letter ?? event.key;
  if (name.length > 1 && !namedKeys.includes(name)) return null;
  return {
    name: name.length === 1 ? name.toLowerCase() : name,
    shift: event.shiftKey,
    control,
    alt: event.altKey,
    isOnMac,
  };
}

export function rowsOpenedBy({ name, shift, control, alt, isOnMac }: Key): Rows | null {
  if (!control || shift) return null;
  // The system keeps Cmd+H for hiding the window.
  if (alt) return isOnMac && name === "f" ? "replace" : null;
  return name === "f" ? "find" : name === "h" && !isOnMac ? "replace" : null;
}

/** Whether to keep a key for a bar that has not loaded yet, so that typing ahead counts. */
export function isKeptForBar(key: Key, focus: Place, isOpen: boolean): boolean {
  const { name, control, alt, isOnMac } = key;
  if (rowsOpenedBy(key) || name === "F3" || (control && !alt && name === "g")) return true;
  if (!isOpen) return false;
  if (name === "Escape" || (alt && control && name === "Enter")) return true;
  if (focus === "editor" || focus === "buttons") return false;
  return /^(Enter|Arrow)/.test(name) || (alt && control === isOnMac && /^[a-z]$/.test(name));
}
