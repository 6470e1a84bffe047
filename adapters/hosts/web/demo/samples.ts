import type { SearchOptions } from "skipfind/codemirror";

export const sample = `Accents, case and spelling
  Please resume reading: her résumé, his RESUMÉ and their Résumés arrived.
  Die Straße heißt auf dem Schild HAUPTSTRASSE, in Zürich Strasse.
  The ﬁrst ﬁle came out of a PDF with its ligatures, and the second file did not.

Words, where no space shows them
  京都に行きます。東京都に住んでいます。京都の秋はきれいです。
  ฉันรักภาษาไทย และภาษาอังกฤษ

Marks that belong to their letters
  हिन्दी में खोज करना आसान है।
  كَتَبَ الطالبُ الدرسَ، ثم كتب رسالة.
  Ёлка стоит в зале, а ЁЛКА поменьше — у окна.

A log, for regexes
  2026-03-09 10:41:07 INFO  GET /search took 5ms
  2026-03-09 10:41:09 WARN  GET /export took 1840ms
  2026-03-10 08:02:55 INFO  GET /resume took 12ms
  2026-03-10 08:03:01 ERROR PUT /upload took 30000ms

A line that freezes most regex engines
  ${"a".repeat(64)}!
`;

export interface Trial {
  search: string;
  replace?: string;
  options: SearchOptions;
  about: string;
}

export const trials: readonly Trial[] = [
  { search: "resume", options: { ignoreAccents: true }, about: "With or without its accents" },
  { search: "strasse", options: { fullFold: true }, about: "German ß is ss" },
  { search: "京都", options: { wholeWord: true }, about: "Kyoto as a word, and not inside 東京都" },
  { search: "كتب", options: { ignoreAccents: true }, about: "Arabic, with or without its vowels" },
  {
    search: "\\p{sc=Devanagari}\\w*",
    options: { regex: true },
    about: "Each Hindi word in one piece",
  },
  {
    search: "(\\d{4})-(\\d\\d)-(\\d\\d)",
    replace: "$3.$2.$1",
    options: { regex: true },
    about: "Turn the dates round, as one step of undo",
  },
  { search: "(a+)+b", options: { regex: true }, about: "Answered at once, where others hang" },
];

export function millionLines(): string[] {
  const pages = ["search", "export", "résumé", "upload", "login", "京都", "отчёт"];
  return Array.from({ length: 1_000_000 }, (_, line) => {
    const day = String(1 + Math.floor(line / 40_000)).padStart(2, "0");
    const level = line % 997 === 0 ? "ERROR" : "INFO";
    const page = pages[((line * line) % 101) % pages.length] ?? "";
    return `2026-03-${day} ${level} GET /${page} took ${String((line * 7919) % 2003)}ms`;
  });
}
