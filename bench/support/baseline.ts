// The release that speed is measured against.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FOLDER } from "./folder.js";
import { COMMAND } from "./process.js";

export const BASELINE = "2877e12";

/** With the dependencies of its own lock file. Installing them runs the build. */
function build(folder: string): void {
  console.error(`Building ${BASELINE} in ${folder}, once. BENCH_BASELINE can name a built checkout instead.`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const input = execFileSync("git", ["archive", BASELINE], { maxBuffer: Infinity });
  execFileSync("tar", ["-x"], { cwd: folder, input });
  // A dependency puts npm 6 first on the path, and that cannot read the lock file.
  const [npm, ...args] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  execFileSync(npm, [...args, "ci", "--include=dev", "--no-audit", "--no-fund"], {
    cwd: folder,
    stdio: ["ignore", "ignore", "inherit"],
  });
  rmSync(join(folder, "node_modules"), { recursive: true });
}

/** The path of its command. */
export function baselineCommand(): string {
  const given = process.env.BENCH_BASELINE;
  if (given) {
    if (!existsSync(join(given, COMMAND)))
      throw new Error(`Expected BENCH_BASELINE to be a built checkout, but ${given} has no ${COMMAND}.`);
    return join(given, COMMAND);
  }
  const folder = join(FOLDER, BASELINE);
  const finished = join(folder, "finished");
  if (!existsSync(finished)) {
    build(folder);
    writeFileSync(finished, "");
  }
  return join(folder, COMMAND);
}
