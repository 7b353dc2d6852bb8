// The mixture components for one target, fitted to points of its tail: first the sketch's, then also the pilots'.

import { Frame } from "../../math/frame.js";
import { clamp, dot, filled, sum, type Vector } from "../../math/vector.js";
import { Normal } from "../../plan/normal.js";
import type { Component } from "../../plan/plan.js";
import { broadMode } from "./excursions.js";
import { PARTICLE_WEIGHT } from "../../sketch/explore.js";
import type { Line } from "./line.js";
import { memberships, type Mode, momentsOf, refineModes, seedModes, type TailPoint } from "./modes.js";
import type { Target } from "./targets.js";

/** With several modes, one of these shares goes to the broad mode, for the ways to lose that were not found. */
const BROAD_SHARES = [0.2, 0.5, 0.75, 1];
/** One component is stratified better than many, so it may look this much worse and still be chosen. */
const LONE_NORMAL_BONUS = 1.2;
/** Where the tail starts abruptly, this share of a mode goes to its edge, where an outcome is most in doubt. */
const EDGE = { share: 0.55, variance: 0.3 };
const PEAK = { share: 0.03, most: 4 };

/** Modes can fit noise. Points that they have not seen tell which blend would give the least variance. */
function bestBroadShare(modes: Mode[], broad: Mode, unseen: TailPoint[]): number {
  const halved = [broad, ...modes].map((mode) => ({ ...mode, share: mode.share / 2 }));
  const [inBroad] = memberships(halved, unseen);
  const secondMoments = BROAD_SHARES.map((share) => {
    const moment = sum(
      unseen.map(({ weight }, at) => weight / (share * inBroad[at] + (1 - share) * (1 - inBroad[at]))),
    );
    return share === 1 ? moment / LONE_NORMAL_BONUS : moment;
  });
  return BROAD_SHARES[secondMoments.indexOf(Math.min(...secondMoments))];
}

const withShare = (modes: Mode[], share: number): Mode[] =>
  modes.map((mode) => ({ ...mode, share: mode.share * share }));

export class Fit {
  private modes: Mode[];
  private broad: Mode;
  private broadShare = 0.5;
  private readonly points: TailPoint[];
  /** Points whose loss is close to the target. */
  private edge: TailPoint[] = [];
  /** The coordinate that is integrated and not drawn; −1 off a ladder. */
  private readonly skipped: number;
  /** The drawn coordinates across which the tail can start abruptly. */
  readonly sharp: number[];

  constructor(
    private readonly target: Pick<Target, "particles" | "peaks">,
    private readonly line: Line,
    onLadder: boolean,
  ) {
    this.skipped = onLadder ? line.frame.pivot : -1;
    this.sharp = line.sharp.filter((at) => at !== this.skipped);
    this.points = target.particles.map(({ point }) => this.tailPoint(point, PARTICLE_WEIGHT));
    this.modes = refineModes(seedModes(this.points), this.points, 4);
    this.broad = this.fitBroad();
  }

  private tailPoint(point: Vector, weight: number): TailPoint {
    const coordinates = this.line.frame.coordinatesOf(point);
    if (this.skipped >= 0) coordinates[this.skipped] = 0;
    return { coordinates, weight };
  }

  private fitBroad(): Mode {
    const { scattered } = this.line;
    return broadMode(
      this.points,
      scattered && { ...scattered, coordinates: scattered.coordinates.filter((at) => at !== this.skipped) },
    );
  }

  /** The points that matter, with their weights as numbers of independent draws. */
  private inDraws(points: Vector[], weights: number[]): TailPoint[] {
    const scale = sum(weights) / dot(weights, weights) || 0;
    return points.flatMap((point, at) =>
      weights[at] * scale < 0.02 ? [] : [this.tailPoint(point, weights[at] * scale)],
    );
  }

  /** Takes in a pilot's points, with their weights in the tail and at its edge. Returns the draws that the first are worth. */
  learn(points: Vector[], weights: number[], edgeWeights: number[] = []): number {
    const fresh = this.inDraws(points, weights);
    const draws = sum(fresh.map(({ weight }) => weight));
    this.edge = edgeWeights.length > 0 ? this.inDraws(points, edgeWeights) : [];
    if (this.modes.length > 1 && draws > 10) this.broadShare = bestBroadShare(this.modes, this.broad, fresh);
    this.points.push(...fresh);
    const seeded = seedModes(this.points);
    this.modes =
      seeded.length > this.modes.length
        ? refineModes(seeded, this.points, 4)
        : refineModes(this.modes, this.points, 2);
    this.broad = this.fitBroad();
    return draws;
  }

  private withEdge(mode: Mode, shares: Float64Array): Mode[] {
    if (this.edge.length === 0) return [mode];
    const { weight, mean, variance } = momentsOf(this.edge, (point, at) => point.weight * shares[at]);
    const narrow = this.sharp.filter((at) => variance[at] < EDGE.variance);
    if (weight < 3 || narrow.length === 0) return [mode];
    const part = {
      share: mode.share * EDGE.share,
      mean: mode.mean.map((value, at) => (narrow.includes(at) ? mean[at] : value)),
      spread: mode.spread.map((value, at) =>
        narrow.includes(at) ? Math.max(0.1, 1.4 * Math.sqrt(variance[at])) : value,
      ),
    };
    return [part, ...withShare([mode], 1 - EDGE.share)];
  }

  /** A unit normal at each peak that the modes would hardly ever draw a point near. */
  private uncoveredPeaks(modes: Mode[]): Mode[] {
    const added: Mode[] = [];
    const covering = modes.map((mode) => ({ share: mode.share, normal: new Normal(mode, new Frame(), -1) }));
    for (const point of this.target.peaks) {
      const { coordinates } = this.tailPoint(point, 0);
      const own = dot(coordinates, coordinates) / 2;
      const cover = sum(
        covering.map(({ share, normal }) => share * Math.exp(normal.logRatio(coordinates) - own)),
      );
      if (cover > PEAK.share / 4 || added.length === PEAK.most) continue;
      const mode = {
        share: PEAK.share,
        mean: Array.from(coordinates),
        spread: filled(coordinates.length, 1),
      };
      added.push(mode);
      covering.push({ share: mode.share, normal: new Normal(mode, new Frame(), -1) });
    }
    return added;
  }

  private component(mode: Mode): Component {
    return { ...mode, mean: this.line.frame.pointAt(mode.mean), axis: this.line.axis };
  }

  /** One component over the whole tail. */
  broadComponent(): Component {
    return this.component(this.broad);
  }

  /** Their shares add up to 1. A pilot always tries the modes, so that it can judge them. */
  components(forPilot: boolean): Component[] {
    const broadShare =
      this.modes.length > 1 ? clamp(this.broadShare, this.line.scattered ? 0.5 : 0, forPilot ? 0.7 : 1) : 1;
    const fitted = broadShare === 1 ? [this.broad] : this.modes;
    const owned = memberships(fitted, this.edge);
    const modes = fitted.flatMap((mode, which) => this.withEdge(mode, owned[which]));
    const all =
      broadShare < 1 ? [...withShare(modes, 1 - broadShare), ...withShare([this.broad], broadShare)] : modes;
    const peaks = this.uncoveredPeaks(all);
    return [...withShare(all, 1 - PEAK.share * peaks.length), ...peaks].map((mode) => this.component(mode));
  }
}
