// The line that scenarios are integrated along, or else stratified along.

import { Frame } from "../../math/frame.js";
import { clamp, direction, dot, filled, mean, norm } from "../../math/vector.js";
import { curvedCoordinates, type FactorLaw } from "../../model/law.js";
import type { Ladder } from "../../plan/plan.js";
import { crashingCoordinates } from "./excursions.js";
import { PARTICLE_WEIGHT, resample } from "../../sketch/explore.js";
import type { Guesser } from "../../sketch/guess.js";
import type { Target } from "./targets.js";

const SLOPES = 4;
const REFERENCES = 24;

export interface Line {
  /** Absent where no straight coordinate moves the loss. */
  axis?: number[];
  frame: Frame;
  /** The frame's coordinates across which the tail can start abruptly. */
  sharp: number[];
  /** Where several factors crash one by one: all that might, and how far a crash goes. */
  scattered?: { coordinates: number[]; distance: number };
}

/** Points from the edge of a target's tail, where the loss is about the target. */
function edgeOf({ particles }: Target, size: number): Float64Array[] {
  const weights = particles.map(({ hazard }) => hazard + 1e-300);
  return resample(particles, weights, size).map(({ point }) => point);
}

/** The way in which the mean loss grows at the tail's edge. Ways to lose on opposite sides share a line. */
function findAxis(
  guesser: Pick<Guesser, "slopesAt">,
  targets: Target[],
  straight: number[],
  length: number,
): number[] | undefined {
  const total = filled(length, 0);
  for (const point of targets.flatMap((target) => edgeOf(target, SLOPES))) {
    const slopes = guesser.slopesAt(point).map((slope, at) => (straight.includes(at) ? slope : 0));
    const scale = (dot(slopes, total) < 0 ? -1 : 1) / (norm(slopes) || 1);
    slopes.forEach((slope, at) => (total[at] += scale * slope));
  }
  return norm(total) > 1e-6 ? direction(total) : undefined;
}

function findScatter(targets: Target[], straight: number[]): Line["scattered"] {
  if (straight.length < 3) return undefined;
  const crashes = targets
    .flatMap(({ particles }) =>
      crashingCoordinates(particles.map(({ point }) => ({ coordinates: point, weight: PARTICLE_WEIGHT }))),
    )
    .filter(({ coordinate }) => straight.includes(coordinate));
  if (new Set(crashes.map(({ coordinate }) => coordinate)).size < 3) return undefined;
  return { coordinates: straight, distance: mean(crashes.map((crash) => Math.abs(crash.mean))) };
}

export function chooseLine(
  guesser: Pick<Guesser, "slopesAt" | "length">,
  law: FactorLaw,
  targets: Target[],
): Line {
  const curved = curvedCoordinates(law);
  const straight = law.coordinates.map((_, at) => at).filter((at) => !curved.includes(at));
  const slanted = findAxis(guesser, targets, straight, guesser.length);
  if (!slanted) return { frame: new Frame(), sharp: curved };
  const scattered = findScatter(targets, straight);
  const { pivot } = new Frame(slanted);
  // A slanted line would mix the factors that must stay apart, so it then keeps to one of them.
  const axis = scattered ? slanted.map((value, at) => (at === pivot ? Math.sign(value) : 0)) : slanted;
  return { axis, frame: new Frame(axis), sharp: [pivot, ...curved], scattered };
}

/** Rungs gather where the tails start. */
export function placeLadder(axis: number[], targets: Target[]): Omit<Ladder, "rungs"> {
  const crossings = targets
    .flatMap((target) => edgeOf(target, 40).map((point) => dot(axis, point)))
    .sort((a, b) => a - b);
  const [low, high] = [0.05, 0.95].map((part) => crossings[Math.floor(part * crossings.length)]);
  return {
    axis,
    centre: clamp((low + high) / 2 + 0.2, -10, 10),
    width: (high - low) / 2 + 0.6,
    references: edgeOf(targets[targets.length >> 1], REFERENCES).map((point) => Array.from(point)),
  };
}
