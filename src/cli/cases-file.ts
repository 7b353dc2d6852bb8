// A file of what-if cases, with the files that it names read in their places.
import { basename } from "node:path";
import type { WhatIfCases } from "../cases/case.js";
import { isRecord } from "../cases/check.js";
import { fileError } from "../input/findings.js";
import type { CompareOptions, ReadOptions } from "../input/options.js";
import { quote } from "../input/wording.js";
import { readPortfolio } from "../read/index.js";
import { parseCases } from "../shell/cases-text.js";
import { tablePathsOf } from "../shell/options.js";
import { readSideTable } from "../shell/side-table.js";
import { beside, readFile } from "./inputs.js";

function readCases(path: string): Record<string, unknown> {
  if (/\.(csv|tsv|xlsx)(#.*)?$/i.test(path))
    throw fileError(
      path,
      `cases are written in JSON. To add this file's rows to the portfolio, give it as --add ${path}.`,
    );
  return parseCases(readFile(path).toString(), path);
}

/** The library checks the cases. `added` are the files of --add, each of which is a case. */
export async function loadCases(
  path: string | undefined,
  added: readonly string[],
  options: CompareOptions & ReadOptions,
): Promise<{ cases: WhatIfCases; inputs: string[] }> {
  const inputs = path === undefined ? [] : [path];
  const bytesOf = (file: string): Buffer => (inputs.push(file), readFile(file));
  const tableOf = (file: string) => readSideTable(bytesOf(file), basename(file), options);
  const cases = path === undefined ? {} : readCases(path);
  for (const given of Object.values(cases).filter(isRecord)) {
    if (typeof given.portfolio === "string") {
      const file = beside(path!, given.portfolio);
      given.portfolio = await readPortfolio(bytesOf(file), {
        ...options,
        name: basename(file),
        sheet: undefined,
      });
    }
    if (typeof given.add === "string") given.add = await tableOf(beside(path!, given.add));
    if (!isRecord(given.options)) continue;
    for (const [option, file] of tablePathsOf(given.options))
      given.options[option] = await tableOf(beside(path!, file));
  }
  for (const file of added) {
    const name = `add ${added.filter((other) => basename(other) === basename(file)).length > 1 ? file : basename(file)}`;
    if (name in cases) throw fileError(file, `there is already a case named ${quote(name)}. Give it once.`);
    cases[name] = { add: await tableOf(file) };
  }
  return { cases: cases as WhatIfCases, inputs };
}
