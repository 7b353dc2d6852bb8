import {
  type Kernel,
  OUT_GENERATING,
  OUT_THETA,
  OUTPUT_WIDTH,
  RUNG_OFFSET,
  TARGET,
  THETA,
  TWIST,
} from "../kernel/kernel.js";
import { clamp, dot } from "../math/vector.js";
import type { Plan, Twist } from "../plan/plan.js";

/**
 * The distinct twists of a plan. A scenario must be weighed against each of them, or one that aims far out
 * would hide the losses nearer in. Off a ladder each has its own θ in every scenario, so the kernel runs the
 * scenario once for each, and last for the twist that it follows.
 */
export class Twists {
  /** The kernel rows that one scenario takes. */
  readonly rows: number;
  /** By component: the log of its twisted density over the plain one. */
  readonly ratios: Float64Array;
  private readonly distinct: Twist[];
  /** By component; −1 for none. */
  private readonly index: number[];
  private readonly thetas: number[];

  constructor(
    private readonly plan: Plan,
    private readonly generating: number[],
  ) {
    const keys = plan.components.map(({ twist }) => twist && JSON.stringify(twist));
    const distinctKeys = [...new Set(keys)].filter((key) => key !== undefined);
    this.distinct = distinctKeys.map((key) => plan.components[keys.indexOf(key)].twist!);
    this.index = plan.components.map(({ ladderTwist }, at) => ladderTwist ?? distinctKeys.indexOf(keys[at]!));
    this.thetas = plan.ladder?.twists.map(({ theta }) => theta) ?? [];
    this.rows = Math.max(1, this.distinct.length);
    this.ratios = new Float64Array(keys.length);
  }

  /** Gives a function for the present scenario's θ in the twist that aims nearest to `loss`; 0 without one. */
  thetaNearest(loss: number): () => number {
    const gaps = (this.plan.ladder?.twists ?? this.distinct).map((twist) =>
      "target" in twist ? Math.abs(twist.target - loss) : 0,
    );
    const nearest = gaps.indexOf(Math.min(...gaps));
    return () => (nearest < 0 ? 0 : this.thetas[nearest]);
  }

  private twistOfStep(component: number, step: number): number {
    return (Math.max(0, this.index[component]) + step + 1) % this.rows;
  }

  /** Fills in the twist's columns of a scenario's row number `step`. `uniform` decides whether it is followed, and places the rungs. */
  write(
    inputs: Float64Array,
    at: number,
    component: number,
    step: number,
    point: Float64Array,
    uniform: number,
  ): void {
    const own = this.index[component];
    const plain = own < 0 ? 0 : (this.plan.plainShare ?? 0);
    const follows = own >= 0 && uniform >= plain;
    if (this.plan.ladder) {
      inputs[at + TWIST] = follows ? own : -1;
      inputs[at + THETA] = follows ? this.thetas[own] : 0;
      inputs[at + RUNG_OFFSET] = uniform < plain ? uniform / plain : (uniform - plain) / (1 - plain);
      return;
    }
    const twist: Twist | undefined = this.distinct[this.twistOfStep(component, step)];
    inputs[at + TWIST] = follows ? 0 : -1;
    inputs[at + TARGET] = twist?.kind === "solved" ? twist.target : NaN;
    inputs[at + THETA] =
      twist?.kind === "linear"
        ? clamp(twist.intercept + dot(twist.slope, point), 0, twist.cap)
        : (twist?.cap ?? 0);
  }

  /** Notes what the kernel found in such a row. */
  read({ outputs }: Kernel, row: number, component: number, step: number): void {
    if (this.distinct.length === 0) return;
    const twist = this.twistOfStep(component, step);
    this.thetas[twist] = outputs[row * OUTPUT_WIDTH + OUT_THETA];
    this.generating[twist] = outputs[row * OUTPUT_WIDTH + OUT_GENERATING];
  }

  /** Sets `ratios`, once all of a scenario's rows are read. */
  weigh(twistedLoss: number): void {
    const plain = this.plan.plainShare ?? 0;
    for (let component = 0; component < this.ratios.length; component++) {
      const twist = this.index[component];
      const log = twist < 0 ? 0 : this.thetas[twist] * twistedLoss - this.generating[twist];
      this.ratios[component] = plain > 0 && log < 700 ? Math.log(plain + (1 - plain) * Math.exp(log)) : log;
    }
  }
}
