import { codeEditor } from "./code-editor.js";
import { decode } from "./decode.js";
import { richEditor } from "./rich-editor.js";
import { millionLines, type Sample, samples, type Trial, trials } from "./samples.js";

// A browser has no strings of twice this.
const largestFileBytes = 256 * 2 ** 20;

function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

const code = codeEditor(part("editor"));
const rich = richEditor(part("rich"));
let shown: typeof code | typeof rich = code;
// Whether the code editor holds something that a click cannot bring back.
let holdsOwnFile = false;

function reveal(editor: typeof shown, name: string, sample?: Sample): void {
  if (shown !== editor) shown.closePanel();
  shown = editor;
  part("editor").hidden = editor !== code;
  part("rich").hidden = editor !== rich;
  for (const button of part("samples").querySelectorAll("button"))
    button.setAttribute("aria-pressed", String(button.textContent === sample?.name));
  const lines = code.lineCount();
  const size =
    editor === code ? `, ${lines.toLocaleString("en")} line${lines === 1 ? "" : "s"}` : "";
  part("about").textContent = name + size;
  editor.focus();
}

function mayDropText(): boolean {
  return !code.isEdited() || confirm("This drops the changes that you made here. Go on?");
}

/** As it was at first, whatever has been done to it. */
function showSample(sample: Sample, trial?: Trial): void {
  if (sample.kind === "rich") {
    rich.show(sample.text);
    reveal(rich, sample.about, sample);
  } else if (!holdsOwnFile || mayDropText()) {
    holdsOwnFile = false;
    code.show(sample.text, sample.kind === "source");
    reveal(code, sample.about, sample);
  } else {
    return;
  }
  if (trial) shown.attempt(trial);
}

function showOwn(name: string, text: string | string[]): void {
  holdsOwnFile = true;
  code.show(text, /\.([cm]?js|jsx|tsx?)$/.test(name));
  reveal(code, name);
}

async function open(file: File): Promise<void> {
  try {
    if (file.size > largestFileBytes) throw new Error("it is over 256 MiB");
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    if (mayDropText()) showOwn(file.name, text);
  } catch (error) {
    part("about").textContent = `${file.name} was not opened: ${(error as Error).message}.`;
  }
}

for (const sample of Object.values(samples)) {
  const button = part("samples").appendChild(document.createElement("button"));
  button.textContent = sample.name;
  button.onclick = showSample.bind(null, sample, undefined);
}
for (const trial of trials) {
  const button = part("tries").appendChild(document.createElement("button"));
  button.appendChild(document.createElement("code")).textContent = trial.search;
  button.appendChild(document.createElement("span")).textContent = trial.about;
  button.onclick = showSample.bind(null, trial.sample ?? samples.scripts, trial);
}

const chooser = part("file") as HTMLInputElement;
chooser.onchange = (): void => {
  for (const file of chooser.files ?? []) void open(file);
  chooser.value = "";
};
part("open").onclick = chooser.click.bind(chooser);
part("million").onclick = (): void => {
  if (mayDropText()) showOwn("A made-up log", millionLines());
};
part("find").onclick = (): void => {
  shown.find();
};
addEventListener("keydown", (event) => {
  const isOutside = !(event.target instanceof Element && event.target.closest("#editor, #rich"));
  if (!isOutside || event.code !== "KeyF" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  shown.find();
});

showSample(samples.scripts);
