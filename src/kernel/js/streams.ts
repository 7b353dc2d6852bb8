// The same random numbers as assembly/random.ts, which explains them.

import { type Key, mix } from "../../math/random.js";
import type { Uniforms } from "./variates.js";

const GOLDEN = 0x9e3779b9;

const uniformOf = (bits: number): number => ((bits >>> 1) + 0.5) / 2147483648;

export class Streams {
  private blockKey: Key = [0, 0, 0, 0];
  private readonly origin: Int32Array;
  private readonly stride: Int32Array;
  private stratified = false;
  private index = 0;
  private sideKey = 0;
  private counterKey = 0;

  constructor(private readonly keys: Int32Array) {
    this.origin = new Int32Array(keys.length);
    this.stride = new Int32Array(keys.length);
  }

  startBlock(blockKey: Key, strata: number, stratified: boolean): void {
    const [a, b, c, d] = (this.blockKey = blockKey);
    this.stratified = stratified;
    this.keys.forEach((key, stream) => {
      const bits = mix((mix(key ^ c) + d) | 0);
      const multiple = (Math.imul(bits >>> 13, strata - 1) >>> 19) + 1;
      this.origin[stream] = mix((mix(key ^ a) + b) | 0);
      this.stride[stream] = stratified ? Math.imul(multiple, 2 ** 32 / strata) : bits | 1;
    });
  }

  startScenario(index: number): void {
    const [a, b, c, d] = this.blockKey;
    this.index = index;
    this.sideKey = mix((a + mix(index ^ d)) | 0);
    this.counterKey = mix((c + mix(index ^ b)) | 0);
  }

  uniform(stream: number): number {
    const bits = (this.origin[stream] + Math.imul(this.stride[stream], this.index)) | 0;
    return uniformOf(this.stratified ? bits : mix(bits));
  }

  sideStream(key: number, slot: number): number {
    return mix((mix(key ^ this.sideKey) + Math.imul(slot, GOLDEN)) | 0);
  }

  sideUniforms(key: number, slot: number): Uniforms {
    const stream = this.sideStream(key, slot);
    return (counter) => uniformOf(mix((stream + mix(counter ^ this.counterKey)) | 0));
  }
}
