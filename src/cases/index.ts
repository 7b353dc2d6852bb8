// Applies a case to the base: the book that comes out is the one that the edited file would give.

import type { Book } from "../book/book.js";
import { bookOptions, type PortfolioInput, resolveBook, unpack } from "../book/index.js";
import type { BookOptions, RiskOptions } from "../input/options.js";
import { add } from "./add.js";
import { adjust } from "./adjust.js";
import type { WhatIfCase } from "./case.js";
import { caseError, copyOf, type Draft, draftOf, note } from "./draft.js";
import { finish } from "./finish.js";
import { withSectorsOf } from "./sectors.js";
import { rowCount, select } from "./select.js";

export interface Base {
  input: PortfolioInput;
  /** Those of the run, and those given when the portfolio was read. */
  options: RiskOptions;
  book: Book;
  /** Made when first needed, and shared by the cases. */
  draft(): Draft;
}

export function baseOf(input: PortfolioInput, given: RiskOptions, book: Book): Base {
  const options = { ...given, ...bookOptions(input, given) };
  let draft: Draft | undefined;
  return { input, options, book, draft: () => (draft ??= draftOf(input, options, book)) };
}

/** The case's own options win over the base's, and so does the way in which its own portfolio was read. */
function optionsOf(base: RiskOptions, { portfolio, options = {} }: WhatIfCase): RiskOptions {
  const {
    columns = base.columns,
    percent = base.percent,
    decimal = base.decimal,
    ...remembered
  } = (portfolio && unpack(portfolio).options) ?? {};
  const kept = { ...remembered, ...base, columns, percent, decimal };
  if (options.copula === "gaussian" || options.copula === null) delete kept.df;
  const own = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...kept, ...Object.fromEntries(own.map(([name, value]) => [name, value ?? undefined])) };
}

function edit(draft: Draft, given: WhatIfCase): Book {
  if (given.only) {
    draft.rows = select(draft, "only", given.only);
    note(draft, `Only ${rowCount(draft.rows)} ${draft.rows.length === 1 ? "is" : "are"} kept.`);
  }
  if (given.remove) {
    const gone = select(draft, "remove", given.remove);
    const isGone = new Set(gone);
    draft.rows = draft.rows.filter((row) => !isGone.has(row));
    note(draft, `${rowCount(gone)} ${gone.length === 1 ? "is" : "are"} removed.`);
  }
  if (draft.rows.length === 0 && !given.add) throw caseError('"remove" leaves no row. Narrow it.');
  for (const step of [given.adjust ?? []].flat()) adjust(draft, step);
  if (given.add) add(draft, given.add);
  return finish(draft);
}

export function applyCase(base: Base, given: WhatIfCase): { book: Book; options: RiskOptions & BookOptions } {
  const options = optionsOf(base.options, given);
  const isEdited = Boolean(given.only ?? given.remove ?? given.adjust ?? given.add);
  if (!given.portfolio && !given.options) {
    const book = isEdited ? edit(copyOf(base.draft()), given) : base.book;
    return { book: withSectorsOf(base.book, book, options), options };
  }
  // The bare table remembers no options, so that a case can take one away.
  const { table, source } = unpack(given.portfolio ?? base.input);
  const origin = { ...resolveBook(table, options), source };
  const book = isEdited ? edit(draftOf(table, options, origin), given) : origin;
  return { book: withSectorsOf(base.book, book, options), options };
}
