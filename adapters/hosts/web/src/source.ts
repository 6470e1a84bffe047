// Gets the WebAssembly file from wherever it is, and compiles it.

/**
 * The file's address as a string or `URL`, or in Node its path; its bytes; a `Response`; or a
 * `WebAssembly.Module`. Those classes are not named, since not every project has their types.
 */
export type WasmSource = string | object;

type Address = URL | string;

async function besideThisModule(): Promise<Address> {
  // A bundle that is no module has no address of its own, so the page's stands in.
  const own = (import.meta as { url?: string }).url;
  if (!own) return "skipfind.wasm";
  // Vite's development server moves a package's code and leaves its other files, so it is asked.
  const viteRoot = /^(http.*?)\/(?:@fs\/.*\/)?node_modules\/\.vite\/deps\//.exec(own)?.[1];
  if (viteRoot) {
    const question = `${viteRoot}/@id/skipfind/skipfind.wasm?import&url`;
    const answer = (await importUnbundled(question)) as { default: string };
    return new URL(answer.default, own);
  }
  // Bundlers look for this very expression, and copy the file that it names.
  const bundled = new URL("./skipfind.wasm", import.meta.url);
  // For a server, as in Next.js, they may turn it into the path at which a browser would find it.
  if (!isLocalFile(own) || String(bundled).startsWith("file:")) return bundled;
  const modules = (await importUnbundled("node:module")) as {
    createRequire(from: string): { resolve(name: string): string };
  };
  return modules.createRequire(own).resolve(["skipfind", "skipfind.wasm"].join("/"));
}

function importUnbundled(name: string): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ /* turbopackIgnore: true */ name);
}

function isLocalFile(address: Address): boolean {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  if (!process?.versions?.node) return false;
  const text = String(address);
  return text.startsWith("file:") || (!("location" in globalThis) && !/^\w{2,}:/.test(text));
}

async function readFile(address: Address): Promise<BufferSource> {
  const files = (await importUnbundled("node:fs/promises")) as {
    readFile(path: Address): Promise<BufferSource>;
  };
  return files.readFile(String(address).startsWith("file:") ? new URL(address) : address);
}

/** @internal */
export async function compile(source?: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  const given =
    (source as Address | BufferSource | Response | undefined) ?? (await besideThisModule());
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
