// Each way of putting the package on a page.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser, packageFolder, page, Project, serve } from "./support.mjs";

const project = new Project();
const site = await serve(project.folder);
const browser = await launchBrowser();
after(async () => {
  await browser.close();
  site.close();
  project.remove();
});

const counting = (from, report) => `import { load } from "${from}";
  load().then((skipfind) => ${report}(skipfind.pattern("朋友", { wholeWord: true }).count("我们是朋友")),
              (error) => ${report}(error.message));`;
const showing = (from) => counting(from, "((said) => (document.title = `said ${said}`))");
const unbundled = "/node_modules/skipfind/dist/index.js";

async function expectCount(address) {
  const tab = await browser.newPage();
  await tab.goto(address);
  await tab.waitForFunction(() => document.title.startsWith("said"));
  assert.equal(await tab.title(), "said 1");
  await tab.close();
}

test("a plain module script", async () => {
  project.write("plain.html", page(`<script type="module">${showing(unbundled)}</script>`));
  await expectCount(`${site.address}/plain.html`);
});

test("a worker", async () => {
  project.write("worker.js", counting(unbundled, "postMessage"));
  const script = `new Worker("worker.js", { type: "module" }).onmessage =
    ({ data }) => (document.title = "said " + data);`;
  project.write("worker.html", page(`<script>${script}</script>`));
  await expectCount(`${site.address}/worker.html`);
});

for (const format of ["esm", "iife"]) {
  test(`esbuild, as ${format}`, async () => {
    project.bundle(format, showing("skipfind"), format);
    await expectCount(`${site.address}/${format}.html`);
  });
}

test("Vite, built and in development", async () => {
  const vite = await import(pathToFileURL(`${packageFolder}/node_modules/vite/dist/node/index.js`));
  project.write("index.html", page(`<script type="module" src="/app.js"></script>`));
  project.write("app.js", showing("skipfind"));
  const config = {
    root: project.folder,
    logLevel: "error",
    optimizeDeps: { entries: "index.html" },
  };
  await vite.build({ ...config, base: "./", build: { outDir: "built" } });
  await expectCount(`${site.address}/built/index.html`);
  const server = await vite.createServer({ ...config, server: { host: "127.0.0.1" } });
  try {
    await server.listen();
    await expectCount(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
});

test("Vite in an npm workspace, where the package lies further up", async () => {
  const vite = await import(pathToFileURL(`${packageFolder}/node_modules/vite/dist/node/index.js`));
  mkdirSync(project.path("app"));
  project.write("package.json", '{ "type": "module", "workspaces": ["app"] }');
  project.write("app/package.json", '{ "type": "module" }');
  project.write("app/index.html", page(`<script type="module" src="/app.js"></script>`));
  project.write("app/app.js", showing("skipfind"));
  const server = await vite.createServer({
    root: project.path("app"),
    base: "/base/",
    logLevel: "error",
    server: { host: "127.0.0.1" },
  });
  try {
    await server.listen();
    await expectCount(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
});

test("require() gives an extension for CodeMirror's own CommonJS build", () => {
  const require = createRequire(project.path("main.cjs"));
  const { skipfind, getSearchQuery } = require("skipfind/codemirror");
  const extensions = skipfind({ options: { regex: true } });
  const state = require("@codemirror/state").EditorState.create({ extensions });
  assert.equal(getSearchQuery(state).options.regex, true);
  assert.ok(
    require("skipfind/prosemirror").skipfind() instanceof require("prosemirror-state").Plugin,
  );
});

test("CodeMirror with no other package than its state and view", async (context) => {
  const bare = new Project();
  const bareSite = await serve(bare.folder);
  context.after(() => {
    bareSite.close();
    bare.remove();
  });
  for (const name of ["@codemirror/language", "@lezer/highlight", "prosemirror-state"])
    rmSync(bare.path("node_modules", name), { recursive: true });
  bare.bundle(
    "bare",
    `import { EditorView } from "@codemirror/view";
    import { openSearchPanel, skipfind } from "skipfind/codemirror";
    openSearchPanel(new EditorView({ doc: "a a", extensions: skipfind(), parent: document.body }));`,
  );
  const tab = await browser.newPage();
  await tab.goto(`${bareSite.address}/bare.html`);
  await tab.locator(".cm-skipfind-status").getByText("2 matches").waitFor();
});

test("the demo does what each of its buttons says, and opens files", async (context) => {
  const demo = spawn("node", [`${packageFolder}/demo/serve.mjs`, "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  context.after(() => demo.kill());
  const [said] = await once(demo.stdout, "data");
  const tab = await browser.newPage();
  await tab.goto(/http\S+/.exec(said)[0]);
  const statuses = [
    /^No matches\. 1 .*accents/,
    "1 of 3",
    "1 of 7",
    "1 of 1,000,000",
    "1 of 5",
    "1 of 3",
    "1 of 2",
    "1 of 2",
    "1 of 6",
    "1 of 4",
    "No matches",
    "1 of 3",
    "1 of 5",
    "1 of 3",
    "1 of 2",
  ];
  for (const [index, status] of statuses.entries()) {
    await tab.locator("#tries button").nth(index).click();
    await tab.locator(".cm-skipfind-status").getByText(status, { exact: true }).waitFor();
  }
  // An example starts afresh, whatever has been done.
  await tab.locator("#tries button").nth(9).click();
  await tab.getByRole("button", { name: "Replace all" }).click();
  await tab.getByText("Replaced 4 matches").first().waitFor();
  await tab.locator("#tries button").nth(9).click();
  await tab.locator(".cm-skipfind-status").getByText("1 of 4").waitFor();
  await tab.keyboard.press("Escape");
  await tab.locator("h1").click();
  await tab.keyboard.press("Control+f");
  await tab.locator("[name=search]:focus").waitFor();
  for (const [buffer, about] of [
    [Buffer.from("\uFEFFé\r\nb", "utf16le"), "<i>.txt, 2 lines"],
    [Buffer.from("café", "latin1"), "<i>.txt was not opened: it is not text in UTF-8"],
  ]) {
    await tab.setInputFiles("#file", { name: "<i>.txt", mimeType: "text/plain", buffer });
    await tab.getByText(about).waitFor();
  }
  const choose = async (name, text) => {
    await tab.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await tab.locator("#about").getByText(name).waitFor();
  };
  const isOnScreen = (selector) =>
    tab.waitForFunction((given) => {
      const [box, frame] = [given, "#own"].map((one) =>
        document.querySelector(one)?.getBoundingClientRect(),
      );
      return (
        box?.left >= frame.left &&
        box.right <= frame.right &&
        box.top >= frame.top &&
        box.bottom <= frame.bottom
      );
    }, selector);
  await choose("article.txt", `${"שלום עולם ".repeat(150)}\n`.repeat(40) + "מילה אחרונה");
  await tab.keyboard.press("Control+f");
  await tab.keyboard.insertText("אחרונה");
  await isOnScreen("#own .cm-searchMatch-selected");
  await choose("app.jsx", `<p>it's</p>;\n${"let a;\n".repeat(500)}`);
  await isOnScreen("#own .cm-activeLine");
  assert.equal(await tab.locator("#own .string").count(), 0);
  await tab.keyboard.type("edited;");
  for (const name of ["Rich text", "Source", "Your file"])
    await tab.getByRole("button", { name, exact: true }).click();
  await tab.locator("#own").getByText("edited;").waitFor();
});
