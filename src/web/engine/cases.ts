// A what-if's cases, from what was typed and chosen.
import { isRecord } from "../../cases/check.js";
import {
  InputError,
  type Portfolio,
  type Problem,
  type ReadOptions,
  type WhatIfCase,
  type WhatIfCases,
  type WhatIfResult,
} from "../../index.js";
import { fileError } from "../../input/findings.js";
import { TABLE_OPTIONS } from "../../input/table.js";
import { quote } from "../../input/wording.js";
import { tableFromRows } from "../../read/rows.js";
import { readSideTable } from "../../shell/side-table.js";
import { bytesOf } from "./files.js";
import { nameIn, type Changes, type Job } from "./job.js";

const NEW_LOAN = "with the new loan";
const dropName = ({ label }: NonNullable<Changes["drop"]>) => `without ${label}`;

async function casesIn(file: File): Promise<WhatIfCases> {
  let cases: unknown;
  const text = new TextDecoder().decode(await bytesOf(file));
  try {
    cases = JSON.parse(text);
  } catch (error) {
    throw fileError(file.name, `a file of cases must be JSON, and this is not: ${(error as Error).message}.`);
  }
  if (!isRecord(cases)) throw fileError(file.name, "expected the cases as an object by name.");
  const path = (Object.values(cases) as (WhatIfCase | null)[])
    .flatMap((one) => [one?.portfolio, one?.add, ...TABLE_OPTIONS.map((option) => one?.options?.[option])])
    .find((value: unknown) => typeof value === "string" && Number.isNaN(Number(value)));
  if (path === undefined) return cases as WhatIfCases;
  throw fileError(
    file.name,
    `it names ${quote(String(path))}, which a page cannot open by itself. Write its rows into the case, or use the command.`,
  );
}

export async function casesOf(
  { changes: { loan, drop }, files }: Job,
  { table }: Portfolio,
  options: ReadOptions,
): Promise<WhatIfCases> {
  const cases: [string, WhatIfCase][] = files.casesFile
    ? Object.entries(await casesIn(files.casesFile.file))
    : [];
  if (Object.keys(loan).length > 0) {
    // Whoever types 1.500 beside a file of decimal commas may mean fifteen hundred.
    const add = { ...tableFromRows([loan], NEW_LOAN), pointByDefault: table.pointByDefault };
    cases.push([NEW_LOAN, { add }]);
  }
  if (drop?.label) cases.push([dropName(drop), { remove: { [drop.column]: drop.label } }]);
  for (const [slot, key, verb] of [
    ["add", "add", "with"],
    ["otherPortfolio", "portfolio", "as in"],
  ] as const) {
    const held = files[slot];
    if (!held) continue;
    const rows = await readSideTable(await bytesOf(held.file), nameIn(slot, held), options);
    cases.push([`${verb} ${rows.name}`, { [key]: rows }]);
  }
  const twice = cases.find(([name], at) => cases.findIndex(([other]) => other === name) < at);
  if (twice)
    throw fileError(files.casesFile?.file.name, `two cases are named ${quote(twice[0])}. Rename one.`);
  if (cases.length > 0 || drop) return Object.fromEntries(cases);
  const message = "There is nothing to try. Fill in a loan, or pick a segment to drop.";
  throw new InputError([{ code: "bad-option", option: "cases", message }]);
}

/** The typed loan is in no file, so a report has to say what it was. */
export function withLoanTerms({ base, cases }: WhatIfResult, { loan }: Changes): WhatIfResult {
  const terms = Object.entries(loan).map(([header, cell]) => `${header} ${cell}`);
  const noted = cases.map((one) => {
    if (one.name !== NEW_LOAN || terms.length === 0) return one;
    const assumptions = [`It has ${terms.join("; ")}.`, ...one.result.assumptions];
    return { ...one, result: { ...one.result, assumptions } };
  });
  return { base, cases: noted };
}

/** A problem of a case that was typed goes beside its fields, where the case's name and row say nothing. */
export function besideItsField(problem: Problem, { drop }: Changes): Problem {
  const typed = [["loan", NEW_LOAN], ...(drop?.label ? [["each", dropName(drop)]] : [])];
  for (const [option, name] of typed) {
    const prefix = `in the case ${quote(name)}, `;
    const isInFile = problem.file !== undefined && problem.file !== NEW_LOAN;
    if (isInFile || !problem.message.startsWith(prefix)) continue;
    const message = problem.message
      .slice(prefix.length)
      .replace(/^"remove"/, "this")
      .replace(", or delete the row", "");
    return { code: "bad-option", option, column: problem.column, message };
  }
  return problem.code === "bad-case" ? { option: "cases", ...problem } : problem;
}
