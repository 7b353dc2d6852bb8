import type { PortfolioInput } from "../book/index.js";
import { messagesOf } from "../input/notice.js";
import { parseSettings, type RiskOptions } from "../input/options.js";
import { sum } from "../math/vector.js";
import { obligorsOf } from "../model/cohorts.js";
import { namedFactors } from "../model/model.js";
import type { CheckResult } from "../result.js";
import { prepareSubject, type Subject } from "./subject.js";

const LARGEST_SHOWN = 10;

/** A pool's members count one by one, and short positions by their size. */
function concentrationOf({ book, expectedLoss }: Subject): Pick<CheckResult, "largest" | "concentration"> {
  const { start, members } = obligorsOf(book);
  const firstRows = start.subarray(0, -1).map((at) => members[at]);
  const perObligor = (ofRow: (row: number) => number): Float64Array =>
    new Float64Array(firstRows.length).map((_, obligor) =>
      members.subarray(start[obligor], start[obligor + 1]).reduce((total, row) => total + ofRow(row), 0),
    );
  const exposures = perObligor((row) => book.exposure[row]);
  const losses = perObligor((row) => expectedLoss[row] / book.count[row]);
  const gross =
    sum(exposures.map((exposure, obligor) => Math.abs(exposure) * book.count[firstRows[obligor]])) || 1;
  const herfindahl = sum(
    exposures.map((exposure, obligor) => (exposure / gross) ** 2 * book.count[firstRows[obligor]]),
  );
  const bySize = firstRows
    .map((_, obligor) => obligor)
    .sort((a, b) => Math.abs(exposures[b]) - Math.abs(exposures[a]) || a - b);
  return {
    largest: Array.from(bySize.subarray(0, LARGEST_SHOWN), (obligor) => ({
      id: book.obligor?.values[obligor] || book.id(firstRows[obligor]),
      exposure: exposures[obligor],
      share: Math.abs(exposures[obligor]) / gross,
      expectedLoss: losses[obligor],
    })),
    concentration: { herfindahl, effectiveNames: herfindahl > 0 ? 1 / herfindahl : 0 },
  };
}

function horizonValueOf({
  book,
  model: { pricing, positions },
  rows,
}: Subject): Pick<CheckResult, "horizonValue"> {
  if (!pricing) return {};
  return {
    horizonValue: sum(
      book.exposure.map(
        (face, row) => face * book.count[row] * pricing.reference[positions.instrument[rows.position[row]]],
      ),
    ),
  };
}

/** How a portfolio is understood, with its totals and concentration. Nothing is simulated. */
export async function check(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  options: RiskOptions = {},
): Promise<CheckResult> {
  const subject = await prepareSubject(await portfolio, options, parseSettings(options));
  const { book, model, totals, assumptions } = subject;
  return {
    ...totals,
    ...horizonValueOf(subject),
    columns: book.columns,
    factors: namedFactors(model),
    ...concentrationOf(subject),
    ...(book.source && { input: book.source }),
    assumptions,
    warnings: messagesOf(book.notices, "warning"),
  };
}
