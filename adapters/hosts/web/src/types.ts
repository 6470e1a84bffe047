/** Half-open, in UTF-16 units. */
export interface Range {
  from: number;
  to: number;
}

/** A match and what replaces it. CodeMirror takes a list of these as they are. */
export interface Change extends Range {
  insert: string;
  /** Groups 1 and up. One that took no part is null. */
  groups: readonly (Range | null)[];
}

/** Each is one of the C ABI's flags, and is off unless given. */
export interface Flags {
  ignoreCase?: boolean;
  /** Ignore case exactly when the needle has no capital. */
  smartCase?: boolean;
  /** When case is ignored, `ss` matches `ß`. */
  fullFold?: boolean;
  /** When case is ignored, dotted and dotless i stay apart. */
  turkic?: boolean;
  /** Composed and decomposed spellings match. */
  canonical?: boolean;
  /** So they do, unless the needle is about code points themselves. For what a person has typed. */
  smartCanonical?: boolean;
  ignoreAccents?: boolean;
  /** Fullwidth and halfwidth forms match. */
  ignoreWidth?: boolean;
  /** Katakana matches hiragana. */
  ignoreKana?: boolean;
  /** Plain and fancy quotes, dashes and spaces match. */
  ignoreTypography?: boolean;
  /** LF, CRLF, CR, U+2028 and U+2029 match one another. */
  anyNewline?: boolean;
  wholeWord?: boolean;
  /** No match starts or ends inside a user-perceived character. */
  wholeGrapheme?: boolean;
  /** Every occurrence is a match. */
  overlapping?: boolean;
  /** The needle may hold `\n`, `\r`, `\t`, `\0`, `\\` and `\u{HEX}`. */
  escapes?: boolean;
  /** The needle is a regex in PCRE2's dialect. Every flag applies but `overlapping` and `openEnd`. */
  regex?: boolean;
  /** A regex sees the whole text, and not one line at a time. */
  acrossLines?: boolean;
  /** A run of white space matches any other. */
  anySpacing?: boolean;
  /** Joiners, direction marks and the like are passed over. */
  ignoreInvisibles?: boolean;
  /** Ligatures and the like match their letters. */
  compatibility?: boolean;
  /** Digits of any script match, and so do variants of some letters. */
  ignoreVariants?: boolean;
  /** The needle may stop inside the last character. */
  openEnd?: boolean;
  /** A regex is never refused for its work. Use it only with a finder and budgets. */
  noWorkLimit?: boolean;
}

export interface PatternOptions extends Flags {
  /** More word characters for `wholeWord`, such as `"$-"`. */
  wordCharacters?: string;
  /** The needle is a list of terms, one a line, and the longest at a place is the match. */
  anyTerm?: boolean;
  /** With `regex`, the needle is a Vim pattern. */
  vim?: boolean;
  /** Whole words with a typo match too: one if the needle has 4 to 7 letters, and two if more. */
  typos?: boolean;
  /** The needle's words match in any naming style: `pageSize`, `page_size`, `PAGE-SIZE`. */
  anyStyle?: boolean;
}

export interface ReplaceOptions {
  /** `$1`, `${name}`, `\U` and the like have their meanings. By default they do for a regex. */
  template?: boolean;
  /** How many matches `${#}` has numbered before. Add each of a finder's batches to it. */
  numbered?: number;
  /** The new text takes the case of the match, and with `anyStyle` its naming style. */
  keepCase?: boolean;
  /** What is written for each LF of the replacement's own, such as `"\r\n"`. */
  lineEnd?: string;
}

/** What a host that sees its text a piece at a time needs to know. */
export interface Traits {
  /** No match holds a line end or depends on another line. */
  byLines: boolean;
  /** Finding all matches takes time in proportion to the text, and is never refused. */
  linear: boolean;
  /** A match can depend on those before it, through `\G` or `(*SKIP)`. */
  chained: boolean;
  /** How many units before an offset, and from it on, decide a match there. May be `Infinity`. */
  looksBehind: number;
  looksAhead: number;
}
