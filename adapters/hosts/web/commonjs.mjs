// Makes the editors' entry points for `require`. They must take the editors' own CommonJS builds, or
// there would be two of each of their classes. The library itself stays one ES module for both.
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

for (const editor of ["codemirror", "prosemirror"]) {
  const folder = fileURLToPath(new URL(`dist/${editor}/`, import.meta.url));
  await build({
    entryPoints: [`${folder}index.js`],
    outfile: `${folder}index.cjs`,
    bundle: true,
    format: "cjs",
    packages: "external",
    external: ["../index.js"],
    supported: { "dynamic-import": false },
    logLevel: "warning",
  });
}
