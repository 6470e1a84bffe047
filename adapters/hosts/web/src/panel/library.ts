// The instances of the library that editors share: one for each place that the file is taken from.
import { load, type Skipfind, type WasmSource } from "../index.js";

const loading = new Map<unknown, Promise<Skipfind>>();
const loaded = new Map<unknown, Skipfind>();

function keyOf(source: WasmSource | undefined): unknown {
  return source instanceof URL ? source.href : source;
}

export function loadedLibrary(source: WasmSource | undefined): Skipfind | undefined {
  return loaded.get(keyOf(source));
}

/** After a failure, the next call tries again. */
export async function loadLibrary(source: WasmSource | undefined): Promise<Skipfind> {
  const key = keyOf(source);
  const promise = loading.get(key) ?? load(source);
  loading.set(key, promise);
  try {
    const library = await promise;
    loaded.set(key, library);
    return library;
  } finally {
    if (!loaded.has(key)) loading.delete(key);
  }
}
