import { type Outcomes, weightAbove } from "../../block/tally.js";
import { normalQuantile } from "../../math/normal.js";
import { clamp, dot, filled, sum, type Vector } from "../../math/vector.js";
import { Frame } from "../../plan/frame.js";
import { Normal } from "../../plan/normal.js";
import type { Component, Reference } from "../../plan/plan.js";
import type { PilotScenario } from "../method.js";
import type { Anchor } from "./anchors.js";
import { PARTICLE_WEIGHT } from "./explore.js";
import { edgeOf, type Line } from "./line.js";
import { memberships, type Mode, momentsOf, refineModes, seedModes, type Witness } from "./modes.js";
import { broadMode } from "./strays.js";

/** With several modes, one of these shares goes to the broad mode, for the ways to lose that were not found. */
const BROAD_SHARES = [0.2, 0.5, 0.75, 1];
/** One component is stratified better than many, so it may look this much worse and still be chosen. */
const LONE_NORMAL_BONUS = 1.2;
/** Where the tail starts abruptly, this share of a mode goes to its edge. */
const EDGE_SHARE = 0.6;
const SENTINEL = { share: 0.03, most: 4 };

/** The weights as numbers of independent draws. */
function inDraws(weights: number[]): number[] {
  const squares = sum(weights.map((weight) => weight * weight));
  const scale = squares > 0 ? sum(weights) / squares : 0;
  return weights.map((weight) => weight * scale);
}

