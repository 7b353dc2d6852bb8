// Vitest turns every import into a getter, which makes numerical code several times slower. This plugin compiles
// src/ once to plain ES modules, and points the tests' imports at those.
import { readdirSync, rmSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "esbuild";

const [SOURCE, COMPILED] = ["src", "build/tested"].map((folder) => resolve(folder));

export const IS_COMPILED = /\/build\/tested\//;

export function compiledSource() {
  return {
    name: "compiled-source",
    enforce: "pre",
    async configResolved() {
      rmSync(COMPILED, { recursive: true, force: true });
      await build({
        entryPoints: readdirSync(SOURCE, { recursive: true })
          .filter((file) => /(?<!\.d)\.ts$/.test(file))
          .map((file) => resolve(SOURCE, file)),
        outdir: COMPILED,
        outbase: SOURCE,
        bundle: true,
        splitting: true,
        format: "esm",
        platform: "node",
        mainFields: ["module", "main"],
        external: ["bullmq", "ioredis"],
        banner: {
          js: 'import { createRequire as requireAt } from "node:module"; const require = requireAt(import.meta.url);',
        },
      });
    },
    async resolveId(name, importer) {
      const found = /^[.#]/.test(name) && (await this.resolve(name, importer));
      const inSource = found ? relative(SOURCE, found.id) : "..";
      return inSource.startsWith("..") ? null : resolve(COMPILED, inSource.replace(/\.ts$/, ".js"));
    },
  };
}
