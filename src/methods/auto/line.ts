// The line that scenarios are integrated along, or else stratified along.

import { normalQuantile } from "../../math/normal.js";
import { clamp, direction, dot, filled, mean, sum, unitVector } from "../../math/vector.js";
import { type Model, pointLength } from "../../model/model.js";

import { worthUnpooling } from "../../model/unpool.js";
import { Frame } from "../../plan/frame.js";
import type { Anchor } from "./anchors.js";
import { type Particle, PARTICLE_WEIGHT } from "./explore.js";
import { byWeight, mainAxis, momentsOf, shrink } from "./modes.js";
import { crashingCoordinates } from "./strays.js";

export interface Line {
  axis: number[];
  frame: Frame;
  /** Absent where scenarios are single points. */
  rungs?: { rungs: number; centre: number; width: number };
  /** The drawn coordinates across which the tail can start abruptly. */
  sharp: number[];
  /** Where several factors crash one by one: all that might, and how far a crash goes. */
  scattered?: { coordinates: number[]; distance: number };
}

/** The mildest of an anchor's particles mark the edge of its tail. */
export function edgeOf({ particles }: Anchor): Particle[] {
  return particles.slice(0, Math.ceil(particles.length / 4));
}

/** How many standard normals of the way to the tail are the obligors' own luck. */
export function luckOf({ particles }: Anchor): number {
  return sum(particles.map(({ place }) => place[place.length - 1])) / particles.length;
}

/** Towards the tail's centre; or, where ways to lose lie on opposite sides, through them. */
function findAxis(anchors: Anchor[], length: number, excluded: number[]): number[] {
  const witnesses = anchors.flatMap(({ particles }) =>
    particles.map(({ place }) => ({
      coordinates: place.slice(0, length).map((value, at) => (excluded.includes(at) ? 0 : value)),
      weight: 1,
      edgeWeight: 0,
    })),
  );
  const moments = momentsOf(witnesses, byWeight);
  const centre = moments.mean.map((value, at) => shrink(value, 0, moments.variance[at] / witnesses.length));
  const opposedBeyond = Math.max(3, 1 + 4 * dot(centre, centre));
  // No direction has more second moment than all of them together.
  if (dot(moments.mean, moments.mean) + sum(moments.variance) <= opposedBeyond) return direction(centre);
  const through = mainAxis(witnesses, filled(length, 0));
  return direction(through.moment > opposedBeyond ? through.axis : centre);
}

function placeRungs(model: Model, anchors: Anchor[], axis: number[]): Line["rungs"] {
  const crossings = anchors
    .flatMap((anchor) => edgeOf(anchor).map(({ place }) => dot(axis, place)))
    .sort((a, b) => a - b);
  const [low, high] = [0.05, 0.95].map((part) => crossings[Math.floor(part * crossings.length)]);
  return {
    rungs: sum(model.count) > 4000 ? 256 : 96,
    centre: clamp((low + high) / 2 + 0.2, -10, 10),
    width: (high - low) / 2 + 0.6,
  };
}

function findScatter({ dimensions }: Model, anchors: Anchor[]): Line["scattered"] {
  const crashes = anchors.flatMap(({ particles }) =>
    crashingCoordinates(
      particles.map(({ place }) => ({
        coordinates: place.slice(0, dimensions),
        weight: PARTICLE_WEIGHT,
        edgeWeight: 0,
      })),
    ),
  );
  if (new Set(crashes.map(({ coordinate }) => coordinate)).size < 3) return undefined;
  return {
    coordinates: Array.from({ length: dimensions }, (_, at) => at),
    distance: mean(crashes.map((crash) => Math.abs(crash.mean))),
  };
}

/** Where the obligors' own luck does most of the work, a line gains little, and a twist solved in each scenario is safer. */
function suitsLadder(model: Model, anchors: Anchor[], scattered: boolean): boolean {
  // A ladder's twist acts on defaults alone, so it cannot supply luck that may lie in other ratings.
  const enough = ({ probability }: Anchor): number =>
    scattered ? 1 : model.pricing ? 1.5 : Math.max(1.5, -0.8 * normalQuantile(probability));
  // A book that seldom has a default at all loses through single names, each at its own place on any line.
  const seldom = dot(model.count, model.pd) < 0.01 && !model.pricing;
  return (
    worthUnpooling(model) &&
    !seldom &&
    anchors.every((anchor) => !anchor.isLumpy && luckOf(anchor) <= enough(anchor))
  );
}

export function chooseLine(model: Model, anchors: Anchor[]): Line {
  const length = pointLength(model);
  const scattered = model.dimensions > 2 ? findScatter(model, anchors) : undefined;
  const onLadder = suitsLadder(model, anchors, scattered !== undefined);
  const rate = model.pricing?.rateFactor === undefined ? [] : [model.dimensions - 1];
  const offLine = !onLadder ? [] : model.shock ? [...rate, model.dimensions] : rate;
  let axis = findAxis(anchors, length, offLine);
  // A slanted line would mix the factors that must stay apart, so the line keeps to one of them.
  const { pivot } = new Frame(axis);
  if (scattered) axis = unitVector(length, pivot).map((value) => value * Math.sign(axis[pivot]));
  const rungs = onLadder ? placeRungs(model, anchors, axis) : undefined;
  if (scattered && onLadder) scattered.coordinates = scattered.coordinates.filter((at) => at !== pivot);
  return { axis, frame: new Frame(axis), rungs, sharp: onLadder ? offLine : [pivot], scattered };
}
