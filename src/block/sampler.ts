import { plainSampling, writePoint } from "../kernel/inputs.js";
import type { Kernel } from "../kernel/kernel.js";
import {
  type Counting,
  FACTORS,
  FOLLOWS,
  INDEX,
  LOG_SHOCK,
  OFFSET,
  ROWS,
  type Sampling,
} from "../kernel/structs.js";
import { primeFrom } from "../math/prime.js";
import { keyOf, Stream, subkeyOf } from "../math/random.js";
import { clamp, dot } from "../math/vector.js";
import { factorsAlong, pointLength, pointNames } from "../model/law.js";
import type { Model } from "../model/model.js";
import { type Plan, type Twist, twistsOf } from "../plan/plan.js";
import { Mixture, shockLogRatio, shockShift } from "./mixture.js";
import { Uniforms } from "./uniforms.js";

/** A block's name decides all its random numbers. */
export interface Block {
  name: string;
  size: number;
}

/** The rows that the kernel has just run, and how many outcomes it picked from them. */
export interface Chunk {
  first: number;
  end: number;
  picks: number;
}

function samplingFor(model: Model, plan: Plan, twists: Twist[]): Sampling {
  const plain = plainSampling(model, twists.length + 1);
  twists.forEach((twist, at) => {
    if (twist.kind === "solved") plain.target[at + 1] = twist.target;
    plain.largest[at + 1] = twist.largest ?? Infinity;
  });
  const { rungs, centre, width } = plan.ladder ?? plain;
  return {
    ...plain,
    rungs,
    centre,
    width,
    tolerance: plan.tolerance ?? plain.tolerance,
    leastOdds: plan.summing?.leastOdds ?? 0,
    stratified: plan.stratified ? 1 : 0,
  };
}

/** Follows a plan: draws each scenario's factors, and has the kernel run it. */
export class Sampler {
  readonly sampling: Sampling;
  readonly counting: Counting;
  /** By row. On a ladder, the point where the line is at 0. */
  readonly points: Float64Array[];
  /** How the factors move along a ladder's line; all 0 without one. */
  readonly along: Float64Array;
  private readonly mixture: Mixture;
  private readonly twists: Twist[];

  /** The kernel must hold the model, laid out for this plan. */
  constructor(
    readonly model: Model,
    private readonly plan: Plan,
    private readonly kernel: Kernel,
    counting: Counting,
  ) {
    const length = pointLength(model.law);
    const all = new Float64Array(ROWS * length);
    this.points = Array.from({ length: ROWS }, (_, row) => all.subarray(row * length, (row + 1) * length));
    this.mixture = new Mixture(plan);
    this.twists = twistsOf(plan).twists;
    ({ sampling: this.sampling, counting: this.counting } = kernel.configure(
      samplingFor(model, plan, this.twists),
      counting,
    ));
    this.along = factorsAlong(model.law, plan.ladder?.axis ?? this.points[0]);
    if (plan.ladder) this.prepareLine(plan.ladder.references);
  }

  private prepareLine(references: number[][]): void {
    const { inputs, inputWidth } = this.sampling;
    inputs.set(this.along, FACTORS);
    references.forEach((point, at) => {
      writePoint(this.model, point, inputs, (at + 1) * inputWidth);
      inputs[(at + 1) * inputWidth + OFFSET] = 1 / references.length;
    });
    this.kernel.prepareLine(references.length, thetaOf(this.twists[0], references[0]));
  }

  private writeRow(row: number, index: number, component: number, uniforms: Float64Array): void {
    const { model, plan, mixture, twists } = this;
    const { inputs, inputWidth, twistColumn } = this.sampling;
    const point = this.points[row];
    const at = row * inputWidth;
    const normal = mixture.normals[component];
    normal.place(uniforms, point);
    writePoint(model, point, inputs, at);
    inputs[at + INDEX] = index;
    inputs[at + FOLLOWS] = mixture.twistNumbers[component];
    inputs[at + OFFSET] = plan.ladder ? uniforms[normal.frame.pivot] : 0;
    const logShock = (inputs[at + LOG_SHOCK] += shockShift(plan));
    for (let twist = 0; twist <= twists.length; twist++) {
      inputs[at + twistColumn + 2 * twist] = 0;
      inputs[at + twistColumn + 2 * twist + 1] = twist > 0 ? thetaOf(twists[twist - 1], point) : 0;
    }
    mixture.addDensities(
      point,
      component,
      shockLogRatio(plan, model.law.shock?.df, logShock),
      inputs,
      at + twistColumn,
    );
  }

  /** Runs a block's scenarios in order, and reports after each call of the kernel. */
  run(block: Block, report: (chunk: Chunk) => void): void {
    const { kernel, counting } = this;
    const key = keyOf(block.name);
    const [dealing, thinning] = ["dealing", "thinning"].map((use) => new Stream(subkeyOf(key, use)));
    const uniforms = new Uniforms(key, pointNames(this.model.law), this.plan.stratified);
    const vector = new Float64Array(this.points[0].length);
    for (let at = 0; at < counting.credit.length; at++) counting.credit[at] = thinning.uniform();
    kernel.startStreams(subkeyOf(key, "obligors"), this.plan.stratified ? primeFrom(block.size) : 2);
    let index = 0;
    this.mixture.deal(block.size, dealing).forEach((count, component) => {
      if (count === 0) return;
      const values = uniforms.draw(count);
      for (let at = 0; at < values.length;) {
        for (let column = 0; column < vector.length; column++) vector[column] = values[at++];
        const rows = (index % ROWS) + 1;
        this.writeRow(rows - 1, index++, component, vector);
        for (let first = 0, end; (rows === ROWS || index === block.size) && first < rows; first = end) {
          end = kernel.simulate(first, rows);
          report({ first, end, picks: kernel.pickCount() });
        }
      }
    });
  }
}

/** For a solved twist, its limit. */
function thetaOf(twist: Twist, point: ArrayLike<number>): number {
  return twist.kind === "linear" ? clamp(twist.intercept + dot(twist.slope, point), 0, twist.cap) : twist.cap;
}
