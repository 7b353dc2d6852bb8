// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- the declaration build follows only references
/// <reference path="./alea.d.ts" />
import alea from "seedrandom/lib/alea.js";
import { quickNormalQuantile } from "./normal.js";

/** 128 bits that start a stream. */
export type Key = [number, number, number, number];

/** Different names give independent streams. */
export function keyOf(name: string): Key {
  const source = alea(name);
  return [source.int32(), source.int32(), source.int32(), source.int32()];
}

/** MurmurHash3's finaliser. */
export function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/** Another independent key for each name. It is much quicker than `keyOf`. */
export function subkeyOf(key: Key, name: string): Key {
  return key.map((word) => {
    for (let at = 0; at < name.length; at++) word = mix((word + name.charCodeAt(at) + 1) | 0);
    return word;
  }) as Key;
}

/** xoshiro128+ (Blackman and Vigna 2021). */
export class Stream {
  private readonly state: Int32Array;

  constructor(key: Key) {
    this.state = Int32Array.from(key);
  }

  restart(a: number, b: number, c: number, d: number): void {
    const state = this.state;
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** Strictly between 0 and 1, from 31 bits. */
  uniform(): number {
    const state = this.state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    const bits = (a + state[3]) >>> 1;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    return (bits + 0.5) / 2147483648;
  }

  normal(): number {
    return quickNormalQuantile(this.uniform());
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    return Math.floor(this.uniform() * limit);
  }
}
