import type { Distribution } from "../estimate/distribution.js";
import { expectedShortfall, tailProbability, valueAtRisk } from "../estimate/figures.js";
import type { Settings } from "../input/settings.js";
import { clamp } from "../math/vector.js";
import type { LossRange } from "../model/range.js";
import { BATCHES } from "./schedule.js";

/** Relative standard errors. A probability moves about five times as much as the loss that it belongs to. */
const DEFAULT_PRECISION = { loss: 0.001, probability: 0.005 };
/** In obligors times scenarios: some seconds of work by default, and some minutes for a precision that was asked for. */
const WORK_CAP = { default: 2e9, asked: 1e11 };
/** A first round that takes no noticeable time may as well be large. */
const FIRST_WORK = { default: 6e7, asked: 2e7 };
/** Contributions are many small figures, which need more scenarios than their total. */
const FOR_CONTRIBUTIONS = 50_000;

/** Says how many more scenarios a run needs. */
export class StoppingRule {
  readonly cap: number;
  /** The worst figure's error over the one wanted, as last seen. */
  shortfall = 0;

  constructor(
    private readonly settings: Settings,
    private readonly range: LossRange,

    private readonly cost: number,
  ) {
    const work = settings.precision === undefined ? WORK_CAP.default : WORK_CAP.asked;
    this.cap =
      settings.scenarios ?? settings.maxScenarios ?? 1000 * Math.ceil(Math.max(20_000, work / cost) / 1000);
  }

  firstRound(): number {
    if (this.settings.scenarios) return this.settings.scenarios;
    const work = this.settings.precision === undefined ? FIRST_WORK.default : FIRST_WORK.asked;
    const least = this.settings.contributions ? FOR_CONTRIBUTIONS : clamp(work / this.cost, 4096, 32_768);
    return Math.min(this.cap, BATCHES * Math.ceil(least / BATCHES));
  }

  private worstRatio(distribution: Distribution): number {
    const { settings, range } = this;
    const ratio = (se: number, size: number, wanted: number): number =>
      se === 0 ? 0 : se / Math.abs(size) / (settings.precision ?? wanted);
    const ofLevels = settings.levels.flatMap((level) => {
      const { value, se } = valueAtRisk(distribution, range, level);
      const es = expectedShortfall(distribution, range, level, value);
      // Economic capital counts too, unless it is so close to 0 that a relative error means little.
      const capital = Math.abs(value - range.mean);
      const size = capital > 0.2 * Math.abs(value) ? Math.min(capital, Math.abs(value)) : value;
      return [ratio(se, size, DEFAULT_PRECISION.loss), ratio(es.se, es.value, DEFAULT_PRECISION.loss)];
    });
    const ofThresholds = settings.thresholds.map((loss) => {
      const { value, se } = tailProbability(distribution, range, loss);
      return ratio(se, value, DEFAULT_PRECISION.probability);
    });
    return Math.max(...ofLevels, ...ofThresholds);
  }

  /** 0 when the run is over. It aims past the mark, so that runs do not tend to stop on a luckily small error. */
  nextRound(distribution: Distribution): number {
    if (this.settings.scenarios) return 0;
    const done = distribution.total.scenarios;
    this.shortfall = this.worstRatio(distribution);
    if (this.shortfall <= 1) return 0;
    const more = done * clamp(1.25 * this.shortfall ** 2 - 1, 0.3, 8);
    return Math.min(this.cap - done, BATCHES * Math.ceil(more / BATCHES));
  }
}
