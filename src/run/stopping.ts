// When a run has enough scenarios. A shortfall is an error over the error wanted, so 1 or less is enough.

import type { Distribution } from "../estimate/distribution.js";
import { standardDeviation, tailProbability, trancheLoss } from "../estimate/figures.js";
import { isAtom, type Level } from "../estimate/level.js";
import type { Wishes } from "../estimate/wishes.js";
import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import { BATCHES, roundedUp } from "./schedule.js";

/** Relative standard errors. A probability moves about five times as much as the loss that it belongs to. */
export const PRECISION = { loss: 0.001, probability: 0.005, tranche: 0.01, deviation: 0.02 };
/** Where a VaR's precision needs this many times the error of its probability's, the VaR lies among gaps. */
const FLAT_TAIL = 3;
/** In nanoseconds: some seconds of work by default, and some minutes for a precision that was asked for. */
const WORK_CAP = { default: 2e10, asked: 6e11 };
/** A first round that takes no noticeable time may as well be large. */
const FIRST_ROUND = { nanoseconds: 3e7, least: 17 * BATCHES, most: 251 * BATCHES };
/** The smallest blocks stratify poorly, so a run of those alone overstates what it needs. It goes this part of the way. */
const AFTER_SMALLEST = 0.65;

export function shortfallOf(se: number, size: number, wanted: number): number {
  return se === 0 ? 0 : se / Math.abs(size) / wanted;
}

/** On an atom or between gaps, a VaR's own error may never shrink. It is then known once its tail probability is. */
function shortfallOfVar(
  distribution: Distribution,
  range: LossRange,
  figures: Level,
  wanted: number,
): number {
  const { value, se } = figures.var;
  // Economic capital counts too, unless it is so close to 0 that a relative error means little.
  const capital = Math.abs(value - range.mean);
  const own = shortfallOf(
    se,
    capital > 0.2 * Math.abs(value) ? Math.min(capital, Math.abs(value)) : value,
    wanted,
  );
  const bin = distribution.binOf(value);
  const errors = [Math.max(bin - 1, 0), bin].map(
    (at) => distribution.errorOfBin(at) / Math.max(distribution.tailOfBin(at), 1 - figures.level),
  );
  const ofTail = (Math.max(...errors) * PRECISION.loss) / PRECISION.probability / wanted;
  return isAtom(distribution, range, value) || own > FLAT_TAIL * ofTail ? Math.min(own, ofTail) : own;
}

/** Of the figure that is furthest from its precision. Only a plan that also covers ordinary years can be held to the deviation. */
export function worstShortfall(
  distribution: Distribution,
  range: LossRange,
  levels: Level[],
  wishes: Wishes,
  withDeviation: boolean,
): number {
  const usual = { ...PRECISION, loss: wishes.usualPrecision ?? PRECISION.loss };
  const wanted = (figure: keyof typeof PRECISION): number => wishes.precision ?? usual[figure];
  const deviation = standardDeviation(distribution, range);
  const chances = wishes.thresholds.map((loss) => tailProbability(distribution, range, loss));
  const tranches = wishes.layers.flatMap((layer) => [
    trancheLoss(distribution, range, layer),
    tailProbability(distribution, range, layer.attachment),
  ]);
  return Math.max(
    ...levels.map((figures) => shortfallOfVar(distribution, range, figures, wanted("loss"))),
    ...levels.map(({ es }) =>
      shortfallOf(es.se, Math.max(Math.abs(es.value), es.value - range.mean), wanted("loss")),
    ),
    ...chances.map(({ value, se }) => shortfallOf(se, value, wanted("probability"))),
    ...tranches.map(({ value, se }) => shortfallOf(se, value, wanted("tranche"))),
    withDeviation
      ? shortfallOf(deviation.se, deviation.value, Math.max(PRECISION.deviation, 4 * wanted("loss")))
      : 0,
  );
}

/** The scenarios to add to the `seen` that left this shortfall. It aims past the mark, so that runs seldom stop on a luckily small error. */
export function scenariosToAdd(shortfall: number, seen: number): number {
  return shortfall <= 1 ? 0 : seen * clamp(1.1 * shortfall ** 2 - 1, 0.25, 6);
}

/** Cuts a run into rounds, up to its cap. `cost` is that of one scenario. */
export class Budget {
  readonly cap: number;
  readonly firstRound: number;

  constructor(
    private readonly wishes: Wishes,
    private readonly cost: number,
  ) {
    const work = wishes.precision === undefined ? WORK_CAP.default : WORK_CAP.asked;
    this.cap =
      wishes.scenarios ?? wishes.maxScenarios ?? 1000 * Math.ceil(Math.max(20_000, work / cost) / 1000);
    const usual = clamp(FIRST_ROUND.nanoseconds / cost, FIRST_ROUND.least, FIRST_ROUND.most);
    this.firstRound = wishes.scenarios ?? this.nextRound(0, usual);
  }

  /** 0 when the run is over. */
  nextRound(done: number, wanted: number): number {
    if (wanted <= 0 || (this.wishes.scenarios && done > 0)) return 0;
    const needed = done === FIRST_ROUND.least ? AFTER_SMALLEST * wanted : wanted;
    return Math.min(this.cap - done, roundedUp(Math.max(needed, FIRST_ROUND.least), this.cost));
  }
}
