import { fstatSync, writeSync } from "node:fs";
import { withoutPasswords } from "../input/wording.js";
import { printable } from "../report/text/printable.js";

/** False for a file or a pipe, without opening the stream: loading Node's streams shows in a short run. */
function mayBeTerminal(): boolean {
  try {
    return process.platform === "win32" || fstatSync(1).isCharacterDevice();
  } catch {
    return true;
  }
}

/** One line on standard error, which keeps standard output for the result. */
export function say(line: string): void {
  process.stderr.write(`${printable(withoutPasswords(line))}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** Writes what a file or a pipe will take now, and returns the rest. */
function writeAtOnce(piece: string): Uint8Array {
  let rest: Uint8Array = Buffer.from(piece);
  try {
    while (rest.length > 0) rest = rest.subarray(writeSync(1, rest));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
  }
  return rest;
}

const ignore = (): void => undefined;

function writeToStream(piece: string | Uint8Array): Promise<void> {
  // The write's callback gets the error; without a listener the stream would throw it as well.
  process.stdout.off("error", ignore).on("error", ignore);
  return new Promise((done, fail) => process.stdout.write(piece, (error) => (error ? fail(error) : done())));
}

/** Waits for each piece, so that a slow reader does not make the output pile up in memory. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const needsStream = mayBeTerminal();
  try {
    for (const piece of pieces) {
      const rest = needsStream ? piece : writeAtOnce(piece);
      if (rest.length > 0) await writeToStream(rest);
    }
  } catch (error) {
    // A reader such as `head` has all that it wants.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw error;
  }
}
