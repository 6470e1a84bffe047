// A project outside the checkout with the packed tarball installed, and a browser to open its
// pages.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { delimiter, dirname, extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const packageFolder = fileURLToPath(
  new URL("../../../../adapters/hosts/web/", import.meta.url),
);

/** One of the package's own development tools. */
export const tool = createRequire(packageFolder);

export class Project {
  folder = mkdtempSync(join(tmpdir(), "skipfind-"));

  constructor() {
    this.write("package.json", '{ "type": "module", "private": true }');
    const options = ["--offline", "--no-audit", "--no-fund", "--silent"];
    execFileSync("npm", ["install", ...options, process.env.SKIPFIND_TARBALL], {
      cwd: this.folder,
    });
    // The versions of the lock file, with no need for the network.
    const installed = join(packageFolder, "node_modules");
    const names = readdirSync(installed)
      .filter((name) => /^(@?codemirror|@lezer|@tiptap|prosemirror-.*)$/.test(name))
      .flatMap((name) =>
        name.startsWith("@")
          ? readdirSync(join(installed, name)).map((one) => join(name, one))
          : name,
      );
    for (const name of names) {
      mkdirSync(dirname(this.path("node_modules", name)), { recursive: true });
      symlinkSync(join(installed, name), this.path("node_modules", name));
    }
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(name, content) {
    writeFileSync(this.path(name), content);
  }

  /** The package, as the project's own code gets it. */
  importPackage() {
    this.write("reexport.js", 'export * from "skipfind";');
    return import(pathToFileURL(this.path("reexport.js")));
  }

  /** Bundles the script with esbuild into NAME.js, and makes NAME.html for it. */
  bundle(name, contents, format = "esm") {
    const stdin = { contents, resolveDir: this.folder };
    const outfile = this.path(`${name}.js`);
    tool("esbuild").buildSync({ stdin, bundle: true, format, outfile, logLevel: "error" });
    cpSync(this.path("node_modules/skipfind/dist/skipfind.wasm"), this.path("skipfind.wasm"));
    const type = format === "esm" ? 'type="module"' : "defer";
    this.write(`${name}.html`, page(`<script ${type} src="${name}.js"></script>`));
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}

export function page(body) {
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${body}`;
}

export async function serve(folder) {
  const types = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
  const server = createServer((request, response) => {
    const path = join(folder, new URL(request.url, "http://127.0.0.1").pathname);
    try {
      const body = readFileSync(path);
      response.writeHead(200, { "content-type": types[extname(path)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { address: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

function onPath(program) {
  const found = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
  if (!found) throw new Error(`There is no ${program} on the PATH.`);
  return found;
}

export const isFirefox = process.env.SKIPFIND_BROWSER === "firefox";

/** For a slow test of what cannot differ between browsers. */
export const inOneBrowser = { skip: isFirefox };

export function launchBrowser() {
  const { chromium, firefox } = tool("playwright-core");
  // That channel drives a Firefox as it is released, and not Playwright's own build. From 1.65 on,
  // Playwright sends it a command that Firefox 153 does not know.
  if (isFirefox)
    return firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox-esr") });
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath("chromium"),
    args: ["--disable-gpu", "--disable-quic"],
  });
}
