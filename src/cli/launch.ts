#!/usr/bin/env node
// dist/cli.cjs. Compiling the command takes longer than a small run, so its chunks are loaded with the
// bytecode that scripts/code-cache.js saved, if this very build of Node saved it.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";

/**
 * V8's own check is not enough: releases of Node patch it and keep its version, and then crash on each
 * other's bytecode. The program's size tells apart two builds of one release.
 */
function buildOfNode(): string {
  const size = statSync(process.execPath, { throwIfNoEntry: false })?.size;
  return JSON.stringify([process.platform, process.arch, size, process.versions]);
}

export const stamp = { path: join(__dirname, "bytecode.json"), text: buildOfNode() };
const isTrusted = existsSync(stamp.path) && readFileSync(stamp.path, "utf8") === stamp.text;
export const loaded = new Map<string, { script: Script; exports: unknown }>();
const requireOutside = createRequire(__filename);

function load(filename: string): unknown {
  const known = loaded.get(filename);
  if (known) return known.exports;
  const cache = `${filename}.cache`;
  const cachedData = isTrusted && existsSync(cache) ? readFileSync(cache) : undefined;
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
