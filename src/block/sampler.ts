import {
  FACTORS,
  INDEX,
  inputWidth,
  type Kernel,
  type KernelFactory,
  type LadderSetup,
  LOG_SHOCK,
  OUT_LOSS,
  OUT_THETA,
  OUT_TWISTED_LOSS,
  OUTPUT_WIDTH,
  ROWS,
} from "../kernel/kernel.js";
import { keyOf, Stream } from "../math/random.js";

import { logShockAt } from "../model/copula.js";
import { factorsAt, type Model, pointLength, systematic, writeFactors } from "../model/model.js";
import { unpool } from "../model/unpool.js";
import { risklessPrice } from "../model/vasicek.js";
import { LadderTwist } from "../plan/ladder-twist.js";
import { isPlain } from "../plan/plain.js";
import type { LadderPlan, Plan } from "../plan/plan.js";
import { Mixture } from "./mixture.js";
import { Twists } from "./twists.js";
import { Uniforms } from "./uniforms.js";

/** A block's name decides all its random numbers. */
export interface Block {
  name: string;
  size: number;
}

/** One scenario. The object and its arrays are reused, so a visitor copies what it keeps. */
export interface Scenario {
  /** The kernel's row. */
  row: number;
  /** On a ladder, the point where the line is at 0. */
  point: Float64Array;
  /** The likelihood ratio. */
  weight: number;
  /** Its outcomes are the entries from `first` up to `end`: one, or a ladder's rungs. Each weighs `weight` times its share. */
  first: number;
  end: number;
  losses: Float64Array;
  shares: Float32Array;
  /** The twist that the kernel used, off a ladder. */
  theta: number;
  /** On a ladder, what its twists act on. */
  referenceLoss: number;
}

/** An obligor with no slope along the line is given this one, which moves nothing. */
const FLAT = 1e-12;

function setUpLadder(
  model: Model,
  ladder: LadderPlan,
  largestLoss?: number,
): { setup: LadderSetup; generating: number[] } {
  const along = factorsAt(model, ladder.axis);
  const slope = Float32Array.from(model.noise).map((_, cohort) => {
    const value = -systematic(model, cohort, along) / model.noise[cohort];
    return Math.abs(value) > FLAT ? value : FLAT;
  });
  const twist = new LadderTwist(model, ladder.reference, largestLoss);
  const twists = ladder.twists.map(({ theta }) => twist.at(theta));
  const twistedPd = twists.map((each) => each.twistedPd);
  const setup = { ...ladder, slope, referencePd: twist.pd, referenceLoss: twist.loss, twistedPd };
  return { setup, generating: twists.map((each) => each.generating) };
}

/** Follows a plan: draws each scenario's factors, has the kernel run it, and weighs the result. */
export class Sampler {
  readonly kernel: Kernel;
  /** For each of the kernel's positions, the model's. Absent where they are the same. */
  readonly source?: Int32Array;
  private readonly mixture: Mixture;
  readonly twists: Twists;
  readonly isPlain: boolean;
  private readonly points: Float64Array[];
  /** For each row, its scenario's component, and which of that scenario's rows it is. */
  private readonly components = new Int32Array(ROWS);
  private readonly steps = new Int32Array(ROWS);
  private readonly scenario: Scenario;
  private readonly width: number;

  constructor(
    private readonly model: Model,
    private readonly plan: Plan,
    createKernel: KernelFactory,
  ) {
    this.isPlain = isPlain(model, plan);
    const lone = plan.ladder || this.isPlain ? unpool(model) : { model };
    const ladder = plan.ladder && setUpLadder(lone.model, plan.ladder, plan.largestLoss);

    this.kernel = createKernel(lone.model, { ladder: ladder?.setup, largestLoss: plan.largestLoss });
    this.source = lone.source;
    this.width = inputWidth(model);
    this.twists = new Twists(plan, ladder?.generating ?? []);
    this.mixture = new Mixture(plan);
    this.points = Array.from({ length: ROWS }, () => new Float64Array(pointLength(model)));
    const [losses, shares] = ladder
      ? [this.kernel.rungLoss, this.kernel.rungWeight]
      : [new Float64Array(1), Float32Array.of(1)];
    this.scenario = {
      row: 0,
      point: this.points[0],
      weight: 0,
      first: 0,
      end: 1,
      losses,
      shares,
      theta: 0,
      referenceLoss: 0,
    };
  }

