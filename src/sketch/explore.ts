// Finds, on the sketch, the points from which a large loss comes, by sequential Monte Carlo. Climbing from the
// body would follow the commonest way to lose and miss any that matters only far out. So the points are first
// inflated until the loss is common, which puts all ways nearly on a par, and then brought back step by step.

import { normalCdf, normalQuantile } from "../math/normal.js";
import type { Stream } from "../math/random.js";
import { clamp, dot, sum } from "../math/vector.js";
import type { Guess, Guesser } from "./guess.js";

export interface Particle extends Guess {
  point: Float64Array;
}

/** Particles come from short Markov chains on a sketch, so each is worth less than an independent draw. */
export const PARTICLE_WEIGHT = 0.15;
/** The share of particles meant to survive each stage. */
const SURVIVAL = 0.3;
/** Inflation starts with the tail this many deviations away. */
const START = 0.7;

/** `size` of the items, each as often as its weight deserves. */
export function resample<T>(items: T[], weights: number[], size: number, offset = 0.5): T[] {
  const step = sum(weights) / size;
  let [at, reached] = [0, weights[0]];
  return Array.from({ length: size }, (_, drawn) => {
    while (reached < (drawn + offset) * step && at < items.length - 1) reached += weights[++at];
    return items[at];
  });
}

export class Explorer {
  private stride = 0.6;

  constructor(
    private readonly guesser: Pick<Guesser, "guess" | "length">,
    private readonly stream: Stream,
    private readonly pause: () => Promise<void>,
  ) {}

  private visit(points: Float64Array[], loss: number): Particle[] {
    return this.guesser
      .guess(points, loss)
      .map(({ log, hazard }, at) => ({ log, hazard, point: points[at] }));
  }

  /** A step that keeps the inflated normal law. */
  private nudge(point: Float64Array, scale: number, stride: number): Float64Array {
    const moved = point.slice();
    const keep = Math.sqrt(1 - stride ** 2);
    for (let at = 0; at < point.length; at++)
      moved[at] = keep * point[at] + stride * scale * this.stream.normal();
    return moved;
  }

  /**
   * Small steps cannot get from one market's crash to another's, but an exchange of two coordinates can. One of
   * the two is picked by its square, which the exchange leaves as likely as before, so the normal law is kept.
   */
  private exchange(point: Float64Array): Float64Array {
    let [left, first] = [this.stream.uniform() * dot(point, point), 0];
    while (first < point.length - 1 && (left -= point[first] ** 2) > 0) first++;
    const [second, sign] = [this.stream.below(point.length), this.stream.uniform() < 0.2 ? -1 : 1];
    const moved = point.slice();
    [moved[first], moved[second]] = [sign * point[second], sign * point[first]];
    return moved;
  }

  /** One step of Metropolis for each particle. Returns the share accepted. */
  private move(
    particles: Particle[],
    loss: number,
    scale: number,
    propose: (point: Float64Array) => Float64Array,
  ): number {
    let accepted = 0;
    this.visit(
      particles.map(({ point }) => propose(point)),
      loss,
    ).forEach((proposal, at) => {
      if (Math.log(this.stream.uniform()) * scale ** 2 > proposal.log - particles[at].log) return;
      particles[at] = proposal;
      accepted++;
    });
    return accepted / particles.length;
  }

  private stir(particles: Particle[], loss: number, scale: number): void {
    const accepted = this.move(particles, loss, scale, (point) => this.nudge(point, scale, this.stride));
    this.stride = clamp(this.stride * Math.exp(accepted - 0.4), 0.05, 0.9);
    // Exchanges matter once the ways to lose have drifted apart, near the real scale.
    if (this.guesser.length > 2 && scale < 1.3)
      this.move(particles, loss, scale, (point) => this.exchange(point));
  }

  /** Particles from the tail beyond a loss, and that tail's chance. `chance` is a guess at it, which sets the stages. */
  async gather(
    size: number,
    loss: number,
    chance: number,
  ): Promise<{ particles: Particle[]; chance: number }> {
    const distance = clamp(-normalQuantile(chance), START, 11);
    const origin = new Float64Array(this.guesser.length);
    let [scale, logChance] = [distance / START, 0];
    let particles = this.visit(
      Array.from({ length: size }, () => this.nudge(origin, scale, 1)),
      loss,
    );
    for (let logs = particles.map(({ log }) => log / scale ** 2); ;) {
      await this.pause();
      const most = Math.max(...logs);
      const weights = logs.map((log) => Math.exp(log - most));
      logChance += most + Math.log(sum(weights) / size);
      particles = resample(particles, weights, size, this.stream.uniform());
      this.stir(particles, loss, scale);
      if (scale === 1) break;
      const free = distance / -normalQuantile(SURVIVAL * normalCdf(-distance / scale));
      const [next, before] = [free < 1.03 ? 1 : free, particles];
      particles = this.visit(
        before.map(({ point }) => point.map((value) => (value * next) / scale)),
        loss,
      );
      logs = particles.map(({ log }, at) => log / next ** 2 - before[at].log / scale ** 2);
      scale = next;
    }
    this.stir(particles, loss, 1);
    return { particles, chance: Math.exp(logChance) };
  }
}
