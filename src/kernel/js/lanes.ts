// The lanes of a book in one scenario: the twin of assembly/conditional.ts, amounts.ts and severity.ts.

import { quickNormalCdf } from "../../math/normal.js";
import { clamp } from "../../math/vector.js";
import { EXACT_POOL, FACTORS, type KernelBook, LOG_SHOCK, type Strip, stripsOf, TILE } from "../structs.js";
import { Streams } from "./streams.js";
import { betaDraw, type Uniforms } from "./variates.js";

/** One lane. Its steps and states lie `width` apart. */
export interface Lane extends Strip {
  /** Its distance to its barriers, and how that moves along a ladder's line. */
  distance: number;
  slope: number;
}

function drawBeta(mean: number, concentration: number, uniforms: Uniforms): number {
  const inner = clamp(mean, 1e-7, 0.9999999);
  return betaDraw(inner * concentration, (1 - inner) * concentration, uniforms);
}

export class Lanes {
  /** All that hold an obligor, in the kernel's order; then the drawn ones, the summed ones and those first in a pool. */
  readonly all: Lane[] = [];
  readonly drawn: Lane[];
  readonly summed: Lane[] = [];
  readonly pools: Lane[] = [];
  readonly streams: Streams;
  /** By step. */
  readonly threshold: Float64Array;
  readonly amount: Float64Array;
  readonly meanAmount: Float64Array;
  /** The first rung that takes the step, and the first that no longer does. A point is rung 0. */
  readonly from: Int32Array;
  readonly until: Int32Array;
  /** By state: its chance, and its mean loss beyond the usual state's. */
  readonly chance: Float64Array;
  readonly relative: Float64Array;
  /** What all lanes lose in their usual states. */
  usual = 0;
  private readonly price: Float64Array;
  private readonly lgdDraw: Float64Array;

  constructor(readonly book: KernelBook) {
    const strips = stripsOf(book);
    const laneAt = (index: number, column: number): Lane => {
      const { lane, width, rows, step, state, lgdPeriod } = strips[index];
      return {
        lane: lane + column,
        width,
        rows,
        step: step + column,
        state: state + column,
        lgdPeriod,
        distance: 0,
        slope: 0,
      };
    };
    strips.slice(0, book.drawnStrips).forEach(({ lane, width }, index) => {
      for (let column = 0; column < width && book.steering[lane + column] > 0; column++)
        this.all.push(laneAt(index, column));
    });
    this.drawn = [...this.all];
    for (let name = 0; name < book.names; name++)
      this.summed.push(laneAt(book.name[3 * name], book.name[3 * name + 1]));
    this.all.push(...this.summed);
    const byNumber = new Map(book.pools > 0 ? this.drawn.map((lane) => [lane.lane, lane]) : []);
    for (let pool = 0; pool < book.pools; pool++)
      this.pools.push(byNumber.get(strips[book.pool[2 * pool]].lane + book.pool[2 * pool + 1])!);
    this.streams = new Streams(book.key);
    this.threshold = Float64Array.from(book.barrier);
    [this.amount, this.meanAmount, this.lgdDraw] = [0, 1, 2].map(() => new Float64Array(book.steps));
    [this.from, this.until] = [0, 1].map(() => new Int32Array(book.steps));
    [this.chance, this.relative] = [0, 1].map(
      () => new Float64Array(book.firstSummedState + book.summedStates),
    );
    this.price = new Float64Array(book.holdings * book.priceWidth);
    this.findAmounts(this.all, 0, false);
    this.findRelative();
  }

  /** Whether the amounts depend on the factors. */
  get varies(): boolean {
    return this.book.priceIndex !== undefined || this.book.systematicLgd !== 0;
  }

  distanceOf({ lane }: Lane, scenario: Float64Array): number {
    const { tileStart, tileFactor, tileLoading } = this.book;
    let distance = 0;
    for (let entry = tileStart[lane >> 4]; entry < tileStart[(lane >> 4) + 1]; entry++)
      distance += scenario[FACTORS + tileFactor[entry]] * tileLoading[entry * TILE + (lane & 15)];
    return distance;
  }

  /** Sets the thresholds, prices and distances. */
  enter(scenario: Float64Array): void {
    const { barrier, barrierLog, holdings, priceWidth, flowStart, flowBasis, flowRow, basisColumn } =
      this.book;
    for (let at = 0; barrierLog && at < barrier.length; at++)
      this.threshold[at] =
        barrier[at] * Math.exp(Math.min(barrierLog[at] * Math.LN2 + scenario[LOG_SHOCK], 69));
    if (holdings > 0) this.price.fill(0);
    for (let holding = 0; holding < holdings; holding++)
      for (let flow = flowStart![holding]; flow < flowStart![holding + 1]; flow++)
        for (let column = 0; column < priceWidth; column++)
          this.price[holding * priceWidth + column] +=
            scenario[basisColumn + flowBasis![flow]] * flowRow![flow * priceWidth + column];
    for (const lane of this.all) lane.distance = this.distanceOf(lane, scenario);
  }

