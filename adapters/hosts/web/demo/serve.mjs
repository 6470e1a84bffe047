// serve.mjs [PORT]: bundles the demo, and serves it to this machine alone.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

/** @type {(path: string) => string} */
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const { outputFiles } = await build({
  entryPoints: [here("main.ts")],
  bundle: true,
  format: "esm",
  write: false,
  // So that it takes the package as it was built, and not its source.
  tsconfigRaw: {},
});

/** @type {Map<string, [string, Uint8Array | undefined]>} */
const files = new Map([
  ["/", ["text/html; charset=utf-8", await readFile(here("index.html"))]],
  ["/style.css", ["text/css", await readFile(here("style.css"))]],
  ["/main.js", ["text/javascript", outputFiles[0]?.contents]],
  ["/skipfind.wasm", ["application/wasm", await readFile(here("../dist/skipfind.wasm"))]],
]);

const server = createServer((request, response) => {
  const [type, body] = files.get(request.url?.split("?")[0] ?? "") ?? ["text/plain", undefined];
  response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
});
server.on("listening", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The demo is at http://127.0.0.1:${String(port)}/ (Ctrl+C stops it)`);
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  // Where the user named no port, any free one will do.
  if (error.code === "EADDRINUSE" && !process.argv[2]) return void server.listen(0, "127.0.0.1");
  console.error(`demo: ${error.message}`);
  process.exitCode = 2;
});
server.listen(Number(process.argv[2] ?? 8000), "127.0.0.1");
