import { bookOptions, type PortfolioInput } from "../book/index.js";
import type { WhatIfCase, WhatIfCases, WhatIfOptions } from "../cases/case.js";
import { checkCases, inCase } from "../cases/check.js";
import { applyCase, type Base, baseOf } from "../cases/index.js";
import { shorthandCases } from "../cases/shorthands.js";
import { InputError, type Problem } from "../input/error.js";
import { DEFAULT_LEVEL, parseSettings, refuseExport } from "../input/parse-settings.js";
import { isObject } from "../input/rules.js";
import { StreamDirectory } from "../model/streams.js";
import type { WhatIfResult } from "../result.js";
import { type Case, measureCases } from "./cases.js";
import { prepareSubject, subjectOf } from "./subject.js";

/** The problems of all cases come in one error. */
async function prepareCases(
  base: Base,
  given: [string, WhatIfCase][],
  directory: StreamDirectory,
): Promise<Case[]> {
  const cases: Case[] = [];
  const problems: Problem[] = [];
  let count = 0;
  for (const [name, own] of given) {
    base.options.signal?.throwIfAborted();
    try {
      const { book, options } = applyCase(base, own);
      const settings = parseSettings(options);
      cases.push({
        name,
        settings,
        subject: await subjectOf(book, bookOptions([], options), settings, directory),
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => inCase(name, problem)));
      count += error.count;
    }
  }
  if (count > 0) throw new InputError(problems, count);
  return cases;
}

/**
 * The base and each case, and the change from the one to the other. They share their random numbers, so a
 * small change has a small error.
 */
export async function whatIf(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  cases: WhatIfCases = {},
  options: WhatIfOptions = {},
): Promise<WhatIfResult> {
  const input = await portfolio;
  const ofRisk = isObject(options) ? { ...options, add: undefined, each: undefined } : options;
  const { levels } = parseSettings(ofRisk);
  refuseExport(options);
  // Changes are given by level, so thresholds alone are not enough.
  const run = levels.length > 0 ? ofRisk : { ...ofRisk, levels: [DEFAULT_LEVEL] };
  const settings = parseSettings(run);
  settings.signal?.throwIfAborted();
  const directory = new StreamDirectory();
  const subject = await prepareSubject(input, run, settings, directory);
  const base = baseOf(input, run, subject.book);
  const given = checkCases(cases, shorthandCases(options, base.draft));
  return measureCases(subject, await prepareCases(base, given, directory), settings);
}
