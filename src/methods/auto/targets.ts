// A target is a loss that the plan aims at. Levels and thresholds that lie close together share one.

import { certainProbability } from "../../estimate/figures.js";
import { lossesToPass } from "../../estimate/wishes.js";
import { normalCdf, normalPdf, normalQuantile } from "../../math/normal.js";
import { keyOf, Stream } from "../../math/random.js";
import { clamp, direction, filled, mean, scaled, sum } from "../../math/vector.js";
import type { Planning } from "../method.js";
import { Explorer, type Particle } from "../../sketch/explore.js";
import { Guesser } from "../../sketch/guess.js";
import { findPeaks } from "../../sketch/peaks.js";

/** `isFixed` says that the loss was asked for and the chance is a guess; otherwise it is the other way round. */
interface Wish {
  loss: number;
  chance: number;
  isFixed: boolean;
}

export interface Target extends Wish {
  /** From the tail beyond the loss. */
  particles: Particle[];
  /** Other points of that tail, found by search, likeliest first. */
  peaks: number[][];
  /** How fast the log of the chance falls as the loss rises. */
  hazard: number;
}

const MOST_TARGETS = 4;
/** In standard normal deviations. */
const LEAST_SPACING = 0.4;
/** Anything likelier than this is seen well enough from here. */
const LIKELIEST = normalCdf(-0.5);
/** Particles found for a loss serve any other whose chance is within this factor. */
export const SERVES = 3;
const LINE_NODES = 32;

export const distanceOf = ({ chance }: Wish): number => -normalQuantile(clamp(chance, 1e-300, 0.999));

/** Nearest first. */
export function thinOut<T extends Wish>(wishes: T[]): T[] {
  const farthestFirst = [...wishes].sort((a, b) => a.chance - b.chance);
  const span = distanceOf(farthestFirst[0]) - distanceOf(farthestFirst[wishes.length - 1]);
  const spacing = Math.max(LEAST_SPACING, span / (MOST_TARGETS - 0.5));
  const kept: T[] = [];
  for (const wish of farthestFirst)
    if (kept.length === 0 || distanceOf(kept[0]) - distanceOf(wish) >= spacing) kept.unshift(wish);
  return kept;
}

export class TargetFinder {
  readonly guesser: Guesser;
  private readonly explorer: Explorer;
  /** First guesses come from a quadrature along this direction. */
  private readonly steepest: number[];

  constructor(private readonly planning: Planning) {
    this.guesser = new Guesser(planning.model, planning.range, planning.settings.kernel);
    this.explorer = new Explorer(
      this.guesser,
      new Stream(keyOf(`${planning.settings.seed}/explore`)),
      planning.pause,
    );
    this.steepest = direction(this.guesser.slopesAt(filled(this.guesser.length, 0)));
  }

  private chanceOnLine(loss: number, reach: number): number {
    const step = (2 * reach) / LINE_NODES;
    const nodes = Array.from({ length: LINE_NODES }, (_, at) => (at + 0.5) * step - reach);
    const guesses = this.guesser.guess(
      nodes.map((node) => scaled(this.steepest, node)),
      loss,
    );
    return sum(guesses.map(({ log }, at) => Math.exp(log) * normalPdf(nodes[at]) * step));
  }

  private wishFor(chance: number): Wish {
    const { base, smallest, total } = this.planning.range;
    const wish = { loss: base, chance: Math.min(chance, LIKELIEST), isFixed: false };
    let [low, high] = [Math.log(smallest / 8), Math.log(2 * total + smallest)];
    while (high - low > 0.03) {
      const middle = (low + high) / 2;
      if (this.chanceOnLine(base + Math.exp(middle), distanceOf(wish) + 1.5) < wish.chance) high = middle;
      else wish.loss = base + Math.exp((low = middle));
    }
    return wish;
  }

  async explore(wish: Wish): Promise<Target> {
    const { particles, chance } = await this.explorer.gather(
      clamp(24 * this.guesser.length, 96, 720),
      wish.loss,
      wish.chance,
    );
    const peaks = findPeaks(this.guesser, this.planning.model.law, wish.loss, chance, particles);
    return { ...wish, chance, particles, peaks, hazard: mean(particles.map(({ hazard }) => hazard)) };
  }

  /** A line misses the ways to lose that lie off it, so a level's first guess may have to move. */
  private async settle(wish: Wish): Promise<Target> {
    const { base } = this.planning.range;
    let target = await this.explore(wish);
    for (
      let tries = 0;
      tries < 2 && !wish.isFixed && target.chance > SERVES * wish.chance && target.hazard > 0;
      tries++
    ) {
      const loss = Math.min(
        target.loss + Math.log(target.chance / wish.chance) / target.hazard,
        base + 10 * (target.loss - base),
      );
      if (loss > target.loss) target = await this.explore({ ...wish, loss });
    }
    return wish.isFixed ? target : { ...target, chance: wish.chance };
  }

  /** Nearest first. */
  async findTargets(): Promise<Target[]> {
    const { range, wishes } = this.planning;
    const asked = [
      ...wishes.levels.map((level) => this.wishFor(1 - level)),
      ...lossesToPass(wishes)
        .filter((loss) => !certainProbability(range, loss))
        .map((loss) => ({ loss, chance: this.chanceOnLine(loss, 10), isFixed: true }))
        .map((wish) => (wish.chance > LIKELIEST ? this.wishFor(LIKELIEST) : wish)),
    ];
    const targets: Target[] = [];
    for (const wish of thinOut(asked.length > 0 ? asked : [this.wishFor(LIKELIEST)]))
      targets.push(await this.settle(wish));
    return targets;
  }
}
