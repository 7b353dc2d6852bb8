import type { Book } from "../book/book.js";
import { readCorrelation, uniformCorrelation } from "../book/correlation.js";
import { factorKey, indexer } from "../book/names.js";
import { Findings } from "../input/findings.js";
import type { BookOptions } from "../input/options.js";

const isBySector = ({ notices }: Book): boolean => notices.some(({ code }) => code === "sector-factors");

/**
 * A sector's factor is still there when its last loan has gone, and a stress of it still moves the others.
 * So a case has the base's sectors, in the base's order, and then any of its own.
 */
export function withSectorsOf(base: Book, book: Book, { factorCorrelation }: BookOptions): Book {
  if (!isBySector(base) || !isBySector(book) || factorCorrelation === undefined) return book;
  const given =
    typeof factorCorrelation === "number" ? undefined : readCorrelation(factorCorrelation, new Findings());
  const inMatrix = indexer(given?.names ?? [], factorKey);
  const inherited = base.factors.filter((name) => !given || inMatrix(name) >= 0);
  const inBase = indexer(inherited, factorKey);
  const factors = [...inherited, ...book.factors.filter((name) => inBase(name) < 0)];
  const moved = book.factors.map(indexer(factors, factorKey));
  const places = factors.map(inMatrix);
  return {
    ...book,
    factors,
    factorCorrelation: given
      ? places.map((row) => places.map((column) => given.matrix[row][column]))
      : uniformCorrelation(factorCorrelation as number, factors.length),
    loadings: { ...book.loadings, factor: book.loadings.factor.map((factor) => moved[factor]) },
  };
}
