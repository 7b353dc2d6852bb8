// Lays a model out as assembly/memory.ts expects it.

import { hasRandomLgd, type Model, UNREACHABLE } from "../../model/model.js";
import { FACTORS, inputWidth, type LadderSetup, OUTPUT_WIDTH, ROWS, type Setup } from "../kernel.js";

const TILE = 16;
/** Runs of equal PDs pay for themselves from about this length. */
const SHORTEST_GRADE = 24;

type Values = Float64Array | Float32Array | Int32Array;
type Kind = Float64ArrayConstructor | Float32ArrayConstructor | Int32ArrayConstructor;

export interface ArraySpec {
  kind: Kind;
  length: number;
  /** Scratch arrays have none. */
  fill?: (target: Values) => void;
}

/** By the names of the kernel's globals. */
export interface Image {
  scalars: Record<string, number>;
  arrays: Record<string, ArraySpec | undefined>;
}

const scratch = (kind: Kind, length: number): ArraySpec => ({ kind, length });

/** `rows` rows of `source`, each padded to `width` entries. */
function table(kind: Kind, source: ArrayLike<number>, width: number, padding = 0, rows = 1): ArraySpec {
  const given = source.length / rows;
  const fill = (target: Values): void => {
    target.fill(padding);
    for (let row = 0; row < rows; row++)
      for (let at = 0; at < given; at++) target[row * width + at] = source[row * given + at];
  };
  return { kind, length: width * rows, fill };
}

const copy = (kind: Kind, source: ArrayLike<number>): ArraySpec => table(kind, source, source.length);

function tiles({ cohorts, loadings, noise }: Model, lanes: number): Image["arrays"] {
  const start = [0];
  const factors: number[] = [];
  for (let first = 0; first < lanes; first += TILE) {
    const end = Math.min(first + TILE, cohorts);
    factors.push(...new Set(loadings.factor.subarray(loadings.start[first], loadings.start[end])));
    start.push(factors.length);
  }
  const fill = (target: Values): void => {
    for (let cohort = 0; cohort < cohorts; cohort++) {
      for (let at = loadings.start[cohort]; at < loadings.start[cohort + 1]; at++) {
        const entry = factors.indexOf(loadings.factor[at], start[Math.floor(cohort / TILE)]);
        target[entry * TILE + (cohort % TILE)] = -loadings.value[at] / noise[cohort];
      }
    }
  };
  const tileLoading = { kind: Float32Array, length: factors.length * TILE, fill };
  return { tileStart: copy(Int32Array, start), tileFactor: copy(Int32Array, factors), tileLoading };
}

/** Where each run of cohorts with one conditional PD starts; nothing if the runs are short. */
function gradeStarts({ cohorts, pd, loadings: { start, factor, value } }: Model): number[] {
  const starts = [0];
  for (let cohort = 1; cohort < cohorts; cohort++) {
    const length = start[cohort + 1] - start[cohort];
    let same = pd[cohort] === pd[cohort - 1] && length === start[cohort] - start[cohort - 1];
    for (let at = start[cohort]; same && at < start[cohort + 1]; at++) {
      same = factor[at] === factor[at - length] && value[at] === value[at - length];
    }
    if (!same && starts.push(cohort) * SHORTEST_GRADE > cohorts) return [];
  }
  return [...starts, cohorts];
}

function barriers({ barrier, shock, noise, cohorts, states }: Model, lanes: number): Image["arrays"] {
  const scaled = barrier.map((value, index) =>
    Math.abs(value) === UNREACHABLE ? value : value / noise[index % cohorts],
  );
  const logs = shock?.barrierLog.map((value) => value * Math.LOG2E);
  return {
    barrier: table(Float32Array, scaled, lanes, -1, states - 1),
    barrierLog: logs && table(Float32Array, logs, lanes, 0, states - 1),
  };
}

function priceTables({ pricing, states }: Model, priceWidth: number): Image["arrays"] {
  if (!pricing) return {};
  return {
    flowStart: copy(Int32Array, pricing.flowStart),
    flowBasis: copy(Int32Array, pricing.flowBasis),
    flowRow: table(Float64Array, pricing.flowRow, priceWidth, 0, pricing.flowRow.length / (states + 1)),
    price: scratch(Float64Array, pricing.reference.length * priceWidth),
  };
}

