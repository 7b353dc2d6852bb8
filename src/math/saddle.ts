/** Of a loss under an exponential twist. `skew` is the third cumulant. */
export interface Cumulants {
  mean: number;
  variance: number;
  skew: number;
}

const MOST_STEPS = 60;

/**
 * The θ in [0, cap] whose twisted mean is `target`, to `tolerance` standard deviations. It steps as if the
 * loss were a Poisson count of equal jumps, which rare defaults nearly are. The last θ tried is the one returned.
 */
export function solveTheta(
  tryTheta: (theta: number) => Cumulants,
  target: number,
  cap: number,
  tolerance: number,
): number {
  let [theta, low, high] = [0, 0, Infinity];
  let { mean, variance, skew } = tryTheta(0);
  if (mean >= target) return 0;
  for (let step = 0; step < MOST_STEPS && Math.abs(target - mean) > tolerance * Math.sqrt(variance); step++) {
    if (mean < target) low = theta;
    else high = theta;
    if (low >= cap) break;
    const newton = (target - mean) / variance;
    const bend = (newton * skew) / variance;
    const next = theta + (bend > 1e-6 ? (newton * Math.log1p(bend)) / bend : newton);
    theta = Math.min(next > low && next < high ? next : (low + high) / 2, cap);
    ({ mean, variance, skew } = tryTheta(theta));
  }
  return theta;
}

/** The exponential twist of independent obligors, in cohorts, over their states. */
export class StateTwist {
  /** The twisted chances at the last θ tried, laid out like the plain ones. */
  readonly twisted: Float64Array;
  /** The cumulant generating function at that θ. */
  generating = 0;

  /** `chance` and `loss` are read at `cohort × states + state` on each try. */
  constructor(
    private readonly count: ArrayLike<number>,
    private readonly chance: Float64Array,
    private readonly loss: Float64Array,
  ) {
    this.twisted = new Float64Array(chance.length);
  }

  /** `lgdTilt` gives what a random LGD adds to the exponent, mean and variance of a cohort's state 0. */
  tryTheta(theta: number, lgdTilt?: (cohort: number) => [number, number, number] | undefined): Cumulants {
    const { count, chance, loss, twisted } = this;
    const states = chance.length / count.length;
    const cumulants = { mean: 0, variance: 0, skew: 0 };
    this.generating = 0;
    for (let cohort = 0, from = 0; cohort < count.length; cohort++, from += states) {
      // Exponents are taken from the worst possible loss, so nothing overflows however large θ is.
      let worst = -Infinity;
      for (let at = from; at < from + states; at++) if (chance[at] > 0 && loss[at] > worst) worst = loss[at];
      const tilt = lgdTilt?.(cohort);
      let total = 0;
      let first = 0;
      let second = 0;
      let third = 0;
      for (let at = from; at < from + states; at++) {
        const tilted = tilt !== undefined && at === from;
        let gap = Math.min(loss[at] - worst, 0);
        const exponent = theta * gap + (tilted ? tilt[0] : 0);
        if (tilted) gap += tilt[1];
        const mass = (twisted[at] = exponent === 0 ? chance[at] : chance[at] * Math.exp(exponent));
        total += mass;
        first += mass * gap;
        second += mass * (gap * gap + (tilted ? tilt[2] : 0));
        third += mass * gap * gap * gap;
      }
      for (let at = from; at < from + states; at++) twisted[at] /= total;
      const centre = first / total;
      const width = Math.max(0, second / total - centre * centre);
      cumulants.mean += count[cohort] * (worst + centre);
      cumulants.variance += count[cohort] * width;
      cumulants.skew += count[cohort] * (third / total - centre * (3 * width + centre * centre));
      if (theta > 0) this.generating += count[cohort] * (theta * worst + Math.log(total));
    }
    return cumulants;
  }
}
