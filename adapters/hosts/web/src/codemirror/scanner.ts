// Finds comments and strings line by line, by the rules of one of the languages in lexicons.ts.
import type { Text } from "@codemirror/state";
import type { Range } from "../types.js";

/** What the text is inside of. Each regex is sticky, and sees one line with its LF. */
export interface Context {
  /** One of the bar's tags, or 0 for code. */
  readonly tag: number;
  readonly rules: readonly Rule[];
  readonly closer?: RegExp;
  /** Gives the context that takes this one's place at the closer. */
  readonly next?: (closer: string) => Context;
}

export interface Rule {
  readonly pattern: RegExp;
  /** Of what the pattern matches. By default, that of the context which the text is then in. */
  readonly tag?: number;
  readonly enter?: (match: RegExpExecArray, around: Context) => Context;
  /** For a here-document, which starts on the next line. */
  readonly isDeferred?: boolean;
}

export interface Region extends Range {
  context: Context;
}

interface Stack {
  readonly context: Context;
  readonly outer: Stack | null;
}

type Emit = (from: number, to: number, tag: number) => void;

// A rule is tried only at the start of a word.
const wordOrSign = /[\p{L}\p{N}_]+|[ \t]+|[^]/uy;

function matchAt(pattern: RegExp | undefined, line: string, at: number): RegExpExecArray | null {
  if (!pattern) return null;
  pattern.lastIndex = at;
  return pattern.exec(line);
}

function scanLine(line: string, stack: Stack, emit: Emit): Stack {
  const deferred: Context[] = [];
  const step = (at: number): { text: string; tag: number } => {
    const { context, outer } = stack;
    const closed = matchAt(context.closer, line, at);
    if (closed && outer) {
      stack = context.next ? { context: context.next(closed[0]), outer } : outer;
      return { text: closed[0], tag: context.tag };
    }
    for (const { pattern, tag, enter, isDeferred } of context.rules) {
      const match = matchAt(pattern, line, at);
      if (!match) continue;
      const inner = enter?.(match, context);
      if (inner && isDeferred) deferred.unshift(inner);
      else if (inner) stack = { context: inner, outer: stack };
      return { text: match[0], tag: tag ?? (inner ?? context).tag };
    }
    return { text: matchAt(wordOrSign, line, at)?.[0] ?? line.slice(at), tag: context.tag };
  };
  for (let at = 0; at < line.length;) {
    const { text, tag } = step(at);
    if (tag !== 0) emit(at, at + text.length, tag);
    at += text.length;
  }
  return deferred.reduce((outer, context) => ({ context, outer }), stack);
}

export class Scanner {
  // Starts of lines at which a scan has stopped, in the text's order.
  readonly #stops: { at: number; stack: Stack }[] = [];

  /** The text before this offset is as it was when it was last scanned. */
  keepUpTo(offset: number): void {
    while ((this.#stops.at(-1)?.at ?? -1) > offset) this.#stops.pop();
  }

  /** Goes on from the last stop in the region, or else from its start, and at least up to `until`. */
  scan(doc: Text, region: Region, until: number, emit: Emit): void {
    const stop = this.#stops.at(-1);
    let { at, stack } =
      stop && stop.at > region.from
        ? stop
        : { at: region.from, stack: { context: region.context, outer: null } };
    const end = Math.min(until, region.to);
    const emitInLine: Emit = (from, to, tag) => {
      emit(at + from, Math.min(at + to, region.to), tag);
    };
    while (at < end) {
      const lineEnd = Math.min(doc.lineAt(at).to, region.to);
      // The next scan starts at `until`, which may be inside this line.
      if (lineEnd + 1 >= until && at > (stop?.at ?? region.from)) this.#stops.push({ at, stack });
      stack = scanLine(`${doc.sliceString(at, lineEnd)}\n`, stack, emitInLine);
      at = lineEnd + 1;
    }
  }
}
