import type { Stream } from "../math/random.js";

/** `count` vectors of uniforms: independent, or with one value in each of `count` slices of every coordinate. */
export class Uniforms {
  readonly values: Float64Array;
  private readonly slices?: Int32Array;
  private drawn = 0;

  constructor(
    private readonly stream: Stream,
    private readonly count: number,
    length: number,
    latin = false,
  ) {
    this.values = new Float64Array(length);
    if (!latin) return;
    this.slices = new Int32Array(count * length);
    for (let at = 0; at < this.slices.length; at++) this.slices[at] = at % count;
  }

  next(): Float64Array {
    const { stream, slices, count, values } = this;
    for (let at = 0; at < values.length; at++) {
      values[at] = stream.uniform();
      if (!slices) continue;
      // One step of a shuffle: take any slice that is left.
      const first = at * count + this.drawn;
      const taken = first + stream.below(count - this.drawn);
      values[at] = (slices[taken] + values[at]) / count;
      slices[taken] = slices[first];
    }
    this.drawn++;
    return values;
  }
}
