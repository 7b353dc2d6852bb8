// Runs the built command, as a user would. `npm test` builds first; BUILD_DIR names another build.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const BUILD = resolve(process.env.BUILD_DIR ?? "dist");
export const CLI = join(BUILD, "cli.cjs");
/** COMMAND_NODE names another release, which need not be able to run the tests themselves. */
export const NODE = process.env.COMMAND_NODE ?? process.execPath;

/** At 99% the VaR is 100 and the ES 139.03. */
export const THREE_LOANS =
  "id,desk,ead,pd,lgd,loading\nA,North,100,0.02,1,0.5\n=B,North,100,0.02,1,0.5\nC,South,100,0.02,1,0.5\n";

const wordsOf = (words: string | string[]) => (Array.isArray(words) ? words : words.split(" "));

/** A temporary folder that goes when the test file ends, and the command run inside it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "credit-tail-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const run = (words: string | string[], input?: string) =>
    spawnSync(NODE, [CLI, ...wordsOf(words)], {
      cwd: folder,
      encoding: "utf8",
      input,
      maxBuffer: 1 << 28,
    });
  const json = (words: string | string[], input?: string) => {
    const { status, stdout, stderr } = run([...wordsOf(words), "--json"], input);
    if (status !== 0) throw new Error(`"${words}" ended with status ${status}: ${stderr}`);
    return JSON.parse(stdout);
  };
  return {
    folder,
    path,
    run,
    json,
    write: (name: string, text: string | Buffer) => writeFileSync(path(name), text),
  };
}
