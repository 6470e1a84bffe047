// Gets the WebAssembly file from wherever it is, and compiles it.

/** The file's address, or in Node its path; its bytes; or the file already fetched or compiled. */
export type WasmSource =
  string | URL | ArrayBuffer | ArrayBufferView | Response | WebAssembly.Module;

function besideThisModule(): URL | string {
  // A bundle that is no module has no address of its own, so the page's stands in.
  const own = (import.meta as { url?: string }).url;
  if (!own) return "skipfind.wasm";
  // Vite's development server moves a package's code to that folder, and leaves its other files.
  if (own.includes("/node_modules/.vite/deps/")) {
    return new URL("../../skipfind/dist/skipfind.wasm", own);
  }
  // Bundlers look for this very expression, and copy the file that it names.
  return new URL("./skipfind.wasm", import.meta.url);
}

function isLocalFile(address: URL | string): boolean {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  if (!process?.versions?.node) return false;
  const text = String(address);
  return text.startsWith("file:") || (!("location" in globalThis) && !/^\w{2,}:/.test(text));
}

async function readFile(address: URL | string): Promise<BufferSource> {
  // In a variable, so that no bundler goes looking for it.
  const name = "node:fs/promises";
  const files = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
    readFile(path: URL | string): Promise<BufferSource>;
  };
  return files.readFile(String(address).startsWith("file:") ? new URL(address) : address);
}

/** @internal */
export async function compile(
  source: WasmSource = besideThisModule(),
): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  // To the type checker, everything is a module.
  const given = source as string | URL | BufferSource | Response;
  if (typeof given === "string" || given instanceof URL) {
    return compile(await (isLocalFile(given) ? readFile(given) : fetch(given)));
  }
  if (!("ok" in given)) return WebAssembly.compile(given);
  if (!given.ok) throw new Error(`${given.url} gave status ${String(given.status)}`);
  // Streaming is quicker, but refuses a file that is served as any other type.
  return given.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(given)
    : WebAssembly.compile(await given.arrayBuffer());
}
