// A scenario's random numbers depend only on its block's key and its index, so any one can be replayed.
// Lane i takes its uniform from xoshiro128+ stream i mod 4 (Blackman and Vigna 2021). Draws whose
// number varies, betas and binomials, hash a counter, so that one rejection disturbs nothing else.

import { setQuad } from "./access";
import { all } from "./math";

const GOLDEN: u32 = 0x9e3779b9;
export const UNIT: f32 = 1.0 / 2147483648;

const blockKey = memory.data(16, 16);
const streams = memory.data(64, 16);
let sideKey: u32 = 0;
let counterKey: u32 = 0;

/** MurmurHash3's finaliser. */
export function mix(value: u32): u32 {
  let x = (value ^ (value >> 16)) * 0x85ebca6b;
  x = (x ^ (x >> 13)) * 0xc2b2ae35;
  return x ^ (x >> 16);
}

function mixQuad(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

export function setKey(a: u32, b: u32, c: u32, d: u32): void {
  v128.store(blockKey, i32x4(a, b, c, d));
}

export function startScenario(index: u32): void {
  const counters = i32x4.add(i32x4.splat(index * 8), i32x4(0, 1, 2, 3));
  for (let word: u32 = 0; word < 4; word++) {
    const key = v128.load32_splat(blockKey + word * 4);
    const next = v128.load32_splat(blockKey + ((word + 1) & 3) * 4);
    v128.store(streams + word * 16, mixQuad(i32x4.add(key, mixQuad(v128.xor(counters, next)))));
  }
  sideKey = mix(load<u32>(blockKey) + mix((index * 8 + 4) ^ load<u32>(blockKey, 4)));
  counterKey = mix(load<u32>(blockKey, 8) + mix((index * 8 + 4) ^ load<u32>(blockKey, 12)));
}

/** Writes 31 random bits for each of `length` lanes. */
export function fillDraws(target: usize, length: i32): void {
  let a = v128.load(streams);
  let b = v128.load(streams, 16);
  let c = v128.load(streams, 32);
  let d = v128.load(streams, 48);
  for (let lane = 0; lane < length; lane += 4) {
    setQuad(target, lane, i32x4.shr_u(i32x4.add(a, d), 1));
    const shifted = i32x4.shl(b, 9);
    c = v128.xor(c, a);
    d = v128.xor(d, b);
    b = v128.xor(b, c);
    a = v128.xor(a, d);
    c = v128.xor(c, shifted);
    d = v128.or(i32x4.shl(d, 11), i32x4.shr_u(d, 21));
  }
}

/** 31 random bits as a uniform strictly inside (0, 1). */
export function uniformOf(bits: v128): v128 {
  const u = f32x4.mul(f32x4.add(f32x4.convert_i32x4_s(bits), all(0.5)), all(UNIT));
  return f32x4.pmin(u, all(0.99999994));
}

/** Names the side stream of one use (`slot`) of one position or lane (`owner`). */
export function sideStream(owner: i32, slot: i32): u32 {
  return mix(mix((<u32>owner) ^ sideKey) + <u32>slot * GOLDEN);
}

export function sideUniform(stream: u32, counter: u32): f64 {
  return (<f64>(mix(stream + mix(counter ^ counterKey)) >> 1) + 0.5) * <f64>UNIT;
}

export function sideUniforms(streamQuad: v128, counter: u32): v128 {
  const bits = mixQuad(i32x4.add(streamQuad, i32x4.splat(mix(counter ^ counterKey))));
  return uniformOf(i32x4.shr_u(bits, 1));
}
