// What the panel says. Each sentence is a phrase that the editor can translate.
import type { EditorState } from "@codemirror/state";
import { type Count, SkipfindError } from "../index.js";

export type FieldName = "search" | "replace";

export interface Status {
  text: string;
  atFault?: FieldName;
  offersSearchAnyway?: boolean;
}

export function withCommas(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `one` and `many` are the phrases for one match, and for `$` of them. */
export function counted(state: EditorState, number: number, one: string, many: string): string {
  return number === 1 ? state.phrase(one) : state.phrase(many, withCommas(number));
}

export function countStatus(
  state: EditorState,
  { done, matches }: Count,
  current: { index: number | null; wrapped: boolean } | null,
): Status {
  if (done && matches === 0) return { text: state.phrase("No matches"), atFault: "search" };
  const total = withCommas(matches) + (done ? "" : "…");
  if (current && (current.index !== null || !done)) {
    const place = current.index === null ? "?" : withCommas(current.index + 1);
    return { text: state.phrase(current.wrapped ? "$1 of $2, wrapped" : "$1 of $2", place, total) };
  }
  return {
    text: done && matches === 1 ? state.phrase("1 match") : state.phrase("$ matches", total),
  };
}

/** An error's sentence and, for a mistake in what was typed, its place in characters from 1. */
export function errorStatus(
  state: EditorState,
  error: unknown,
  atFault: FieldName,
  typed: string,
): Status {
  if (!(error instanceof SkipfindError)) throw error;
  const sentence = state.phrase(error.message);
  if (error.code !== "SYNTAX") return { text: sentence, atFault };
  const place = withCommas(Array.from(typed.slice(0, error.from)).length + 1);
  const phrase = atFault === "search" ? "Character $1: $2" : "Replacement, character $1: $2";
  return { text: state.phrase(phrase, place, sentence), atFault };
}
