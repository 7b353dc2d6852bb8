// Values stay text here: the library converts and checks them, as it does those of a model file.
import { InvalidArgumentError, Option, type Command } from "commander";
import { ALLOCATIONS, METHODS } from "../input/settings.js";

type Parser = (value: string, earlier: never) => unknown;
type Flag = [flags: string, description: string, parse?: Parser];

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const listed = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.split(",").map((name) => name.trim()),
];

function headerOfRole(value: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, role, header] = /^([^=]+)=(.*)$/s.exec(value) ?? [];
  if (!role) throw new InvalidArgumentError('Expected role=Header, such as ead="Drawn amount".');
  return { ...earlier, [role.trim()]: header };
}

export const FIGURES: Flag[] = [
  ["--level <p>", "confidence level as 0.999, 99.9 or 99.9%; repeatable (default: 99.9%)", repeated],
  ["--threshold <x>", "estimate the probability of a loss above x; repeatable", repeated],
];

export const TRANCHE: Flag = [
  "--tranche <from-to>",
  "a slice of the loss, as 3%-6% of the exposure or as amounts; repeatable",
  repeated,
];

export const CONTRIBUTIONS: Flag[] = [
  [
    "--contributions [file]",
    "each row's share of the figures at each level, also written to a .csv or .xlsx file if named",
  ],
  ["--no-contributions", "leave them out of a report"],
  ["--by <column>", "sum contributions by a label column; repeatable", repeated],
];

export const EXPORT: Flag = ["--export-scenarios <file>", "write every weighted scenario to a .csv file"];

export const CASES: Flag[] = [
  ["--add <file>", "a case that adds this file's rows; repeatable", repeated],
  [
    "--each <column>",
    "two cases for each label: without that segment, and with it alone; repeatable",
    repeated,
  ],
];

export const CASE_SHARES: Flag[] = [
  ["--contributions [file]", "each row's share in each case, for --json"],
  ["--by <column>", "the same, summed by a label column; repeatable", repeated],
];

export const CAPITAL: Flag[] = [
  ["--contributions <file>", "write each row's IRB and economic capital to a .csv or .xlsx file"],
  ["--by <column>", "sum both by a label column; repeatable", repeated],
];

export const JSON_OUTPUT: Flag = ["--json", "print the result as JSON, and nothing else"];
export const REPORT: Flag = ["--report <file>", "write a self-contained HTML report"];

export const REPEATS: Flag[] = [
  ["--runs <n>", "seeds for each method (default: 20)"],
  ["--methods <names>", "methods to set beside crude, separated by commas (default: all that apply)", listed],
  ["--allocations <names>", "allocations to set beside conditional, separated by commas", listed],
];

export const MODEL: Flag[] = [
  ["--model <file>", "any of these options as JSON in camelCase; flags win"],
  ["--copula <name>", "gaussian or t (default: gaussian)"],
  ["--df <v>", "degrees of freedom of the t copula"],
  ["--factor-correlation <file|r>", "a labelled matrix, or one number for all pairs of sectors"],
  [
    "--asset-correlation <r|basel|irb>",
    "without loadings: a number, the corporate formula, or that of each asset class (default: basel)",
  ],
  ["--lgd <fraction>", "for a portfolio without that column"],
  [
    "--lgd-model <name>",
    "independent, or frye-jacobs for LGDs that rise with defaults (default: independent)",
  ],
  ["--pd-table <file>", "PD by rating, for a portfolio without PDs"],
  ["--horizon <years>", "one-year PDs are stretched to it (default: 1)"],
  ["--shorts", "a negative exposure is a short position, which gains on default"],
  [
    "--stress <factor=value>",
    'fix a factor, as Energy=-2.33, or confine one, as "Retail=worst 1%"; repeatable',
    repeated,
  ],
];

export const MIGRATION: Flag[] = [
  ["--transitions <file>", "one-year transition matrix; selects migration mode"],
  ["--spreads <file>", "credit spreads by rating, over the model file's shortRate"],
  ["--forward-curves <file>", "zero rates from the horizon, by rating and term"],
  ["--recovery-of <base>", "face or treasury (default: face)"],
];

export const READING: Flag[] = [
  ["--column <role=Header>", "the header for a role, such as ead=Drawn; repeatable", headerOfRole],
  ["--percent <column>", "a column whose bare numbers are percentages; repeatable", repeated],
  ["--sheet <name>", "a workbook's sheet, by name or number; any file can be named as book.xlsx#Sheet"],
  ["--as-of <date>", "such as 2026-12-31; lets maturities and expiries be dates"],
  ["--pool-amount <each|total>", "with a count column: one obligor's amount, or the whole pool's"],
  ["--decimal <mark>", '"." or "," (default: worked out for each column)'],
  ["--separator <character>", 'such as ";" or "tab" (default: detected)'],
  ["--encoding <name>", "such as windows-1250 (default: detected)"],
  ["--name <name>", "what to call the portfolio in the output (default: its file name)"],
];

export const PRECISION: Flag[] = [
  ["--precision <r>", "run until every figure has this relative standard error, such as 0.1%"],
  ["--max-scenarios <n>", "where a run to a precision gives up, with a warning"],
];

export const SIMULATION: Flag[] = [
  ["--scenarios <n>", "a fixed number of scenarios; pilot runs come on top"],
  ["--seed <s>", "a number or a word (default: 1)"],
  ["--threads <n>", "(default: every core, if the job is large enough)"],
  ["--kernel <name>", "wasm or js (default: wasm)"],
  ["--queue <url>", "run on the workers of a redis:// queue"],
];

export const STUDY: Flag[] = [
  ["--method <name>", `${METHODS.join(", ")} (default: auto)`],
  ["--allocation <name>", `${ALLOCATIONS.join(", ")} (default: conditional)`],
  ["--shift <z>", "method shift: how far the factors move"],
  ["--theta <how>", "method two-step: solved or linear"],
  ["--parameterisation <n>", "method mixture: equation 24 or 25 of Glasserman, Kang and Shahabuddin"],
  ["--residual-df <v>", "allocation regression: degrees of freedom of t residuals"],
];

export function addFlags(command: Command, groups: Record<string, Flag[]>): Command {
  for (const [heading, flags] of Object.entries(groups)) {
    for (const [names, description, parse] of flags) {
      const option = new Option(names, description).helpGroup(`${heading}:`);
      command.addOption(parse ? option.argParser(parse as (value: string) => unknown) : option);
    }
  }
  return command;
}
