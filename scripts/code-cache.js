// Runs the built command on the portfolio on standard input, and saves the bytecode that this took for src/cli/launch.ts.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const command = resolve(process.argv[2]);
process.argv = [
  process.execPath,
  command,
  "risk",
  "-",
  "--scenarios",
  "2048",
  "--by",
  "sector",
  "--threads",
  "1",
];
const { loaded, stamp } = createRequire(import.meta.url)(command);
process.on("exit", () => {
  for (const [file, { script }] of loaded) writeFileSync(`${file}.cache`, script.createCachedData());
  writeFileSync(stamp.path, stamp.text);
});
