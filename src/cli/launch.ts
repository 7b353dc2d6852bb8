#!/usr/bin/env node
// dist/cli.cjs. Compiling the command takes longer than a small run, so its chunks are loaded with the
// bytecode that scripts/code-cache.js saved. V8 ignores the bytecode of another version, and compiles as usual.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";

export const loaded = new Map<string, { script: Script; exports: unknown }>();
const requireOutside = createRequire(__filename);

function load(filename: string): unknown {
  const known = loaded.get(filename);
  if (known) return known.exports;
  const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  const source = `(function(exports,require,module){${readFileSync(filename, "utf8")}\n})`;
  // The name is saved with the bytecode, so it must not hold the folder of the build.
  const chunk = { script: new Script(source, { filename: basename(filename), cachedData }), exports: {} };
  loaded.set(filename, chunk);
  const requireFromChunk = (id: string) =>
    id.startsWith(".") ? load(join(dirname(filename), id)) : requireOutside(id);
  chunk.script.runInThisContext()(chunk.exports, requireFromChunk, chunk);
  return chunk.exports;
}

load(join(__dirname, "command.cjs"));
