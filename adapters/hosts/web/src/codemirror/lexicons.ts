// Comments and strings in the languages for which CodeMirror has only a stream mode that gets them
// wrong. Those modes see no code inside a string, and miss POD, raw strings and most here-documents,
// after which one apostrophe turns the rest of the file inside out.
import { tags } from "../bar-types.js";
import type { Context, Rule } from "./scanner.js";

const code = 0;
const { comment, string } = tags;
const partners: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

const escaped = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");
const sticky = (source: string): RegExp => new RegExp(source, "y");
const token = (pattern: RegExp, tag?: number): Rule => ({ pattern, tag });
const nested = (opener: RegExp): Rule => ({
  pattern: opener,
  enter: (_, around) => ({ ...around, next: undefined }),
});
const opens = (pattern: RegExp, tag: number, closer?: RegExp, rules: Rule[] = []): Rule => ({
  pattern,
  enter: () => ({ tag, closer, rules }),
});

const backslash = token(/\\[^]/y);
const lineComment = token(/\/\/.*/y, comment);
const nestingComment = opens(/\/\*/y, comment, /\*\//y, [nested(/\/\*/y)]);
const character = token(/'(?:\\.[^'\n]*|[^\\'\n])'/y, string);
const singleQuoted = opens(/'/y, string, /'/y, [backslash]);
const doubleQuoted = opens(/"/y, string, /"/y, [backslash]);

/** Code inside a string, up to the bracket that closes `bracket`. */
function hole(pattern: RegExp, bracket: "(" | "[" | "{", rules: () => readonly Rule[]): Rule {
  const [opener, closer] = [sticky(`\\${bracket}`), sticky(`\\${partners[bracket] ?? ""}`)];
  return { pattern, enter: () => ({ tag: code, closer, rules: [nested(opener), ...rules()] }) };
}

/** A string between a delimiter of the writer's choice and its partner. */
function delimited(opener: string, holes: readonly Rule[], flags = ""): Context {
  const partner = partners[opener];
  const nesting = partner ? [nested(sticky(escaped(opener)))] : [];
  const closer = sticky(escaped(partner ?? opener) + flags);
  return { tag: string, closer, rules: [backslash, ...nesting, ...holes] };
}

/** The pattern has the groups `name`, and perhaps `indented` and `raw`. */
function hereDocument(pattern: RegExp, holes: () => readonly Rule[]): Rule {
  return {
    pattern,
    isDeferred: true,
    enter: ({ groups: { name = "", indented, raw } = {} }) => ({
      tag: string,
      closer: sticky(`^${indented ? "[ \\t]*" : ""}${escaped(name)}(?=\\r?\\n)`),
      rules: raw ? [] : [token(/\\./y), ...holes()],
    }),
  };
}

// What follows a colon in {x:yyyy} is a format.
const csharpHole = (opener: RegExp): Rule =>
  hole(opener, "{", () => [token(/:[^}"\n]*/y, string), hole(/\(/y, "(", () => csharp), ...csharp]);
const csharpHoles = [token(/\{\{/y), csharpHole(/\{/y)];
const csharp: Rule[] = [
  lineComment,
  opens(/\/\*/y, comment, /\*\//y),
  token(/#\s*(?:region|endregion|error|warning)\b.*/y, comment),
  character,
  opens(/@"/y, string, /"(?!")/y, [token(/""/y)]),
  opens(/\$@"|@\$"/y, string, /"(?!")/y, [token(/""/y), ...csharpHoles]),
  {
    pattern: /(\${0,32})("{3,})/y,
    enter: ([, dollars = "", quotes = ""]) => ({
      tag: string,
      closer: sticky(quotes),
      rules: dollars ? [csharpHole(sticky(`\\{{${String(dollars.length)}}(?!\\{)`))] : [],
    }),
  },
  opens(/\$"/y, string, /"|(?=\n)/y, [backslash, ...csharpHoles]),
  opens(/"/y, string, /"|(?=\n)/y, [backslash]),
];

const kotlin: Rule[] = [
  lineComment,
  nestingComment,
  character,
  token(/`[^`\n]*`/y),
  {
    pattern: /(\${0,32})("""|")/y,
    enter([, dollars = "", quotes]) {
      const sign = escaped(dollars || "$");
      const holes = [
        hole(sticky(`${sign}\\{`), "{", () => kotlin),
        token(new RegExp(`${sign}[\\p{L}_][\\p{L}\\p{N}_]*`, "uy"), code),
      ];
      return quotes === '"'
        ? { tag: string, closer: /"|(?=\n)/y, rules: [backslash, ...holes] }
        : { tag: string, closer: /"{3,}/y, rules: holes };
    },
  },
];

const swift: Rule[] = [
  lineComment,
  nestingComment,
  opens(/#\//y, string, /\/#/y),
  token(/(?=\/\S)(?<=[(,:=]\s*)\/(?:\\.|[^\\/\n])+(?<!\s)\//y, string),
  {
    pattern: /(#{0,32})("""(?=\s*\n)|")/y,
    enter: ([, hashes = "", quotes = ""]) => ({
      tag: string,
      closer: sticky(quotes === '"' ? `"${hashes}|(?=\\n)` : quotes + hashes),
      rules: [hole(sticky(`\\\\${hashes}\\(`), "(", () => swift), token(sticky(`\\\\${hashes}.`))],
    }),
  },
];

const r: Rule[] = [
  token(/#.*/y, comment),
  token(/`[^`\n]*`/y),
  {
    pattern: /[rR](["'])(-*)([([{])/y,
    enter: ([, quote = "", dashes = "", bracket = ""]) => ({
      tag: string,
      closer: sticky(escaped(partners[bracket] ?? "") + dashes + quote),
      rules: [],
    }),
  },
  singleQuoted,
  doubleQuoted,
];

// In (( )), << is a shift and # is a number's base.
const arithmetic = hole(/\$?\((?=\()/y, "(", () => shellQuotes);
// The patterns of a case end in a bracket that closes nothing.
const shellCase: Rule = {
  pattern: /case(?=\s.*\sin\s)/y,
  enter: () => ({ tag: code, closer: /esac\b/y, rules: [shellCase, ...shell] }),
};
const shellHoles: Rule[] = [
  arithmetic,
  hole(/\$\(/y, "(", () => [shellCase, ...shell]),
  { pattern: /`/y, enter: () => ({ tag: code, closer: /`/y, rules: shell }) },
  token(/\$(?:\{[#!]?\w+\}|[A-Za-z_]\w*|[\d#?$!@*])/y, code),
  {
    // What follows the name in ${x:-word} is text.
    pattern: /\$\{[#!]?\w*(?:\[[^\]"\n]*\])?/y,
    tag: code,
    enter: (_, around) => ({
      tag: string,
      closer: /\}/y,
      rules: around.tag === code ? shellQuotes : [backslash, shellString, ...shellHoles],
    }),
  },
];
const shellString = opens(/"/y, string, /"/y, [backslash, ...shellHoles]);
const shellQuotes: Rule[] = [
  backslash,
  opens(/\$'/y, string, /'/y, [backslash]),
  opens(/'/y, string, /'/y),
  shellString,
  ...shellHoles,
];
const shell: Rule[] = [
  token(/(?<![^\s;&|(])#.*/y, comment),
  token(/<<</y),
  hereDocument(
    /<<(?<indented>-)?[ \t]*(?<raw>['"\\])?(?<name>(?<=['"])[^'"\n]+|[^\s;&|<>()`]+)['"]?/y,
    () => shellHoles,
  ),
  ...shellQuotes,
];

// In Perl and Ruby, a slash starts a regex only where a value is due. Elsewhere it divides.
const valueIsDue = String.raw`(?<=(?:(?<!\$)[(\[{,;=!~|&?:]|=>|\b(?:if|elsif|unless|while|until|when|and|or|not|return|split|grep|map))\s*)`;

const rubyHoles = [hole(/#\{/y, "{", () => ruby), token(/#(?:@@?|\$)[A-Za-z_]\w*/y, code)];
// Ruby has no x++, and a call needs no brackets, as in: puts /x/
const rubyValueIsDue = String.raw`(?:${valueIsDue}|(?<=(?:^|[-+*<>])\s*)|(?<=\w[?!]?\s+)(?!.[\s=]))`;
const ruby: Rule[] = [
  token(/#.*/y, comment),
  opens(/^=begin\b/y, comment, /^=end\b.*/y),
  opens(/^__END__(?=\r?\n)/y, comment),
  token(/\$[^\w\s]|(?:(?<!\w):|\.|def\s+)(?:[/%`]|<<)/y),
  token(/\?(?<![\w)\]}'"]\?)(?:\\.|\S)(?!\w)/y, string),
  singleQuoted,
  { pattern: /["`]/y, enter: ([quote]) => delimited(quote, rubyHoles) },
  { pattern: sticky(`(?=/)${rubyValueIsDue}/`), enter: () => delimited("/", rubyHoles) },
  {
    pattern: sticky(`(?=%)${rubyValueIsDue}%([qwisQWIrx]?)([^\\w\\s])`),
    enter: ([, kind = "", opener = ""]) => delimited(opener, /[qwis]/.test(kind) ? [] : rubyHoles),
  },
  hereDocument(
    /<<(?:(?<indented>[-~])|(?<![\w)\]]<<)(?![a-z\d])|(?<=(?:[=(,]|\b(?:puts|print|raise))\s*<<)(?!\d))(?:(?<raw>')|["`])?(?<name>(?<=['"`])[^'"`\n]+|\w+)['"`]?/y,
    () => rubyHoles,
  ),
];

const perlHoles = [
  token(
    /[$@]\${0,32}(?:\{\w+\}|[A-Za-z_]\w*(?:::\w+)*)(?:(?:->)?(?:\{\$?[A-Za-z_]\w*\}|\[(?:\$\w+|-?\d+)\]))*/y,
    code,
  ),
  hole(/[$@]\{(?=\s*[\\[$])/y, "{", () => perl),
];

function perlQuoted(operator: string, opener: string): Context {
  const holes = opener === "'" || /^(q|qw|tr|y)$/.test(operator) ? [] : perlHoles;
  // The s in /x/s is a flag, and starts nothing.
  const flags = /^q[qwx]?$/.test(operator) ? "" : "[a-z]*";
  const last = delimited(opener, holes, flags);
  if (!/^(s|tr|y)$/.test(operator)) return last;
  // After s{...}, the second part has a delimiter of its own.
  const between: Context = {
    tag: string,
    rules: [token(/\s+#.*/y, comment)],
    closer: /\S/y,
    next: (own) => delimited(own, holes, flags),
  };
  return { ...delimited(opener, holes), next: () => (partners[opener] ? between : last) };
}

const perl: Rule[] = [
  token(/#.*/y, comment),
  opens(/^=(?!cut\b)[a-z]/y, comment, /^=cut\b.*/y),
  opens(/^__(?:END|DATA)__\b/y, comment),
  opens(/^format\b.*=\s*$/y, string, /^\.(?=\r?\n)/y),
  // Names such as $s, ->y and {q} start no string, and nor do $' and $#list.
  token(
    /&&|(?:[$@%&*]#?\${0,32}|->\s*|::|sub\s+)\w+|[$*][#'"`/]|-s\b|\w+(?=\s*=>)|(?<=\{\s*)\w+(?=\s*\})/y,
  ),
  singleQuoted,
  { pattern: /["`]/y, enter: ([quote]) => delimited(quote, perlHoles) },
  {
    pattern: sticky(`(?=/)(?:${valueIsDue}|(?<=^\\s*)(?!/[\\s/]))/`),
    enter: () => perlQuoted("m", "/"),
  },
  {
    pattern: /(q[qwrx]?|m|s|tr|y)(#|\s*[^\w\s#)])/y,
    enter: ([, operator = "", opener = ""]) => perlQuoted(operator, opener.trim()),
  },
  hereDocument(
    /<<(?<!\d\s*<<)(?<indented>~)?(?:\s*(?<raw>'|\\)|\s*["`]|(?=[A-Za-z_]))(?<name>(?<=['"`])[^'"`\n]*|\w+)['"`]?/y,
    () => perlHoles,
  ),
];

const phpHoles = [
  hole(/\{(?=\$)/y, "{", () => [singleQuoted, doubleQuoted]),
  token(/\$(?:\{\w+\}|[A-Za-z_]\w*(?:->\w+|\[\$\w+\])?)/y, code),
];

/** PHP's grammar takes all of a here-document, from its <<<, as one token. */
export const phpHereDocument: Context = {
  tag: string,
  rules: [opens(/^b?<<<\s*'/y, string), backslash, ...phpHoles],
};

const lexicons: [RegExp, Rule[]][] = [
  [/^(csharp|cs|c#)$/i, csharp],
  [/^(kotlin|kts?)$/i, kotlin],
  [/^(perl|p[lm])$/i, perl],
  [/^r$/i, r],
  [/^(ruby|rb)$/i, ruby],
  [/^(shell|(ba|k|z)?sh)$/i, shell],
  [/^swift$/i, swift],
];

/** By the name of a stream mode, or that on a Markdown fence. */
export function lexiconFor(language: string): Context | undefined {
  const rules = lexicons.find(([names]) => names.test(language))?.[1];
  return rules && { tag: code, rules };
}
