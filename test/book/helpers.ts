import { readFileSync } from "node:fs";
import type { Book } from "../../src/book/book.js";
import { resolveBook } from "../../src/book/index.js";
import { InputError } from "../../src/input/error.js";
import { messagesOf, type NoticeCode } from "../../src/input/notice.js";
import type { BookOptions, ReadOptions } from "../../src/input/options.js";
import { type FileContents, readPortfolio } from "../../src/read/index.js";

export const fixture = (name: string): string =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export async function bookOf(contents: FileContents, options: ReadOptions & BookOptions = {}): Promise<Book> {
  return resolveBook(await readPortfolio(contents, { name: "book.csv", ...options }));
}

export const assumptionsOf = (book: Book): string[] => messagesOf(book.notices, "assumption");
export const warningsOf = (book: Book): string[] => messagesOf(book.notices, "warning");

/** The messages of one code, joined. */
export const noticeOf = (book: Book, code: NoticeCode): string =>
  book.notices.flatMap((notice) => (notice.code === code ? notice.message : [])).join("\n");

/** The typed error that the work ends in. */
export async function refusal(work: Promise<unknown> | (() => unknown)): Promise<InputError> {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("The input was accepted.");
}

/** What decides the result of a one-factor book. */
export function figures(book: Book): Record<string, unknown[]> {
  const { exposure, pd, lgd, loadings } = book;
  const ids = Array.from(exposure, (_, row) => book.id(row));
  return { ids, exposure: [...exposure], pd: [...pd], lgd: [...lgd], loadings: [...loadings.value] };
}