  /** The last uniform belongs to the twists. */
  private writeRow(
    row: number,
    index: number,
    component: number,
    step: number,
    uniforms: Float64Array,
  ): void {
    const { model, plan } = this;
    const { inputs } = this.kernel;

    const point = this.points[row];
    const spare = uniforms[point.length];
    const at = row * this.width;
    this.components[row] = component;
    this.steps[row] = step;
    this.mixture.normals[component].place(uniforms, point);
    inputs[at + INDEX] = index;
    inputs[at + LOG_SHOCK] =
      logShockAt(model, point) - (plan.shockTilt ? Math.log1p(2 * plan.shockTilt) / 2 : 0);

    this.twists.write(inputs, at, component, step, point, spare);
    writeFactors(model, point, inputs, at + FACTORS);
    if (!model.pricing) return;
    const { basis, rateFactor } = model.pricing;
    const rate = rateFactor === undefined ? 0 : inputs[at + FACTORS + rateFactor];
    for (let each = 0; each < basis.length; each++)
      inputs[at + FACTORS + model.factors.length + each] = risklessPrice(basis[each], rate);
  }

  private weigh(row: number): Scenario {
    const { plan, scenario, kernel, twists } = this;
    scenario.referenceLoss = kernel.outputs[row * OUTPUT_WIDTH + OUT_TWISTED_LOSS];
    twists.weigh(scenario.referenceLoss);
    if (plan.ladder) {
      scenario.first = row * plan.ladder.rungs;
      scenario.end = scenario.first + plan.ladder.rungs;
    } else {
      scenario.losses[0] = kernel.outputs[row * OUTPUT_WIDTH + OUT_LOSS];
      scenario.theta = kernel.outputs[row * OUTPUT_WIDTH + OUT_THETA];
    }
    let logRatio = 0;
    if (plan.shockTilt && this.model.shock) {
      const { df } = this.model.shock;
      const chiSquare = df * Math.exp(2 * kernel.inputs[row * this.width + LOG_SHOCK]);
      logRatio += (df / 2) * Math.log1p(2 * plan.shockTilt) - plan.shockTilt * chiSquare;
    }
    scenario.row = row;
    scenario.point = this.points[row];
    scenario.weight = Math.exp(
      -logRatio - this.mixture.logRatio(scenario.point, this.components[row], twists.ratios),
    );
    return scenario;
  }

  /** Visits a block's scenarios in order. With `replay`, the kernel can allocate each one during its visit. */
  run(block: Block, visit: (scenario: Scenario) => void, replay = false): void {
    const { kernel, twists } = this;
    const stream = new Stream(keyOf(`${block.name}/factors`));
    let rows = 0;
    let index = 0;
    const flush = (): void => {
      if (!replay) kernel.simulate(rows);
      for (let row = 0; row < rows; row++) {
        if (replay) kernel.replay(row);
        twists.read(kernel, row, this.components[row], this.steps[row]);
        if (this.steps[row] === twists.rows - 1) visit(this.weigh(row));
      }
      rows = 0;
    };
    kernel.setKey(keyOf(`${block.name}/obligors`));
    this.mixture.deal(block.size, stream).forEach((count, component) => {
      if (count === 0) return;
      const uniforms = new Uniforms(stream, count, pointLength(this.model) + 1, this.plan.latin);
      for (let drawn = 0; drawn < count; drawn++, index++) {
        const values = uniforms.next();
        for (let step = 0; step < twists.rows; step++) {
          this.writeRow(rows++, index, component, step, values);
          if (rows === ROWS) flush();
        }
      }
    });
    flush();
  }
}