  /** Sets the amounts at this point, and with `chances` what a twist needs. */
  condition(chances: boolean): void {
    if (this.varies) this.findAmounts(this.all, 0, false);
    if (this.varies && chances) this.findRelative();
    if (chances) for (const lane of this.all) this.findChances(lane, 0);
  }

  stakeOf(step: number): number {
    const { size, priceIndex } = this.book;
    return priceIndex ? size[step] * this.price[priceIndex[step]] : size[step];
  }

  /** Frye and Jacobs (2012), where the LGD is systematic. */
  meanLgd(lane: Lane, step: number, point: number): number {
    const { systematicLgd, lgd, steps } = this.book;
    if (!systematicLgd) return lgd ? lgd[step] : 1;
    const distance = lane.distance + point * lane.slope;
    const defaults = Math.max(quickNormalCdf(this.threshold[step] + distance), 1e-37);
    return Math.min(1, quickNormalCdf(this.threshold[steps + step] + distance) / defaults);
  }

  findAmounts(lanes: Lane[], point: number, drawn: boolean): void {
    for (const lane of lanes) {
      for (let row = 0, step = lane.step; row < lane.rows; row++, step += lane.width) {
        this.meanAmount[step] = this.stakeOf(step) * this.meanLgd(lane, step, point);
        const isDrawn = drawn && this.book.concentration?.[step];
        this.amount[step] = isDrawn ? this.stakeOf(step) * this.lgdDraw[step] : this.meanAmount[step];
      }
    }
  }

  private findRelative(): void {
    const { meanAmount, relative, book } = this;
    this.usual = 0;
    for (const { lane, width, rows, step, state } of this.all) {
      let usual = 0;
      for (let at = (rows - 1) * width; at >= 0; at -= width)
        if (book.barrier[step + at] > 0) usual += meanAmount[step + at];
      relative[state + rows * width] = -usual;
      for (let at = (rows - 1) * width, loss = 0; at >= 0; at -= width)
        relative[state + at] = (loss += meanAmount[step + at]) - usual;
      this.usual += usual * book.steering[lane];
    }
  }

  /** Differences are taken in the nearer tail, which keeps rare upgrades as exact as rare defaults. */
  findChances(lane: Lane, point: number): void {
    const { width, rows, step, state } = lane;
    for (let at = 0, wholeBelow = 0, restBelow = 0; at <= rows * width; at += width) {
      const x = at < rows * width ? this.threshold[step + at] + lane.distance + point * lane.slope : Infinity;
      const whole = x > 0 ? 1 : 0;
      const rest = x === Infinity ? 0 : x > 0 ? -quickNormalCdf(-x) : quickNormalCdf(x);
      this.chance[state + at] = Math.max(0, whole - wholeBelow + (rest - restBelow));
      wholeBelow = whole;
      restBelow = rest;
    }
  }

  isTaken(step: number, rung: number): boolean {
    return this.from[step] <= rung && rung < this.until[step];
  }

  drawLgds(lanes: Lane[], onlyTaken: boolean): void {
    const { concentration, key } = this.book;
    if (!concentration) return;
    for (const lane of lanes) {
      for (let row = 0, step = lane.step; row < lane.rows; row++, step += lane.width) {
        if (concentration[step] === 0 || (onlyTaken && !this.isTaken(step, 0))) continue;
        this.lgdDraw[step] = drawBeta(
          this.meanLgd(lane, step, 0),
          concentration[step],
          this.streams.sideUniforms(key[lane.lane], row),
        );
        this.amount[step] = this.stakeOf(step) * this.lgdDraw[step];
      }
    }
  }

  /** The summed LGDs of a pool's members that took a step. */
  pooledLgds(lane: Lane, row: number, members: number): number {
    const step = lane.step + row * lane.width;
    const mean = this.meanLgd(lane, step, 0);
    const concentration = this.book.concentration?.[step];
    if (!concentration || members === 0) return members * mean;
    const key = this.streams.sideStream(this.book.key[lane.lane], -1 - 2 * row);
    if (members > EXACT_POOL)
      return members * drawBeta(mean, members * (concentration + 1) - 1, this.streams.sideUniforms(key, 0));
    let total = 0;
    for (let member = 0; member < members; member++)
      total += drawBeta(mean, concentration, this.streams.sideUniforms(key, member));
    return total;
  }
}
