import type { Book } from "../book/book.js";
import { bookOptions, resolveBook, type PortfolioInput } from "../book/index.js";
import { messagesOf } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import type { Settings } from "../input/settings.js";
import { sum } from "../math/vector.js";
import { buildModel, type BuiltModel } from "../model/build.js";
import { EXACT_POOL } from "../kernel/kernel.js";
import type { Model } from "../model/model.js";
import { lossRange, type LossRange } from "../model/range.js";
import type { Result } from "../result.js";

/** A portfolio, read and modelled, ready for any number of runs. */
export interface Subject extends BuiltModel {
  book: Book;
  range: LossRange;
  totals: Pick<Result, "mode" | "rows" | "obligors" | "exposure" | "expectedLoss">;
  /** The options that the book was built with, those given when it was read among them. */
  options: BookOptions;
  assumptions: string[];
  readSeconds: number;
}

function hasLargeRandomPool({ count, positions }: Model): boolean {
  return count.some(
    (size, cohort) =>
      size > EXACT_POOL &&
      positions.alpha.subarray(positions.start[cohort], positions.start[cohort + 1]).some(Boolean),
  );
}

function modelAssumptions(book: Book, model: Model): string[] {
  const { migration, exposure } = book;
  const writesCalls = migration?.instrument.some(
    (instrument, row) => exposure[row] < 0 && migration.instruments[instrument].kind === "call",
  );
  const notes: [unknown, string][] = [
    [
      hasLargeRandomPool(model),
      `Where more than ${EXACT_POOL} equal obligors default at once, their average LGD is drawn from one beta distribution with its exact mean and variance.`,
    ],
    [
      writesCalls,
      "A call with a negative face is written by the lender, so it keeps its riskless value whatever becomes of the counterparty.",
    ],
    [
      migration?.discounting.kind === "curves" && migration.recoveryOf === "treasury",
      "The forward curves have no riskless one, so recovery is a share of the value on the best rating's curve.",
    ],
  ];
  return notes.filter(([holds]) => holds).map(([, note]) => note);
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/** Models a book that is already checked. `options` are those that it was resolved with. */
export async function subjectOf(book: Book, options: BookOptions, settings: Settings): Promise<Subject> {
  const start = performance.now();
  const built = await buildModel(book, settings.df);
  return {
    ...built,
    book,
    options,
    range: lossRange(built.model, sum(built.expectedLoss)),
    totals: {
      mode: book.migration ? "migration" : "default",
      rows: book.size,
      obligors: sum(built.model.count),
      exposure: book.exposure.reduce((total, exposure, row) => total + exposure * book.count[row], 0),
      expectedLoss: sum(built.expectedLoss),
    },
    assumptions: [...messagesOf(book.notices, "assumption"), ...modelAssumptions(book, built.model)],
    readSeconds: secondsSince(start),
  };
}

export async function prepareSubject(
  input: PortfolioInput,
  options: BookOptions,
  settings: Settings,
): Promise<Subject> {
  const start = performance.now();
  const subject = await subjectOf(resolveBook(input, options), bookOptions(input, options), settings);
  return { ...subject, readSeconds: secondsSince(start) + ("readSeconds" in input ? input.readSeconds : 0) };
}
