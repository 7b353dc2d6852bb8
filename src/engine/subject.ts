import type { Book } from "../book/book.js";
import { bookOptions, resolveBook, type PortfolioInput } from "../book/index.js";
import type { Notice } from "../input/notice.js";
import type { BookOptions } from "../input/options.js";
import type { Settings } from "../input/settings.js";
import { buildModel, type BuiltModel } from "../model/build.js";
import type { StreamDirectory } from "../model/streams.js";
import { modelAssumptions } from "./assumptions.js";
import { type Totals, totalsOf } from "./totals.js";

/** A portfolio, read and modelled, ready for any number of runs. */
export interface Subject extends BuiltModel {
  book: Book;
  totals: Totals;
  /** The options that the book was built with, those given when it was read among them. */
  options: BookOptions;
  /** Of the reading and of the model. */
  notices: Notice[];
  readSeconds: number;
}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/**
 * Models a book that is already checked. `options` are those that it was resolved with. Books that are to be
 * compared share a directory.
 */
export async function subjectOf(
  book: Book,
  options: BookOptions,
  settings: Settings,
  directory?: StreamDirectory,
): Promise<Subject> {
  const start = performance.now();
  const keepsRows = settings.onScenarios !== undefined && settings.by.length > 0;
  const built = await buildModel(book, settings, { streamOf: directory?.streamsOf(book), keepsRows });
  return {
    ...built,
    book,
    options,
    totals: totalsOf(book, built),
    notices: [...book.notices, ...modelAssumptions(book, built)],
    readSeconds: secondsSince(start),
  };
}

export async function prepareSubject(
  input: PortfolioInput,
  options: BookOptions,
  settings: Settings,
  directory?: StreamDirectory,
): Promise<Subject> {
  const start = performance.now();
  const subject = await subjectOf(
    resolveBook(input, options),
    bookOptions(input, options),
    settings,
    directory,
  );
  return { ...subject, readSeconds: secondsSince(start) + ("readSeconds" in input ? input.readSeconds : 0) };
}
