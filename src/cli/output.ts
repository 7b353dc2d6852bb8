import { accessSync, constants, existsSync, fstatSync, realpathSync, statSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../input/error.js";
import { splitSheet } from "../read/sheet-name.js";
import { reasonOf } from "./file-errors.js";
import { interruptible } from "./interrupt.js";

/** Where a write lands, with links followed, and the file that is there now. */
function locate(path: string) {
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing?.isFile() ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
  return { target, existing };
}

/** Refuses now what would otherwise fail, or destroy an input, after a long run. "-" is standard input. */
export function checkDestinations(paths: (string | undefined)[], inputs: string[] = []): void {
  const sources = inputs
    .map((input) => splitSheet(input).file)
    .map((input) => (input === "-" ? fstatSync(0) : existsSync(input) ? statSync(input) : undefined));
  const targets = new Set<string>();
  for (const path of paths.filter((path) => path !== undefined)) {
    try {
      if (!path || /[\\/]$/.test(path)) throw new Error("it needs a file name");
      const { target, existing } = locate(path);
      if (existing && !existing.isFile())
        throw new Error(existing.isDirectory() ? "it is a folder" : "it is not an ordinary file");
      if (existing && sources.some((source) => source?.dev === existing.dev && source.ino === existing.ino)) {
        throw new Error("it is an input of this run. Choose another name");
      }
      if (targets.has(target)) throw new Error("it is named for two outputs");
      targets.add(target);
      accessSync(dirname(target), constants.W_OK);
      if (existing) accessSync(target, constants.W_OK);
    } catch (error) {
      throw new InputError(`Cannot write "${path}": ${reasonOf(error)}.`);
    }
  }
}

/** Writes beside the destination and then renames, so that the file appears whole or not at all. */
export function writeWhole(path: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  return interruptible(async (signal) => {
    let draft: string | undefined;
    try {
      const { target, existing } = locate(path);
      const name = join(dirname(target), `.credit-tail-${process.pid}-${Date.now()}.tmp`);
      // A file that was kept private stays private.
      const handle = await open(name, "wx", existing?.mode);
      draft = name;
      await writeFile(handle, pieces, { signal })
        .then(() => handle.sync())
        .finally(() => handle.close());
      await rename(draft, target);
    } catch (error) {
      if (draft) await rm(draft, { force: true });
      throw new Error(`Cannot write "${path}": ${reasonOf(error)}.`, { cause: error });
    }
  });
}
