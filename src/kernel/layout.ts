// A model as a kernel holds it.

import { hasSystematicLgd, type Model, UNREACHABLE } from "../model/model.js";
import { listEvents } from "./events.js";
import { arrangeLanes, type LaneOptions, type Lanes } from "./lanes.js";
import { FACTORS, type KernelBook, TILE } from "./structs.js";

const LGD_PERIOD = { least: 2, most: 64 };

export interface LayoutOptions extends LaneOptions {
  /** Those of the summed cohorts that must change nothing for the others: no twist counts them, and their events come last. */
  onTop: number[];
}

/** The way back from a kernel's steps. */
export interface StepMap {
  /** −1 for padding. */
  position: Int32Array;
  /** The steps of lanes that stand first in a pool, each with the pool's size. */
  pooled: [step: number, count: number][];
  /** The most outcomes that a scenario has at one point. */
  outcomes: number;
}

function tilesOf(
  { loadings, noise, law }: Model,
  lanes: Lanes,
): Pick<KernelBook, "tileStart" | "tileFactor" | "tileLoading"> {
  const tiles = lanes.cohort.length / TILE;
  const tileStart = new Int32Array(tiles + 1);
  const factors: number[] = [];
  const entryOf = new Int32Array(law.factors.length).fill(-1);
  let tileLoading = new Float32Array(2 * lanes.cohort.length + 4 * TILE);
  for (let tile = 0; tile < tiles; tileStart[++tile] = factors.length) {
    for (let column = 0; column < TILE; column++) {
      const cohort = lanes.cohort[tile * TILE + column];
      if (cohort < 0) continue;
      for (let at = loadings.start[cohort]; at < loadings.start[cohort + 1]; at++) {
        const factor = loadings.factor[at];
        if (entryOf[factor] < tileStart[tile]) entryOf[factor] = factors.push(factor) - 1;
        if (factors.length * TILE > tileLoading.length) {
          const full = tileLoading;
          (tileLoading = new Float32Array(2 * full.length)).set(full);
        }
        tileLoading[entryOf[factor] * TILE + column] = -loadings.value[at] / noise[cohort];
      }
    }
  }
  return {
    tileStart,
    tileFactor: Int32Array.from(factors),
    tileLoading: tileLoading.subarray(0, factors.length * TILE),
  };
}

type StepArrays = Pick<
  KernelBook,
  "barrier" | "barrierLog" | "size" | "lgd" | "concentration" | "priceIndex"
>;

/** Padding has no size, and a barrier that nothing falls below. */
function stepArrays(model: Model, lanes: Lanes): StepArrays & Pick<StepMap, "position"> {
  const { steps, noise } = model;
  const sets = hasSystematicLgd(model) ? 2 : 1;
  const barrier = new Float32Array(sets * lanes.steps).fill(-UNREACHABLE);
  const barrierLog = steps.barrierLog && new Float32Array(barrier.length);
  // Sizes and prices are read in pairs, from any step on.
  const size = new Float64Array(lanes.steps + 1);
  const priceIndex = steps.price && new Int32Array(lanes.steps + 1);
  const lgd = steps.lgd && new Float32Array(lanes.steps);
  const concentration = steps.concentration && new Float32Array(lanes.steps);
  const position = new Int32Array(lanes.steps).fill(-1);
  for (const strip of lanes.strips) {
    for (let column = 0; column < strip.width; column++) {
      const cohort = lanes.cohort[strip.lane + column];
      for (let row = 0, to = strip.step + column; cohort >= 0 && row < strip.rows; row++, to += strip.width) {
        const from = steps.start[cohort] + row;
        position[to] = steps.position[from];
        // A fixed LGD goes into the size, which keeps its precision.
        const isFixed = sets === 1 && !steps.concentration?.[from];
        size[to] = steps.size[from] * (isFixed ? (steps.lgd?.[from] ?? 1) : 1);
        if (lgd) lgd[to] = isFixed ? 1 : steps.lgd![from];
        if (concentration) concentration[to] = steps.concentration![from];
        if (priceIndex) priceIndex[to] = steps.price![from];
        for (let set = 0; set < sets; set++) {
          const at = set * lanes.steps + to;
          const given = set * steps.size.length + from;
          const sized = Math.abs(steps.barrier[given]) < UNREACHABLE && !barrierLog;
          barrier[at] = sized ? steps.barrier[given] / noise[cohort] : steps.barrier[given];
          if (barrierLog) barrierLog[at] = (steps.barrierLog![given] - Math.log(noise[cohort])) * Math.LOG2E;
        }
      }
    }
  }
  return { barrier, barrierLog, size, lgd: concentration && lgd, concentration, priceIndex, position };
}

