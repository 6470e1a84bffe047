import type { SearchOptions } from "skipfind/codemirror";

const scripts = `Accents, case and spelling
  Please resume reading: her résumé, his RESUMÉ and their Résumés arrived.
  Die Straße heißt auf dem Schild HAUPTSTRASSE, in Zürich Strasse.
  The ﬁrst ﬁle came out of a PDF with its ligatures, and the second file did not.
  Signed by Anna Wiśniewska, John Smith, Jon Smyth and Jonh Smith.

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

const source = `// A basket keeps a running total, so that showing the total costs nothing.
const PAGE_SIZE = 20;

export class Basket {
  items = [];
  total = 0;

  add(name, price) {
    if (price < 0) throw new Error("A price cannot lower the total");
    this.items.push({ name, price });
    this.total += price; /* The total is in cents. */
  }

  page(number, pageSize = PAGE_SIZE) {
    return fetch("/items?page_size=" + pageSize, { headers: { "X-Page-Size": pageSize } });
  }

  describe() {
    const euros = (this.total / 100).toFixed(2);
    return \`\${this.items.length} items, total \${euros}\`;
  }
}
`;

const rich = `<h2>Minutes of the garden club</h2>
<p>The <strong>winter</strong> market opens in the old station. Stalls for the win<em>ter mar</em>ket
can be booked on <a href="#booking">the winter market page</a>.</p>
<p>Seeds were given by <strong>Rosa</strong> <em>gallica</em> growers, and <strong>Iris</strong>
<em>sibirica</em> is promised for spring.</p>
<blockquote><p>“It’s the café’s turn to bring tea,” said the minutes of last year.</p></blockquote>`;

export type Sample = { name: string; about: string } & (
  { text(): string | string[] } | { html: string }
);

export const samples = {
  scripts: { name: "Text", about: "A sample in several scripts", text: () => scripts },
  source: { name: "Source", about: "basket.js", text: () => source },
  rich: { name: "Rich text", about: "Rich text, in ProseMirror", html: rich },
  million: { name: "A million lines", about: "A log", text: millionLines },
} satisfies Record<string, Sample>;

export interface Trial {
  /** By default, the one in several scripts. */
  sample?: Sample;
  search: string;
  replace?: string;
  options: SearchOptions;
  isListed?: boolean;
  about: string;
}

export const trials: readonly Trial[] = [
  { search: "wisniewska", options: {}, about: "No match, so it tells what would find one" },
  { search: "John Smith", options: { typos: true }, about: "With typos: Jon Smyth too" },
  {
    search: "page size",
    replace: "row limit",
    sample: samples.source,
    options: { anyStyle: true, keepCase: true },
    isListed: true,
    about: "Rename in every naming style at once",
  },
  {
    search: "took (\\d+)ms",
    replace: "in $1 ms",
    sample: samples.million,
    options: { regex: true },
    isListed: true,
    about: "A million matches in a list, each with its new text",
  },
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
  {
    search: "total",
    sample: samples.source,
    options: { inComments: true },
    about: "In comments only. The menu has code and strings",
  },
  {
    search: 'INFO WARN ERROR "GET /search"',
    options: { anyTerm: true },
    about: "Any of these words, each in its colour",
  },
  {
    search: "winter market",
    sample: samples.rich,
    options: {},
    about: "A phrase across bold, italics and links",
  },
  {
    search: "(Rosa|Iris) (\\w+)",
    replace: "$2 ($1)",
    sample: samples.rich,
    options: { regex: true },
    about: "Each group keeps its own marks",
  },
];

// Each day repeats its first few thousand lines, since making a million would hold up the page.
function millionLines(): string[] {
  const pages = ["search", "export", "résumé", "upload", "login", "京都", "отчёт"];
  const lines = new Array<string>(1_000_000);
  const [linesADay, different] = [40_000, 2003];
  for (let line = 0; line < lines.length; line++) {
    const repeated = line % linesADay >= different ? lines[line - different] : undefined;
    if (repeated) {
      lines[line] = repeated;
      continue;
    }
    const day = String(1 + Math.floor(line / linesADay)).padStart(2, "0");
    const level = line % 997 === 0 ? "ERROR" : "INFO";
    const page = pages[((line * line) % 101) % pages.length] ?? "";
    lines[line] = `2026-03-${day} ${level} GET /${page} took ${String((line * 7919) % 2003)}ms`;
  }
  return lines;
}
