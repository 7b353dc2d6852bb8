// The line that scenarios are integrated along, or else stratified along.

import { clamp, direction, dot, sum } from "../../math/vector.js";
import { type Model, pointLength } from "../../model/model.js";
import { worthUnpooling } from "../../model/unpool.js";
import { Frame } from "../../plan/frame.js";
import type { Anchor } from "./anchors.js";
import type { Particle } from "./explore.js";
import { byWeight, mainAxis, momentsOf, shrink } from "./modes.js";

export interface Line {
  axis: number[];
  frame: Frame;
  /** Absent where scenarios are single points. */
  rungs?: { rungs: number; centre: number; width: number };
  /** The drawn coordinates across which the tail can start abruptly. */
  sharp: number[];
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
  const { mean, variance } = momentsOf(witnesses, byWeight);
  const centre = mean.map((value, at) => shrink(value, 0, variance[at] / witnesses.length));
  const through = mainAxis(
    witnesses,
    mean.map(() => 0),
  );
  const opposed = through.moment > 3 && dot(centre, centre) < 0.25 * (through.moment - 1);
  return direction(opposed ? through.axis : centre);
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

export function chooseLine(model: Model, anchors: Anchor[]): Line {
  const length = pointLength(model);
  // A ladder's twist acts on default alone, so nearly independent migrations are better served without one.
  const ownLuck = anchors.some(
    (anchor) => luckOf(anchor) > Math.max(2, 0.85 * Math.sqrt(-2 * Math.log(anchor.probability)) - 0.5),
  );
  const rate = model.pricing?.rateFactor === undefined ? [] : [model.dimensions - 1];
  if (!worthUnpooling(model) || (model.pricing && ownLuck) || model.dimensions === rate.length) {
    const axis = findAxis(anchors, length, []);
    const frame = new Frame(axis);
    return { axis, frame, sharp: [frame.pivot] };
  }
  const sharp = model.shock ? [...rate, model.dimensions] : rate;
  const axis = findAxis(anchors, length, sharp);
  return { axis, frame: new Frame(axis), rungs: placeRungs(model, anchors, axis), sharp };
}
