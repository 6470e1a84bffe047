import { EditorState, Text } from "@codemirror/state";
import { basicSetup, EditorView } from "codemirror";
import {
  findNext,
  getSearchQuery,
  openReplacePanel,
  openSearchPanel,
  setSearchQuery,
  skipfind,
} from "skipfind/codemirror";
import { decode } from "./decode.js";
import { millionLines, sample, type Trial, trials } from "./samples.js";

// A browser has no strings of twice this.
const largestFileBytes = 256 * 2 ** 20;

function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

const dark = matchMedia("(prefers-color-scheme: dark)").matches;
const view = new EditorView({ parent: part("editor") });

function show(name: string, doc: string | Text): void {
  const extensions = [basicSetup, skipfind(), EditorView.darkTheme.of(dark)];
  view.setState(EditorState.create({ doc, extensions }));
  const { lines } = view.state.doc;
  part("about").textContent =
    `${name}, ${lines.toLocaleString("en")} line${lines === 1 ? "" : "s"}`;
  view.focus();
}

function attempt({ search, replace, options }: Trial): void {
  const allOff = Object.keys(getSearchQuery(view.state).options).map(
    (name) => [name, false] as const,
  );
  const chosen = { ...Object.fromEntries(allOff), ignoreCase: true, anyNewline: true, ...options };
  view.dispatch({
    selection: { anchor: 0 },
    effects: setSearchQuery.of({ search, replace: replace ?? "", options: chosen }),
  });
  (replace ? openReplacePanel : openSearchPanel)(view);
  findNext(view);
}

async function open(file: File): Promise<void> {
  try {
    if (file.size > largestFileBytes) throw new Error("it is over 256 MiB");
    show(file.name, decode(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    part("about").textContent = `${file.name} was not opened: ${(error as Error).message}.`;
  }
}

for (const trial of trials) {
  const button = part("tries").appendChild(document.createElement("button"));
  button.appendChild(document.createElement("code")).textContent = trial.search;
  button.appendChild(document.createElement("span")).textContent = trial.about;
  button.onclick = (): void => {
    attempt(trial);
  };
}

const chooser = part("file") as HTMLInputElement;
chooser.onchange = (): void => {
  for (const file of chooser.files ?? []) void open(file);
  chooser.value = "";
};
part("open").onclick = (): void => {
  chooser.click();
};
part("million").onclick = (): void => {
  show("A made-up log", Text.of(millionLines()));
};

show("A sample in several scripts", sample);