/** A random LGD costs more than all else in a scenario, so the less a strip's matter, the longer each draw serves. */
function lgdPeriods({ strips, drawnStrips }: Lanes, { size, concentration }: StepArrays): number[] {
  const variances = strips.map(({ step: first, rows, width }, at) => {
    let variance = 0;
    for (let step = first; concentration && at < drawnStrips && step < first + rows * width; step++)
      if (concentration[step] > 0) variance += size[step] ** 2 / (concentration[step] + 1) / width;
    return variance;
  });
  const most = variances.reduce((a, b) => Math.max(a, b), 0);
  return variances.map((variance) =>
    Math.min(Math.round(LGD_PERIOD.least * Math.sqrt(most / variance)) || 1, LGD_PERIOD.most),
  );
}

export function layOut(model: Model, options: LayoutOptions): { book: KernelBook; map: StepMap } {
  const { count, pricing, law } = model;
  const lanes = arrangeLanes(model, options);
  const { position, ...arrays } = stepArrays(model, lanes);
  const periods = lgdPeriods(lanes, arrays);
  const events = listEvents(model, lanes, options.onTop);
  const key = new Int32Array(lanes.key.length + events.keys.length);
  key.set(lanes.key);
  key.set(events.keys, lanes.key.length);

  const steering = new Float32Array(lanes.key.length);
  const [pool, others]: number[][] = [[], []];
  const pooled: StepMap["pooled"] = [];
  lanes.strips.forEach((strip, index) => {
    for (let column = 0; column < strip.width; column++) {
      const cohort = lanes.cohort[strip.lane + column];
      if (cohort < 0 || (index >= lanes.drawnStrips && options.onTop.includes(cohort))) continue;
      steering[strip.lane + column] = count[cohort] / lanes.lanesOf[cohort];
      if (options.members !== "pooled" || count[cohort] === lanes.lanesOf[cohort]) continue;
      pool.push(index, column);
      others.push(count[cohort] - 1);
      for (let row = 0; row < strip.rows; row++)
        pooled.push([strip.step + row * strip.width + column, count[cohort]]);
    }
  });
  const firstSummedState = lanes.strips[lanes.drawnStrips]?.state ?? lanes.states;
  const book: KernelBook = {
    strips: lanes.strips.length,
    drawnStrips: lanes.drawnStrips,
    strip: Int32Array.from(
      lanes.strips.flatMap(({ lane, width, rows, step, state }, at) => [
        lane,
        width,
        rows,
        step,
        state,
        periods[at],
      ]),
    ),
    steps: lanes.steps,
    ...tilesOf(model, lanes),
    ...arrays,
    barriers: arrays.barrier.length,
    systematicLgd: Number(hasSystematicLgd(model)),
    holdings: pricing?.reference.length ?? 0,
    priceWidth: pricing?.width ?? 0,
    basisColumn: FACTORS + law.factors.length,
    flowStart: pricing?.flowStart,
    flowBasis: pricing?.flowBasis,
    flowRow: pricing?.flowRow,
    streams: key.length,
    key,
    steering,
    pools: others.length,
    pool: Int32Array.from(pool),
    others: Float64Array.from(others),
    names: events.name.length / 3,
    name: Int32Array.from(events.name),
    events: events.keys.length,
    event: Int32Array.from(events.event),
    firstSummedState,
    summedStates: lanes.states - firstSummedState,
  };
  return { book, map: { position, pooled, outcomes: book.events + 1 } };
}
