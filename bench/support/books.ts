// The command writes `bank` at one size only, so its generator is the one thing that we take from the source.

import { readFileSync } from "node:fs";
import { bank } from "../../src/examples/benchmarks.js";
import { sized } from "./arguments.js";
import { FOLDER, save } from "./folder.js";
import { COMMAND, runNode } from "./process.js";
import { digits } from "./table.js";

export type Row = Record<string, string | number>;

export const NAMES = sized(10_000, 200);
export const BANK = `${digits(NAMES)}-name bank`;

/** No cell of these books holds a comma or a quote. */
export function rowsIn(path: string): Row[] {
  const [header, ...lines] = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return lines.map((cells) =>
    Object.fromEntries(
      cells.map((cell, at) => [header[at], Number.isNaN(Number(cell)) ? cell : Number(cell)]),
    ),
  );
}

/** This and the functions below return the file's path. */
export function saveRows(name: string, rows: Row[]): string {
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => `${cells.join(",")}\n`);
  return save(`${name}.csv`, lines.join(""));
}

export const saveBank = (names = NAMES): string => save(`bank-${names}.csv`, bank(names).portfolio.text);

export function saveExample(name: string): string {
  runNode([COMMAND, "example", name, "--dir", FOLDER, "--force"]);
  return `${FOLDER}/${name}.csv`;
}

export const withRandomLgd = (rows: Row[]): Row[] => rows.map((row) => ({ ...row, lgd_sd: 0.2 }));
