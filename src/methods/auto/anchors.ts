// An anchor is a loss that the plan aims at. Targets that lie close together share one.

import { normalCdf, normalQuantile } from "../../math/normal.js";
import { keyOf, Stream } from "../../math/random.js";
import { clamp, dot } from "../../math/vector.js";
import { pointLength } from "../../model/model.js";
import { Sketch } from "../../sketch/sketch.js";
import type { Planning } from "../method.js";
import { Explorer, type Particle, type Step } from "./explore.js";
import { chancesOfRareBlows, hasRareLargeDefault } from "./rare-blows.js";
import { findSentinels } from "./sentinels.js";

export interface Anchor extends Step {
  /** Whether `loss` is a threshold that was asked for; otherwise it is only the sketch's guess at `probability`. */
  exact: boolean;
  /** From the tail beyond it, mildest loss first. */
  particles: Particle[];
  /** Other points of that tail, found by search, likeliest first. */
  sentinels: number[][];
  /** Whether that tail can come from a single rare default. */
  isLumpy: boolean;
  /** Whether it stands for a rare blow, rather than for a level or threshold. */
  isBlow: boolean;
}

const MOST_ANCHORS = 4;
/** In standard normal deviations. */
const LEAST_SPACING = 0.4;
const NEAREST = 0.5;
const LEAST_NOISE = 0.25;

const distanceOf = ({ probability }: Step): number => -normalQuantile(probability);

function thinOut<T extends Step>(targets: T[], most: number): T[] {
  if (targets.length === 0) return [];
  const farthestFirst = [...targets].sort((a, b) => a.probability - b.probability);
  const span = distanceOf(farthestFirst[0]) - distanceOf(farthestFirst[targets.length - 1]);
  const spacing = Math.max(LEAST_SPACING, span / (most - 0.5));
  const kept: T[] = [];
  for (const target of farthestFirst)
    if (kept.length === 0 || distanceOf(kept[0]) - distanceOf(target) >= spacing) kept.unshift(target);

  return kept;
}

/** Nearest first. */
export async function findAnchors({ model, range, settings, pause }: Planning): Promise<Anchor[]> {
  const length = pointLength(model);
  const sketch = new Sketch(
    model,
    clamp(length * 6, 16, Math.max(160, Math.min(2 * length, 1000))),
    LEAST_NOISE,
  );
  const explorer = new Explorer(sketch, length, new Stream(keyOf(`${settings.seed}/explore`)), pause);
  const size = clamp(length * 40, 120, 800);

  const chances = settings.levels.map((level) => Math.min(1 - level, normalCdf(-NEAREST)));
  const losses = settings.thresholds.filter((loss) => loss < range.most - range.tolerance(loss));
  const farthest = { loss: Math.max(...losses), probability: Math.min(...chances, normalCdf(-NEAREST)) };
  let { steps, last } = await explorer.climb(Math.ceil(size / 2), farthest);
  const firstStep = (reached: (step: Step) => boolean): Step =>
    steps.find(reached) ?? steps[steps.length - 1];

  // Names that have already defaulted lose the same in every year.
  const certain = model.pricing ? 0 : range.least;
  // Where the VaR is surely 0, the ES is exact and no blow needs finding.
  const anyDefault = model.pricing ? 1 : dot(model.count, model.pd);
  const blows = chances
    .filter((chance) => chance < 2 * anyDefault)
    .flatMap((chance) =>
      chancesOfRareBlows(sketch, {
        loss: firstStep((step) => step.probability <= chance).loss - certain,
        probability: chance,
      }),
    );
  if (blows.length > 0)
    ({ steps, last } = await explorer.climb(Math.ceil(size / 2), {
      ...farthest,
      probability: Math.min(farthest.probability, ...blows) / 2,
    }));

  const forChance = (chance: number, isBlow = false): Step & Pick<Anchor, "exact" | "isBlow"> => ({
    isBlow,
    ...firstStep((step) => step.probability <= chance),
    probability: chance,
    exact: false,
  });
  const targets = [
    ...chances.map((chance) => forChance(chance)),

    ...losses.map((loss) => {
      const { probability } = firstStep((step) => step.loss > loss);
      return probability > normalCdf(-NEAREST)
        ? forChance(normalCdf(-NEAREST))
        : { loss, probability, exact: true, isBlow: false };
    }),
  ];
  const asked = thinOut(targets.length > 0 ? targets : [forChance(normalCdf(-NEAREST))], MOST_ANCHORS);
  // Blows come on top, so that none takes the place of a level.
  const apart = blows
    .map((chance) => forChance(chance / 2, true))
    .filter((blow) =>
      asked.every((target) => Math.abs(distanceOf(blow) - distanceOf(target)) >= LEAST_SPACING),
    );
  const added = thinOut(apart, Math.max(2, MOST_ANCHORS - asked.length));
  const anchors: Anchor[] = [];
  for (const target of [...asked, ...added].sort((a, b) => b.probability - a.probability)) {
    // The tail lies strictly above a threshold, and above the least loss, where most particles can sit.
    const floor = target.exact ? target.loss : steps[0].loss;
    const step = {
      ...target,
      loss: Math.max(target.loss, floor + 1e-9 * (Math.abs(floor) + range.smallest)),
    };
    const gathered = await explorer.gather(size, step);
    const particles = [...(gathered.length > 0 ? gathered : last)].sort((a, b) => a.loss - b.loss);
    anchors.push({
      ...target,
      particles,
      sentinels: findSentinels(sketch, step, particles),
      isLumpy: hasRareLargeDefault(sketch, { ...step, loss: step.loss - certain }, particles),
    });
  }
  return anchors;
}
