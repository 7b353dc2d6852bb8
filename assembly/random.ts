// A scenario's random numbers depend only on its block's key and its index, so any one can be replayed.
// Lane i takes its uniform from xoshiro128+ stream i mod 8 (Blackman and Vigna 2021). Draws whose
// number varies, betas and binomials, hash a counter, so that one rejection disturbs nothing else.

import { all } from "./math";

const GOLDEN: u32 = 0x9e3779b9;
export const UNIT: f32 = 1.0 / 2147483648;

const blockKey = memory.data(16, 16);
const streams = memory.data(128, 16);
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

function startQuad(target: usize, firstCounter: u32): void {
  const counters = i32x4.add(i32x4.splat(firstCounter), i32x4(0, 1, 2, 3));
  for (let word: u32 = 0; word < 4; word++) {
    const key = v128.load32_splat(blockKey + word * 4);
    const next = v128.load32_splat(blockKey + ((word + 1) & 3) * 4);
    v128.store(target + word * 16, mixQuad(i32x4.add(key, mixQuad(v128.xor(counters, next)))));
  }
}

export function startScenario(index: u32): void {
  startQuad(streams, index * 16);
  startQuad(streams + 64, index * 16 + 4);
  sideKey = mix(load<u32>(blockKey) + mix((index * 16 + 8) ^ load<u32>(blockKey, 4)));
  counterKey = mix(load<u32>(blockKey, 8) + mix((index * 16 + 8) ^ load<u32>(blockKey, 12)));
}

function rotate(x: v128): v128 {
  return v128.or(i32x4.shl(x, 11), i32x4.shr_u(x, 21));
}

/** Writes 31 random bits for each of `length` lanes. Each step waits for the last, so two quads run side by side. */
export function fillDraws(target: usize, length: i32): void {
  let a = v128.load(streams),
    b = v128.load(streams, 16),
    c = v128.load(streams, 32),
    d = v128.load(streams, 48);
  let e = v128.load(streams, 64),
    f = v128.load(streams, 80),
    g = v128.load(streams, 96),
    h = v128.load(streams, 112);
  for (let at = target, end = target + ((<usize>length) << 2); at < end; at += 32) {
    v128.store(at, i32x4.shr_u(i32x4.add(a, d), 1));
    const ca = v128.xor(c, a);
    const db = v128.xor(d, b);
    c = v128.xor(ca, i32x4.shl(b, 9));
    b = v128.xor(b, ca);
    a = v128.xor(a, db);
    d = rotate(db);

    v128.store(at, i32x4.shr_u(i32x4.add(e, h), 1), 16);
    const ge = v128.xor(g, e);
    const hf = v128.xor(h, f);
    g = v128.xor(ge, i32x4.shl(f, 9));
    f = v128.xor(f, ge);
    e = v128.xor(e, hf);
    h = rotate(hf);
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
