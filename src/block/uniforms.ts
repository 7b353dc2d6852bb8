import { type Key, Stream, subkeyOf } from "../math/random.js";

/** Multiples of these lie evenly in a square: they are the inverse powers of the plastic number. */
const KRONECKER = [0.7548776662466927, 0.5698402909980532];
const EDGE = 1e-12;

/**
 * The uniforms behind a block's points. Each coordinate has a stream under its own name, so that two books
 * draw the same for the factors that they share.
 */
export class Uniforms {
  private readonly streams: Stream[];

  constructor(
    key: Key,
    names: string[],
    private readonly stratified?: number[],
  ) {
    this.streams = names.map((name) => new Stream(subkeyOf(key, `:${name}`)));
  }

  /** `count` vectors, one after the other. When stratified, they are a Latin hypercube, rising in the first lead. */
  draw(count: number): Float64Array {
    const { streams, stratified } = this;
    const values = new Float64Array(count * streams.length);
    streams.forEach((stream, column) => {
      const lead = stratified?.indexOf(column);
      const start = stream.uniform();
      for (let row = 0, at = column; row < count; row++, at += streams.length) {
        if (lead === undefined) values[at] = stream.uniform();
        else if (lead > 0) values[at] = Math.max((start + row * KRONECKER[lead - 1]) % 1, EDGE);
        else {
          const swapped = lead < 0 ? column + streams.length * stream.below(row + 1) : at;
          values[at] = values[swapped];
          values[swapped] = (row + stream.uniform()) / count;
        }
      }
    });
    return values;
  }
}
