import { withoutPasswords } from "../input/wording.js";
import { printable } from "../report/text/printable.js";

/** One line on standard error, which keeps standard output for the result. */
export function say(line: string): void {
  process.stderr.write(`${printable(withoutPasswords(line))}\n`);
}

export function warn(warnings: string[]): void {
  for (const warning of warnings) say(`warning: ${warning}`);
}

/** Waits for each piece, so that a slow reader does not make the output pile up in memory. */
export async function print(pieces: Iterable<string>): Promise<void> {
  // The write's callback gets the error; without a listener the stream would throw it as well.
  process.stdout.on("error", () => undefined);
  for (const piece of pieces) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(piece, done),
    );
    // A reader such as `head` has all that it wants.
    if (error?.code === "EPIPE") return;
    if (error) throw error;
  }
}
