import { accessSync, constants, existsSync, fstatSync, promises, realpathSync, statSync } from "node:fs";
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

type Pieces = Iterable<string | Uint8Array>;

/**
 * Lets `fill` write beside the destination and then renames, so that the file appears whole or not at all.
 * The signal says that the user has interrupted.
 */
export function fillWhole<Value>(
  path: string,
  fill: (write: (pieces: Pieces) => Promise<void>, signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  // Taken here, so that a run without an output file does not load them.
  const { open, rename, rm, writeFile } = promises;
  const refuse = (error: unknown): never => {
    throw new Error(`Cannot write "${path}": ${reasonOf(error)}.`, { cause: error });
  };
  async function openDraft() {
    const { target, existing } = locate(path);
    const draft = join(dirname(target), `.credit-tail-${process.pid}-${Date.now()}.tmp`);
    // A file that was kept private stays private.
    return { target, draft, handle: await open(draft, "wx", existing?.mode) };
  }
  return interruptible(async (signal) => {
    const { target, draft, handle } = await openDraft().catch(refuse);
    try {
      const value = await fill((pieces) => writeFile(handle, pieces, { signal }).catch(refuse), signal);
      await handle
        .sync()
        .then(() => handle.close())
        .then(() => rename(draft, target))
        .catch(refuse);
      return value;
    } catch (error) {
      await handle.close().finally(() => rm(draft, { force: true }));
      throw error;
    }
  });
}

export function writeWhole(path: string, pieces: Pieces): Promise<void> {
  return fillWhole(path, (write) => write(pieces));
}
