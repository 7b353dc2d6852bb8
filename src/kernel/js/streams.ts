// The same random numbers as assembly/random.ts, which explains them.

import { type Key, Stream } from "../../math/random.js";

const GOLDEN = 0x9e3779b9;

function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

export class ScenarioStreams {
  key: Key = [0, 0, 0, 0];
  private readonly streams = Array.from({ length: 8 }, () => new Stream(this.key));
  private sideKey = 0;
  private counterKey = 0;

  private word(word: number, counter: number): number {
    return mix((this.key[word] + mix(counter ^ this.key[(word + 1) & 3])) | 0);
  }

  start(index: number): void {
    this.streams.forEach((stream, which) => {
      const counter = index * 16 + which;
      stream.restart(
        this.word(0, counter),
        this.word(1, counter),
        this.word(2, counter),
        this.word(3, counter),
      );
    });
    this.sideKey = this.word(0, index * 16 + 8);
    this.counterKey = this.word(2, index * 16 + 8);
  }

  /** To be called once for each cohort, in order. */
  uniformFor(cohort: number): number {
    return this.streams[cohort & 7].uniform();
  }

  sideStream(owner: number, slot: number): number {
    return mix((mix(owner ^ this.sideKey) + Math.imul(slot, GOLDEN)) | 0);
  }

  sideUniform(stream: number, counter: number): number {
    return ((mix((stream + mix(counter ^ this.counterKey)) | 0) >>> 1) + 0.5) / 2147483648;
  }
}
