import { cpp } from "@codemirror/lang-cpp";
import { css } from "@codemirror/lang-css";
import { go } from "@codemirror/lang-go";
import { html } from "@codemirror/lang-html";
import { java } from "@codemirror/lang-java";
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { php } from "@codemirror/lang-php";
import { python } from "@codemirror/lang-python";
import { rust } from "@codemirror/lang-rust";
import { MySQL, sql } from "@codemirror/lang-sql";
import { vue } from "@codemirror/lang-vue";
import { StreamLanguage } from "@codemirror/language";
import { csharp, kotlin } from "@codemirror/legacy-modes/mode/clike";
import { haskell } from "@codemirror/legacy-modes/mode/haskell";
import { lua } from "@codemirror/legacy-modes/mode/lua";
import { perl } from "@codemirror/legacy-modes/mode/perl";
import { r } from "@codemirror/legacy-modes/mode/r";
import { ruby } from "@codemirror/legacy-modes/mode/ruby";
import { shell } from "@codemirror/legacy-modes/mode/shell";
import { swift } from "@codemirror/legacy-modes/mode/swift";
import "./codemirror.mjs";
import { forgetPanel, rest } from "./rest.mjs";

const streamed = Object.entries({ csharp, haskell, kotlin, lua, perl, r, ruby, shell, swift });

window.languages = {
  ...{ c: cpp, cpp, css, go, html, java, javascript, php, python, rust, sql, vue },
  ...Object.fromEntries(streamed.map(([name, mode]) => [name, () => StreamLanguage.define(mode)])),
  jsx: () => javascript({ jsx: true }),
  typescript: () => javascript({ typescript: true }),
  tsx: () => javascript({ typescript: true, jsx: true }),
  plainPhp: () => php({ plain: true }),
  mysql: () => sql({ dialect: MySQL }),
  markdown: () =>
    markdown({ codeLanguages: (name) => (name === "js" ? javascript() : python()).language }),
};

/** The same grammar, under a name that the library does not know. */
window.nameless = (name) => {
  if (name === "lua") return StreamLanguage.define({ ...lua, name: "" });
  return window.languages[name]().language.configure({}, "nameless");
};

/** Writes c, s or m over each z of zq_ and each Z, by a replace in code, in strings and in comments. */
window.classified = async (doc, language) => {
  const [name, grammar] = language.split(" ");
  window.openEditor(doc, grammar ? window.nameless(grammar) : window.languages[name]());
  const { view } = window;
  window.openSearchPanel(view);
  const nowhere = { inStrings: false, inComments: false, inCode: false };
  // One letter, so that the text is read as before.
  for (const [place, replace] of Object.entries({ inStrings: "s", inComments: "m", inCode: "c" })) {
    const options = { ...nowhere, regex: true, ignoreCase: false, [place]: true };
    view.dispatch({ effects: window.setSearchQuery.of({ search: "z(?=q_)|Z", replace, options }) });
    window.replaceAll(view);
    await rest();
  }
  view.destroy();
  await forgetPanel();
  return view.state.doc.toString();
};