/** Modes can fit noise. Witnesses that they have not seen tell which blend would give the least variance. */
function bestBroadShare(modes: Mode[], broad: Mode, unseen: Witness[]): number {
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

/** What is known about one anchor's tail: first from the sketch, then also from pilots. */
export class Aim {
  loss: number;
  /** The twist of a ladder. */
  theta = 0;
  /** The effective scenarios that pilots have had beyond `loss`. */
  seen = 0;
  private modes: Mode[];
  private broad: Mode;
  private broadShare = 0.5;
  private readonly witnesses: Witness[];
  /** For each witness, where on a ladder its loss reached the target. */
  private readonly crossings: number[];

  constructor(
    readonly anchor: Anchor,
    private readonly line: Line,
  ) {
    const edge = edgeOf(anchor).length;
    this.loss = anchor.loss;
    this.witnesses = anchor.particles.map(({ place }, rank) =>
      this.witness(place.subarray(0, -1), PARTICLE_WEIGHT, rank < edge ? PARTICLE_WEIGHT / 3 : 0),
    );
    this.crossings = anchor.particles.map(({ place }) => dot(line.axis, place));
    this.modes = refineModes(seedModes(this.witnesses), this.witnesses, 4);
    this.broad = broadMode(this.witnesses, line.scattered);
  }

  private witness(point: Vector, weight: number, edgeWeight: number): Witness {
    const coordinates = this.line.frame.coordinatesOf(point);
    if (this.line.rungs) coordinates[this.line.frame.pivot] = 0;
    return { coordinates, weight, edgeWeight };
  }

  /** Where the tail starts on a ladder: a point for each of the main modes. */
  reference(): Reference {
    const { witnesses, crossings, line } = this;
    const centres = memberships(this.modes, witnesses).map((shares) => {
      const weights = witnesses.map(({ edgeWeight }, at) => edgeWeight * shares[at]);
      const { weight, mean } = momentsOf(witnesses, (_, at) => weights[at]);
      mean[line.frame.pivot] = dot(weights, crossings) / (weight || 1);
      return { weight, point: line.frame.pointAt(mean) };
    });
    const kept = centres.sort((a, b) => b.weight - a.weight).slice(0, 12);
    const total = sum(kept.map(({ weight }) => weight));
    return kept.map(({ weight, point }) => ({ share: weight / total, point }));
  }

  /** Takes in a pilot's scenarios beyond `loss`, whose edge is the band given. Returns their tail weights, in draws. */
  learn(scenarios: PilotScenario[], loss: number, edge: [number, number]): number[] {
    const inEdge = (scenario: Outcomes): number =>
      Math.max(0, weightAbove(scenario, edge[0]) - weightAbove(scenario, edge[1]));
    const weights = inDraws(scenarios.map((scenario) => weightAbove(scenario, loss)));
    const edgeWeights = inDraws(scenarios.map(inEdge));

    const known = this.witnesses.length;
    scenarios.forEach((scenario, at) => {
      if (weights[at] + edgeWeights[at] < 0.02) return;
      this.witnesses.push(this.witness(scenario.point, weights[at], edgeWeights[at]));
      this.crossings.push(
        -normalQuantile(clamp(weightAbove(scenario, loss) / scenario.weight, 1e-30, 0.999)),
      );
    });
    if (this.modes.length > 1 && sum(weights) > 10)
      this.broadShare = bestBroadShare(this.modes, this.broad, this.witnesses.slice(known));
    const seeded = seedModes(this.witnesses);
    this.modes =
      seeded.length > this.modes.length
        ? refineModes(seeded, this.witnesses, 4)
        : refineModes(this.modes, this.witnesses, 2);
    this.broad = broadMode(this.witnesses, this.line.scattered);
    return weights;
  }

  /** A narrow normal across the tail's edge, where a scenario's outcome is most in doubt. */
  private edgeMode(mode: Mode, shares: Float64Array): Mode | undefined {
    const { weight, mean, variance } = momentsOf(
      this.witnesses,
      (witness, at) => witness.edgeWeight * shares[at],
    );
    const narrowed = this.line.sharp.filter((axis) => variance[axis] < 0.3);
    if (weight < 3 || narrowed.length === 0) return undefined;
    return {
      share: mode.share * EDGE_SHARE,
      mean: mode.mean.map((value, axis) => (narrowed.includes(axis) ? mean[axis] : value)),
      spread: mode.spread.map((value, axis) =>
        narrowed.includes(axis) ? Math.max(0.05, 1.3 * Math.sqrt(variance[axis])) : value,
      ),
    };
  }

  /** Their shares add up to 1. A pilot always tries the modes, so that it can judge them. */
  components(forPilot: boolean): Component[] {
    const overall = this.broad;
    const broadShare =
      this.modes.length > 1 ? clamp(this.broadShare, this.line.scattered ? 0.5 : 0, forPilot ? 0.7 : 1) : 1;
    const fitted = broadShare === 1 ? [overall] : this.modes;
    const owned = memberships(fitted, this.witnesses);
    const modes = fitted.flatMap((mode, which) => {
      const edge = this.edgeMode(mode, owned[which]);
      return edge ? [edge, { ...mode, share: mode.share - edge.share }] : [mode];
    });
    const blended = broadShare < 1;
    const all = blended
      ? [
          ...modes.map((mode) => ({ ...mode, share: mode.share * (1 - broadShare) })),
          { ...overall, share: broadShare },
        ]
      : modes;
    const sentinels = this.uncoveredSentinels(all);
    const kept = all.map((mode) => ({
      ...mode,
      share: mode.share * (1 - sum(sentinels.map(({ share }) => share))),
    }));
    return [...kept, ...sentinels].map((mode) => ({
      ...mode,
      mean: this.line.frame.pointAt(mode.mean),
      axis: this.line.axis,
    }));
  }

  /** A unit normal at each sentinel that the modes would hardly ever draw a point near. */
  private uncoveredSentinels(modes: Mode[]): Mode[] {
    const covering = modes.map((mode) => ({ share: mode.share, normal: new Normal(mode, new Frame(), -1) }));
    const added: Mode[] = [];
    for (const point of this.anchor.sentinels) {
      const { coordinates } = this.witness(point, 0, 0);
      const peak = dot(coordinates, coordinates) / 2;
      const cover = sum(
        covering.map(({ share, normal }) => share * Math.exp(normal.logRatio(coordinates) - peak)),
      );
      if (cover > SENTINEL.share / 4 || added.length === SENTINEL.most) continue;
      const mode = {
        share: SENTINEL.share,
        mean: Array.from(coordinates),
        spread: filled(coordinates.length, 1),
      };
      added.push(mode);
      covering.push({ share: mode.share, normal: new Normal(mode, new Frame(), -1) });
    }
    return added;
  }
}
