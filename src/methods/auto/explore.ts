// Finds, on the sketch, the points from which a large loss comes. A particle is a point with one more
// coordinate, the obligors' own luck, so that the whole vector is standard normal.

import { normalCdf, normalQuantile } from "../../math/normal.js";
import type { Stream } from "../../math/random.js";
import { clamp, dot } from "../../math/vector.js";
import type { Sketch } from "../../sketch/sketch.js";

export interface Particle {
  place: Float64Array;
  loss: number;
}

/** One step of the sketch's exceedance curve. */
export interface Step {
  loss: number;
  probability: number;
}

/** Particles come from short Markov chains on a sketch, so each is worth less than an independent draw. */
export const PARTICLE_WEIGHT = 0.15;
/** The share of particles meant to survive each stage. */
const SURVIVAL = 0.33;
const RAREST = 1e-30;

export class Explorer {
  private stride = 0.6;
  private readonly scaledPlace: Float64Array;
  /** Most proposals are turned down, so they are made here and copied only if kept. */
  private readonly proposal: Float64Array;

  constructor(
    private readonly sketch: Sketch,
    private readonly length: number,
    private readonly stream: Stream,
    private readonly pause: () => Promise<void>,
  ) {
    this.scaledPlace = new Float64Array(length + 1);
    this.proposal = new Float64Array(length + 1);
  }

  private lossAt(place: Float64Array, scale: number): number {
    for (let at = 0; at < place.length; at++) this.scaledPlace[at] = place[at] * scale;
    return this.sketch.lossAt(this.scaledPlace, this.scaledPlace[this.length]);
  }

  private fresh(size: number, scale: number): Particle[] {
    return Array.from({ length: size }, () => {
      const place = new Float64Array(this.length + 1);
      for (let at = 0; at < place.length; at++) place[at] = this.stream.normal();
      return { place, loss: this.lossAt(place, scale) };
    });
  }

  /**
   * Small steps cannot get from one market's crash to another's, but an exchange of two coordinates can. One of
   * the two is picked by its square, which the exchange leaves as likely as before, so the normal law is kept.
   */
  private hop(from: Particle, floor: number, scale: number): Particle {
    const place = this.proposal;
    place.set(from.place);
    let left = this.stream.uniform() * (dot(place, place) - place[this.length] ** 2);
    let first = 0;
    while (first < this.length - 1 && (left -= place[first] ** 2) > 0) first++;
    const second = this.stream.below(this.length);
    const sign = this.stream.uniform() < 0.2 ? -1 : 1;
    place[first] = sign * from.place[second];
    place[second] = sign * from.place[first];
    return this.tryProposal(floor, scale) ?? from;
  }

  private tryProposal(floor: number, scale: number): Particle | undefined {
    const loss = this.lossAt(this.proposal, scale);
    return loss >= floor ? { place: this.proposal.slice(), loss } : undefined;
  }

  /** Grows the survivors back to `size` by Markov chains that keep the normal law and stay at or above `floor`. */
  private async breed(
    survivors: Particle[],
    size: number,
    floor: number,
    scale: number,
    moves: number,
  ): Promise<Particle[]> {
    await this.pause();
    const chains = [...survivors];
    const keep = Math.sqrt(1 - this.stride ** 2);
    // Exchanges matter once the ways to lose have drifted apart, near the real scale.
    const hops = this.length > 2 && scale < 1.6 && (moves > 1 || scale > 1);
    let accepted = 0;
    const bred = Array.from({ length: size }, (_, born) => {
      const chain = born % chains.length;
      for (let move = 0; move < moves; move++) {
        const { place } = chains[chain];
        for (let at = 0; at < place.length; at++)
          this.proposal[at] = keep * place[at] + this.stride * this.stream.normal();
        const moved = this.tryProposal(floor, scale);
        if (moved) accepted++;
        chains[chain] = moved ?? chains[chain];
        if (hops) chains[chain] = this.hop(chains[chain], floor, scale);
      }
      return chains[chain];
    });
    this.stride = clamp(this.stride * Math.exp(accepted / (size * moves) - 0.4), 0.05, 0.9);
    return bred;
  }

  /** The exceedance curve out to a loss and a probability, by subset simulation (Au and Beck 2001). */
  async climb(size: number, farthest: Step): Promise<{ steps: Step[]; last: Particle[] }> {
    const steps: Step[] = [];
    let particles = this.fresh(size, 1);
    for (let probability = 1; ; probability *= SURVIVAL) {
      particles.sort((a, b) => b.loss - a.loss);
      const kept = Math.round(size * SURVIVAL);
      for (let rank = size - 1; rank >= kept; rank--)
        steps.push({ loss: particles[rank].loss, probability: (probability * rank) / size });
      const floor = particles[kept].loss;
      const there = floor >= farthest.loss && probability * SURVIVAL <= farthest.probability;
      if (there || probability < RAREST) return { steps, last: particles };
      particles = await this.breed(particles.slice(0, kept), size, floor, 1, 1);
    }
  }

  /**
   * Particles beyond a step of the curve. Climbing from the body would follow the commonest way to lose and
   * miss any that matters only far out. So all coordinates are first inflated until the loss is common, which
   * puts all ways nearly on a par, and then brought back step by step.
   */
  async gather(size: number, { loss, probability }: Step): Promise<Particle[]> {
    const distance = -normalQuantile(probability);
    let scale = Math.max(1, distance / 0.7);
    let survivors = this.fresh(size, scale).filter((particle) => particle.loss >= loss);
    this.stride = 0.7;
    for (let shrink = SURVIVAL; survivors.length > 0 && scale > 1;) {
      const particles = await this.breed(survivors, size, loss, scale, 1);
      for (let tries = 0; tries < 6; tries++, shrink = Math.sqrt(shrink)) {
        const next = Math.max(1, distance / -normalQuantile(normalCdf(-distance / scale) * shrink));
        survivors = particles
          .map(({ place }) => ({ place, loss: this.lossAt(place, next) }))
          .filter((each) => each.loss >= loss);
        if (survivors.length < size / 8 && tries < 5) continue;
        scale = next;
        break;
      }
      shrink = Math.max(SURVIVAL, survivors.length > size / 2 ? shrink ** 2 : Math.min(shrink, 0.9));
    }
    return survivors.length > 0 ? this.breed(survivors, size, loss, 1, 3) : [];
  }
}
