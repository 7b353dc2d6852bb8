// The shape of every option.

import * as z from "zod/mini";
import { isoDate } from "./dates.js";
import { LIMITS } from "./limits.js";
import {
  fromLevel,
  fromNumeral,
  isNumber,
  isObject,
  isText,
  isWithin,
  list,
  number,
  oneOf,
  rule,
  whole,
} from "./rules.js";
import { ALLOCATIONS, LGD_MODELS, METHODS } from "./settings.js";
import { STRESS } from "./stress.js";
import { TRANCHES } from "./tranches.js";

const positive = number("a number above 0", (value) => value > 0);
const rate = number("a yearly rate as a fraction, such as 0.06", (value) => Math.abs(value) <= 0.5);
const yesOrNo = rule("true or false", (value) => typeof value === "boolean");
const callback = rule("a function", (value) => typeof value === "function");
const text = rule("a name", isText);
const table = rule("a table: what readTable returns, an array of rows, or a record by name", isObject);
const path = rule("a file's path, or the table itself", (value) => isText(value) || isObject(value));
const fileName = rule("a file's path", isText);
const isCorrelation = (value: unknown) => isWithin(value, -1, 1);

export const SHORT_RATE = {
  initial: rate,
  mean: rate,
  reversion: positive,
  volatility: number("a fraction from 0 to 0.5, such as 0.01", (value) => isWithin(value, 0, 0.5)),
  marketPriceOfRisk: z.optional(number("a number from -10 to 10", (value) => Math.abs(value) <= 10)),
  assetCorrelation: z.optional(number("a number from -1 to 1", isCorrelation)),
};

export type Shape = Record<string, z.ZodMiniType>;

export const READ_SHAPE: Shape = {
  name: rule("a name", (value) => typeof value === "string"),
  sheet: rule("a sheet's name or number", (value) => isText(value) || isNumber(value)),
  encoding: text,
  separator: rule(
    'one character such as ";", or "tab"',
    (value) => isText(value) && /^[\t !#-/:-@^|~]$/.test(value),
    (value) => (value === "tab" || value === "\\t" ? "\t" : value),
  ),
  decimal: oneOf([".", ","]),
  percent: list(text),
  columns: rule(
    'headers by role, such as { "ead": "Drawn amount" }',
    (value) =>
      isObject(value) &&
      !Array.isArray(value) &&
      Object.values(value).every((header) => typeof header === "string"),
  ),
};

export const BOOK_SHAPE: Shape = {
  ...READ_SHAPE,
  lgd: number("a fraction from 0 to 1, such as 0.45 or 45%", (value) => isWithin(value, 0, 1)),
  assetCorrelation: rule(
    'a fraction from 0 to 1, "basel" or "irb"',
    (value) => value === "basel" || value === "irb" || isWithin(value, 0, 1),
    (value) => (isText(value) && /^(?:basel|irb)$/i.test(value) ? value.toLowerCase() : fromNumeral(value)),
  ),
  factorCorrelation: rule(
    "a number from -1 to 1, or a table such as readTable returns",
    (value) => isCorrelation(value) || isObject(value),
    fromNumeral,
  ),
  pdTable: table,
  transitions: table,
  spreads: table,
  forwardCurves: table,
  shortRate: z.strictObject(SHORT_RATE, { error: "an object with initial, mean, reversion and volatility" }),
  recoveryOf: oneOf(["face", "treasury"]),
  poolAmount: oneOf(["each", "total"]),
  shorts: yesOrNo,
  horizon: number(
    `a number of years above 0 and up to ${LIMITS.years}`,
    (value) => value > 0 && value <= LIMITS.years,
  ),
  asOf: rule("a date such as 2026-12-31", isText, isoDate),
};

const RUN_SHAPE: Shape = {
  levels: list(
    rule(
      "a level such as 0.999, 99.9 or 99.9%, above 0 and below 100%",
      (value) => isNumber(value) && value > 0 && value < 1,
      fromLevel,
    ),
  ),
  thresholds: list(
    rule("an amount such as 1500000", isNumber, (value) =>
      String(value).includes("%") ? value : fromNumeral(value),
    ),
  ),
  tranches: TRANCHES,
  stress: STRESS,
  lgdModel: oneOf(LGD_MODELS),
  contributions: yesOrNo,
  by: list(text),
  method: oneOf(METHODS),
  allocation: oneOf(ALLOCATIONS),
  scenarios: whole(2, LIMITS.scenarios),
  precision: number(
    "a relative error between 0 and 1, such as 0.005 or 0.5%",
    (value) => value > 0 && value < 1,
  ),
  maxScenarios: whole(2, LIMITS.scenarios),
  // A seed gives the same run whether it came as a flag's text or as a number.
  seed: rule(
    "a number or a text",
    (value) => isNumber(value) || isText(value),
    (value) => (isText(value) && String(Number(value)) === value ? Number(value) : value),
  ),
  threads: whole(1, LIMITS.threads),
  kernel: oneOf(["wasm", "js"]),
  queue: rule(
    "a URL that starts with redis:// or rediss://",
    (value) => isText(value) && /^rediss?:\/\//.test(value),
  ),
  copula: oneOf(["gaussian", "t"]),
  df: positive,
  shift: number("a number"),
  theta: oneOf(["solved", "linear"]),
  parameterisation: number("24 or 25", (value) => value === 24 || value === 25),
  residualDf: positive,
};

const REPEATS_SHAPE: Shape = {
  runs: whole(2, LIMITS.runs),
  methods: list(oneOf(METHODS)),
  allocations: list(oneOf(ALLOCATIONS)),
};

export const RISK_SHAPE: Shape = {
  ...BOOK_SHAPE,
  ...RUN_SHAPE,
  tranche: TRANCHES,
  onProgress: callback,
  onScenarios: callback,
  signal: rule("an AbortSignal", (value) => isObject(value) && "aborted" in value),
};

export const COMPARE_SHAPE: Shape = { ...RISK_SHAPE, ...REPEATS_SHAPE };

export const MODEL_FILE_SHAPE: Shape = {
  ...BOOK_SHAPE,
  ...RUN_SHAPE,
  ...REPEATS_SHAPE,
  factorCorrelation: rule(
    "a number from -1 to 1, or a file's path",
    (value) => isCorrelation(value) || isText(value) || isObject(value),
    fromNumeral,
  ),
  pdTable: path,
  transitions: path,
  spreads: path,
  forwardCurves: path,
  contributions: rule("true, false or a file's path", (value) => typeof value === "boolean" || isText(value)),
  report: fileName,
  exportScenarios: fileName,
  add: list(fileName),
  each: list(text),
};
