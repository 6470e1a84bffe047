import { codeEditor } from "./code-editor.js";
import { decode } from "./decode.js";
import { richEditor } from "./rich-editor.js";
import { type Sample, samples, type Trial, trials } from "./samples.js";

// A browser has no strings of twice this.
const largestFileBytes = 256 * 2 ** 20;

function part(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

// The user's own file has an editor to itself, so that no sample can take its place.
const editors = {
  editor: codeEditor(part("editor")),
  own: codeEditor(part("own")),
  rich: richEditor(part("rich")),
};
let shown: (typeof editors)[keyof typeof editors] = editors.editor;
const ownButton = document.createElement("button");
const sampleButtons = new Map<Sample, HTMLElement>();

function reveal(id: keyof typeof editors, name: string, pressed?: HTMLElement): void {
  if (shown !== editors[id]) shown.closePanel();
  shown = editors[id];
  for (const other of Object.keys(editors)) part(other).hidden = other !== id;
  for (const button of part("samples").children)
    button.setAttribute("aria-pressed", String(button === pressed));
  const lines = id === "rich" ? 0 : editors[id].lineCount();
  const size = lines === 0 ? "" : `, ${lines.toLocaleString("en")} line${lines === 1 ? "" : "s"}`;
  part("about").textContent = name + size;
  shown.focus();
}

/** As it was at first, whatever has been done to it. */
function showSample(sample: Sample, trial?: Trial): void {
  if ("html" in sample) editors.rich.show(sample.html);
  else editors.editor.show(sample.text(), sample.about);
  reveal("html" in sample ? "rich" : "editor", sample.about, sampleButtons.get(sample));
  if (trial) shown.attempt(trial);
}

function showOwn(name: string, text: string): void {
  if (
    editors.own.isEdited() &&
    !confirm("This drops the changes that you made to the last file. Go on?")
  )
    return;
  editors.own.show(text, name);
  ownButton.textContent = "Your file";
  ownButton.onclick = reveal.bind(null, "own", name, ownButton);
  part("samples").append(ownButton);
  reveal("own", name, ownButton);
}

async function open(file: File): Promise<void> {
  try {
    if (file.size > largestFileBytes) throw new Error("it is over 256 MiB");
    showOwn(file.name, decode(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    part("about").textContent = `${file.name} was not opened: ${(error as Error).message}.`;
  }
}

for (const sample of Object.values(samples)) {
  const button = part("samples").appendChild(document.createElement("button"));
  button.textContent = sample.name;
  button.onclick = showSample.bind(null, sample, undefined);
  sampleButtons.set(sample, button);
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
part("find").onclick = (): void => {
  shown.find();
};
addEventListener("keydown", (event) => {
  const isOutside = !(event.target instanceof Element && event.target.closest(".editor"));
  if (!isOutside || event.code !== "KeyF" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  shown.find();
});

showSample(samples.scripts);
