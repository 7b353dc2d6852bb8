// Each question's call of the library, and the part of its result that the page is sent.
import { resolveBook } from "../../book/index.js";
import { basel, InputError, risk, whatIf, type Portfolio, type RiskOptions } from "../../index.js";
import { baselDigestOf, type BaselDigest } from "../../report/basel-digest.js";
import { digestOf, type Digest } from "../../report/digest.js";
import { capitalFile } from "../../report/files/capital.js";
import { contributionsFile } from "../../report/files/contributions.js";
import { scenarioEncoder } from "../../report/files/scenarios.js";
import type { Piece, TableFormat } from "../../report/files/table-file.js";
import type { WhatIfResult } from "../../result.js";
import { besideItsField, casesOf, withLoanTerms } from "./cases.js";
import type { Job, Question } from "./job.js";
import { FIRST_QUERY, RowView, type RowPage } from "./row-view.js";

export interface FirstRows {
  /** Those that have contributions. */
  levels: number[];
  first: RowPage;
}

export type Figures =
  | { question: "risk"; digest: Digest; rows?: FirstRows }
  | { question: "basel"; digest: BaselDigest }
  | { question: "what-if"; result: WhatIfResult };

export interface Answer {
  figures: Figures;
  /** As the library gave it. */
  result: object;
  rows?: RowView;
  rowsFile?(format: TableFormat): Promise<Iterable<Piece>>;
  scenariosFile?(): Promise<Blob[]>;
}

/** No run keeps its scenarios, so this makes the same run again. A browser can hold a blob on its disk. */
async function scenariosOf(portfolio: Portfolio, options: RiskOptions): Promise<Blob[]> {
  const parts: Blob[] = [];
  const piecesOf = scenarioEncoder();
  await risk(portfolio, {
    ...options,
    onScenarios: (chunk) => void parts.push(new Blob([...piecesOf(chunk)])),
  });
  return parts;
}

async function answerRisk(portfolio: Portfolio, options: RiskOptions): Promise<Answer> {
  const result = await risk(portfolio, options);
  const [{ contributions }, digest] = [result, digestOf(result)];
  const scenariosFile = () => scenariosOf(portfolio, options);
  if (!contributions) return { result, scenariosFile, figures: { question: "risk", digest } };
  const byLevel = [contributions, ...(contributions.otherLevels ?? [])];
  const { labels } = resolveBook(portfolio, options);
  const rows = new RowView(byLevel, [...labels.values()]);
  const first = { levels: byLevel.map(({ level }) => level), first: rows.page(FIRST_QUERY) };
  return {
    result,
    figures: { question: "risk", digest, rows: first },
    rows,
    scenariosFile,
    rowsFile: (format) => contributionsFile(format, contributions, labels),
  };
}

async function answerWhatIf(portfolio: Portfolio, options: RiskOptions, job: Job): Promise<Answer> {
  const { drop } = job.changes;
  const each = drop?.label ? undefined : drop?.column;
  const given = await casesOf(job, portfolio, options);
  const result = await whatIf(portfolio, given, { ...options, each }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((problem) => besideItsField(problem, job.changes)),
      error.count,
    );
  });
  return { result, figures: { question: "what-if", result: withLoanTerms(result, job.changes) } };
}

async function answerBasel(portfolio: Portfolio, options: RiskOptions): Promise<Answer> {
  const result = await basel(portfolio, options);
  return {
    result,
    figures: { question: "basel", digest: baselDigestOf(result) },
    rowsFile: (format) => capitalFile(format, result.rows, resolveBook(portfolio, options).labels),
  };
}

export const ANSWERS: Record<
  Question,
  (portfolio: Portfolio, options: RiskOptions, job: Job) => Promise<Answer>
> = {
  risk: answerRisk,
  "what-if": answerWhatIf,
  basel: answerBasel,
};
