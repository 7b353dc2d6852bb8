// Time and memory up to a million names, reading and writing included.

import { readFileSync } from "node:fs";
import { sized } from "../support/arguments.js";
import { saveBank } from "../support/books.js";
import { FOLDER } from "../support/folder.js";
import { COMMAND, runNode } from "../support/process.js";
import { digits, printTable, verdict } from "../support/table.js";

const SIZES = sized([10_000, 100_000, 1_000_000], [300, 1000]);
/** For the largest size. */
const MOST = { seconds: 60, mebibytes: 1536 };
const OUTPUT = `${FOLDER}/contributions.csv`;

function measure(names: number): string[] {
  const { seconds, stdout, stderr } = runNode([
    "--require=./bench/support/peak-memory.cjs",
    ...[COMMAND, "risk", saveBank(names), "--contributions", OUTPUT],
  ]);
  const messages = stderr.trimEnd().split("\n");
  const mebibytes = Number(messages.pop()) / 1024;
  const written = readFileSync(OUTPUT, "latin1").trimEnd().split("\n").length - 1;
  if (written !== names) throw new Error(`Expected ${names} rows of contributions, got ${written}.`);
  for (const message of messages.filter((line) => !line.startsWith("Wrote"))) console.error(message);
  const isMet = seconds <= MOST.seconds && mebibytes <= MOST.mebibytes;
  return [
    digits(names),
    stdout.match(/([\d,]+) scenarios/)?.[1] ?? "–",
    digits(seconds),
    digits(mebibytes),
    names === SIZES.at(-1) ? verdict(`${MOST.seconds} s, ${digits(MOST.mebibytes, 4)} MiB`, isMet) : "",
  ];
}

export function run(): void {
  printTable(
    "bank with --contributions FILE and no other option, all cores, whole process",
    ["Names", "Scenarios", "Seconds", "Peak MiB", "Target"],
    SIZES.map(measure),
  );
}