function ladderTables(
  { slope, width, referencePd, referenceLoss, twistedPd, rungs }: LadderSetup,
  model: Model,
  lanes: number,
): Image["arrays"] {
  const fill = (target: Values): void => twistedPd.forEach((row, twist) => target.set(row, twist * lanes));
  return {
    ladderSlope: table(Float32Array, slope, lanes),
    ladderReach: table(
      Float32Array,
      slope.map((value) => 1 / (value * width)),
      lanes,
      1,
    ),
    referencePd: table(Float32Array, referencePd, lanes),
    twistedPd: { kind: Float32Array, length: twistedPd.length * lanes, fill },
    referenceLoss: table(Float64Array, referenceLoss, lanes),
    crossing: scratch(Int32Array, lanes * (model.states - 1)),
    rungBins: scratch(Float64Array, 2 * rungs + 2),
  };
}

/** Memory that a run never touches costs nothing, so every scratch array is always there. */
function scratchArrays(model: Model, lanes: number, rungs: number): Image["arrays"] {
  const each = (names: string[], kind: Kind, length: number): [string, ArraySpec][] =>
    names.map((name) => [name, scratch(kind, length)]);
  return Object.fromEntries([
    ...each(
      ["zeros", "distance", "rungDistance", "draw", "pushed", "state", "gradeCutoff"],
      Int32Array,
      lanes + 4,
    ),
    ...each(["worstLoss", "ownLoss", "lossIfDefault"], Float64Array, lanes),
    ...each(["cumulative", "twisted", "stateLoss", "members"], Float64Array, lanes * model.states),
    ...each(["odds", "meanOdds"], Float32Array, lanes * (model.states + 1)),
    ...each(["lgdTilt"], Float64Array, lanes * 3),
    ...each(
      ["windowSum", "tailSum", "leverSum", "severity"],
      Float64Array,
      model.positions.size.length + TILE,
    ),
    ...each(["inputs"], Float64Array, ROWS * inputWidth(model)),
    ...each(["outputs"], Float64Array, ROWS * OUTPUT_WIDTH),
    ...each(["rungLoss"], Float64Array, ROWS * rungs),
    ...each(["rungWeight"], Float32Array, ROWS * rungs),
  ]);
}

/** Padding lanes have no positions, so they lose nothing whatever happens to them. */
export function imageOf(model: Model, { ladder, largestLoss = Infinity }: Setup): Image {
  const { positions, pricing, states } = model;
  const lanes = Math.ceil(model.cohorts / TILE) * TILE;
  const priceWidth = 2 * Math.ceil((states + 1) / 2);
  const grades = gradeStarts(model);
  return {
    scalars: {
      lanes,
      states,
      hasPools: Number(model.count.some((count) => count !== 1)),
      hasRandomLgd: Number(hasRandomLgd(model)),
      onePositionEach: Number(positions.size.length === model.cohorts),
      grades: Math.max(0, grades.length - 1),
      instruments: pricing?.reference.length ?? 0,
      priceWidth,
      largestLoss,
      inputWidth: inputWidth(model),
      basisColumn: FACTORS + model.factors.length,
      rungs: ladder?.rungs ?? 0,
      ladderCentre: ladder?.centre ?? 0,
      ladderWidth: ladder?.width ?? 0,
    },
    arrays: {
      ...tiles(model, lanes),
      ...barriers(model, lanes),
      count: table(Float64Array, model.count, lanes, 1),
      gradeStart: copy(Int32Array, grades),
      positionStart: table(Int32Array, positions.start, lanes + 1, positions.size.length),
      positionSize: copy(Float64Array, positions.size),
      positionLgd: copy(Float64Array, positions.lgd),
      positionAlpha: copy(Float64Array, positions.alpha),
      positionBeta: copy(Float64Array, positions.beta),
      positionInstrument: copy(Int32Array, positions.instrument),
      ...priceTables(model, priceWidth),
      ...(ladder && ladderTables(ladder, model, lanes)),
      ...scratchArrays(model, lanes, ladder?.rungs ?? 0),
    },
  };
}
