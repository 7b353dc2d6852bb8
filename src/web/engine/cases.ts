// A what-if's cases, from what was typed and chosen.
import { isRecord } from "../../cases/check.js";
import {
  InputError,
  type Portfolio,
  type PortfolioInput,
  type Problem,
  readPortfolio,
  type ReadOptions,
  type WhatIfCase,
  type WhatIfCases,
  type WhatIfResult,
} from "../../index.js";
import { fileError } from "../../input/findings.js";
import { quote, theOption } from "../../input/wording.js";
import { tableFromRows } from "../../read/rows.js";
import { parseCases } from "../../shell/cases-text.js";
import { tablePathsOf } from "../../shell/options.js";
import { readSideTable } from "../../shell/side-table.js";
import { bytesOf, textOf } from "./files.js";
import { nameIn, type Changes, type ChosenFile, type Job, type Slot } from "./job.js";

const NEW_LOAN = "with the new loan";
const dropName = ({ label }: NonNullable<Changes["drop"]>) => `without ${label}`;

/** The keys of a case that take rows, the slot that holds their file, and how a case of that file alone is named. */
const ROW_FILES = [
  { key: "add", slot: "add", verb: "with" },
  { key: "portfolio", slot: "otherPortfolio", verb: "as in" },
] as const;

async function rowsIn(slot: Slot, held: ChosenFile, options: ReadOptions): Promise<PortfolioInput> {
  const [bytes, name] = [await bytesOf(held.file), nameIn(slot, held)];
  return slot === "add"
    ? readSideTable(bytes, name, options)
    : readPortfolio(bytes, { ...options, name, sheet: undefined });
}

/** Those of the file of cases, and one for each chosen file of rows that they do not name. */
async function casesOfFiles(files: Job["files"], options: ReadOptions): Promise<[string, WhatIfCase][]> {
  const file = files.casesFile?.file;
  const cases = Object.entries(file ? parseCases(await textOf(file), file.name) : {});
  const written = cases.map(([, given]) => given).filter(isRecord);
  const unopened = (path: string, cure: string) =>
    fileError(file?.name, `it names ${quote(path)}, which a page cannot open by itself. ${cure}`);
  for (const { key, slot, verb } of ROW_FILES) {
    const held = files[slot];
    const naming = written.filter((given) => typeof given[key] === "string");
    const missing = naming.find((given) => given[key] !== (held && nameIn(slot, held)));
    if (missing)
      throw unopened(String(missing[key]), `Choose it for ${theOption(slot)}, or use the command.`);
    if (!held) continue;
    const rows = await rowsIn(slot, held, options);
    for (const given of naming) given[key] = rows;
    if (naming.length === 0) cases.push([`${verb} ${nameIn(slot, held)}`, { [key]: rows }]);
  }
  const [table] = written.flatMap(({ options }) => (isRecord(options) ? tablePathsOf(options) : []));
  if (table) throw unopened(table[1], "Write the table into the case, or use the command.");
  return cases as [string, WhatIfCase][];
}

export async function casesOf(
  { changes: { loan, drop }, files }: Job,
  { table }: Portfolio,
  options: ReadOptions,
): Promise<WhatIfCases> {
  const cases = await casesOfFiles(files, options);
  if (Object.keys(loan).length > 0) {
    // Whoever types 1.500 beside a file of decimal commas may mean fifteen hundred.
    const add = { ...tableFromRows([loan], NEW_LOAN), pointByDefault: table.pointByDefault };
    cases.push([NEW_LOAN, { add }]);
  }
  if (drop?.label) cases.push([dropName(drop), { remove: { [drop.column]: drop.label } }]);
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
