// Which obligor stands in which lane.

import { groupBy } from "../model/cohorts.js";
import { type Model, SMALL_POOL } from "../model/model.js";
import { type Strip, STRIP_LANES, TILE } from "./structs.js";

export interface LaneOptions {
  /** Whether every obligor gets a lane, or large pools get one and are drawn whole, or a lane only stands for its count. */
  members: "single" | "pooled" | "weighted";
  /** The cohorts whose members are summed over and not drawn. */
  summed: number[];
}

export interface Lanes {
  strips: Strip[];
  drawnStrips: number;
  /** By lane; −1 for padding. */
  cohort: Int32Array;
  /** By lane: the number of its random stream. */
  key: Int32Array;
  /** By cohort. */
  lanesOf: Int32Array;
  steps: number;
  states: number;
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export function arrangeLanes(model: Model, { members, summed }: LaneOptions): Lanes {
  const { cohorts, count, steps } = model;
  const isSummed = new Set(summed);
  const [lanesOf, kinds, firstKey] = [0, 1, 2].map(() => new Int32Array(cohorts));
  let mostRows = 0;
  for (let cohort = 0, key = 0; cohort < cohorts; key += lanesOf[cohort++]) {
    kinds[cohort] = steps.start[cohort + 1] - steps.start[cohort];
    mostRows = Math.max(mostRows, kinds[cohort]);
    const single =
      members === "single" || (members === "pooled" && count[cohort] <= SMALL_POOL) || isSummed.has(cohort);
    lanesOf[cohort] = kinds[cohort] === 0 || count[cohort] === 0 ? 0 : single ? count[cohort] : 1;
    firstKey[cohort] = model.streams?.[cohort] ?? key;
  }
  for (const cohort of summed) kinds[cohort] += mostRows + 1;
  const byKind = groupBy(kinds, 2 * mostRows + 2);

  const strips: Strip[] = [];
  const firstLane = new Int32Array(2 * mostRows + 2);
  let [lane, step, state, drawnStrips] = [0, 0, 0, 0];
  for (let kind = 0; kind < firstLane.length; kind++) {
    let left = 0;
    for (let at = byKind.start[kind]; at < byKind.start[kind + 1]; at++) left += lanesOf[byKind.members[at]];
    firstLane[kind] = lane;
    for (const rows = kind % (mostRows + 1); left > 0; left -= STRIP_LANES) {
      const width = roundUp(Math.min(left, STRIP_LANES), 4);
      strips.push({ lane, width, rows, step, state, lgdPeriod: 1 });
      [lane, step, state] = [lane + roundUp(width, TILE), step + rows * width, state + (rows + 1) * width];
    }
    if (kind === mostRows) drawnStrips = strips.length;
  }

  const [cohortOf, key] = [new Int32Array(lane).fill(-1), new Int32Array(lane)];
  for (let cohort = 0; cohort < cohorts; cohort++) {
    for (let member = 0; member < lanesOf[cohort]; member++) {
      cohortOf[firstLane[kinds[cohort]]] = cohort;
      key[firstLane[kinds[cohort]]++] = firstKey[cohort] + member;
    }
  }
  return { strips, drawnStrips, cohort: cohortOf, key, lanesOf, steps: step, states: state };
}
