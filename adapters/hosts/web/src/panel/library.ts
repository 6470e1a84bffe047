// The instances of the library that editors share: one for each place that the file is taken from.
import { load, type Skipfind, type WasmSource } from "../index.js";

const libraries = new Map<unknown, Promise<Skipfind> | Skipfind>();

/** At once if it has been loaded. After a failure, the next call tries again. */
export function libraryFrom(source: WasmSource | undefined): Promise<Skipfind> | Skipfind {
  const key = source instanceof URL ? source.href : source;
  const known = libraries.get(key);
  if (known) return known;
  const loading = load(source);
  libraries.set(key, loading);
  loading.then(
    (library) => libraries.set(key, library),
    () => libraries.delete(key),
  );
  return loading;
}
