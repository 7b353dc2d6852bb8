import type { Book } from "../book/book.js";
import { InputError } from "../input/error.js";
import type { Settings, Stress } from "../input/settings.js";
import { sum } from "../math/vector.js";
import { findCohorts } from "./cohorts.js";
import { barriersFor } from "./copula.js";
import { expectedLosses } from "./expected-loss.js";
import { factorModel } from "./factors.js";
import { withSomeDimension } from "./law.js";
import type { Model } from "./model.js";
import { findPositions, type RowMap } from "./positions.js";
import { lossRange, type LossRange } from "./range.js";
import { type BareSteps, bondSteps, hasRandomLgd, loanSteps } from "./steps.js";
import { resolveStress, stressedLaw } from "./stress.js";

export interface BuiltModel {
  model: Model;
  rows: RowMap;
  /** Each row's, exactly. */
  expectedLoss: Float64Array;
  range: LossRange;
  /** Under the factors' own names. */
  stress?: Stress;
  /** Migration mode: the value that losses are measured from. */
  horizonValue?: number;
}

/** Then, for Frye and Jacobs (2012), each step's chance times its LGD. */
function chancesOf({ chance, lgd }: BareSteps, systematicLgd: boolean): Float64Array {
  if (!systematicLgd) return chance;
  const both = new Float64Array(2 * chance.length);
  both.set(chance);
  both.set(
    chance.map((value, step) => value * Math.min(1, lgd?.[step] ?? 1)),
    chance.length,
  );
  return both;
}

/** A book of assets alone can lose no more than it is worth. */
function holdsOnlyAssets({ exposure, migration }: Book): boolean {
  const owes = migration?.instruments.some((each) =>
    each.kind === "values" ? each.values.some((value) => value < 0) : each.kind === "bond" && each.coupon < 0,
  );
  return !owes && exposure.every((face) => face >= 0);
}

interface Separation {
  /** By row, its obligor's random stream, where this book is to be compared with others. */
  streamOf?: Int32Array;
  /** Whether every row must be a position of its own, so that an outcome says what each has lost. */
  keepsRows?: boolean;
}

export async function buildModel(
  book: Book,
  settings: Partial<Pick<Settings, "df" | "stress" | "lgdModel">> = {},
  { streamOf, keepsRows }: Separation = {},
): Promise<BuiltModel> {
  const { migration } = book;
  const systematicLgd = settings.lgdModel === "frye-jacobs";
  if (systematicLgd && migration) {
    const message =
      "The LGD model frye-jacobs (lgdModel) is for default mode. It ties a loan's LGD to its loss rate, and in migration mode a bond's value on each rating already prices its recovery. Leave it out, or run the book in default mode.";
    throw new InputError([{ message, code: "bad-option", option: "lgdModel" }]);
  }
  const isPlain = (row: number): boolean => !migration && !systematicLgd && !hasRandomLgd(book, row);
  const positions = findPositions(book, findCohorts(book, !streamOf && !keepsRows), isPlain, !keepsRows);
  const { count, rows } = positions;
  const firstRows = positions.start.subarray(0, -1).map((at) => positions.row[at]);
  const { law: plainLaw, loadings, noise } = await factorModel(book, firstRows);
  const bonds = migration && bondSteps(book, migration, positions);
  const steps = bonds?.steps ?? loanSteps(book, positions, isPlain);
  const { shock, ...barriers } = await barriersFor(chancesOf(steps, systematicLgd), settings.df);
  const stress = settings.stress && resolveStress(plainLaw.factors, settings.stress);
  const model: Model = {
    cohorts: count.length,
    count,
    loadings,
    noise,
    streams: streamOf && firstRows.map((row) => streamOf[row]),
    steps: { ...steps, ...barriers },
    positions: positions.row.length,
    law: { ...withSomeDimension(stress ? stressedLaw(plainLaw, stress) : plainLaw), shock },
    pricing: bonds?.pricing,
  };
  const byPosition = expectedLosses(model);
  const expectedLoss = rows.share.map((share, row) => share * byPosition[rows.position[row]] + 0);
  const worth = bonds && holdsOnlyAssets(book) ? bonds.horizonValue : Infinity;
  const range = lossRange(model, sum(byPosition), worth);
  return { model, rows, expectedLoss, range, stress, horizonValue: bonds?.horizonValue };
}
