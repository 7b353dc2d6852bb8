// A block's key and a stream's own key give that stream a random origin and stride. Scenario i then takes
// origin + i × stride, modulo 2³². With strides of whole strata this is a randomly shifted lattice: the
// streams are independent within each scenario, and each one's values spread evenly over the block.
// Draws whose number varies, betas and binomials, hash a counter, so that one rejection disturbs nothing else.

import { i32At, quadAt, setQuad } from "./access";
import { all } from "./math";
import { book, sampling, scratch } from "./structs";

const GOLDEN: u32 = 0x9e3779b9;
export const UNIT: f32 = 1.0 / 2147483648;

const blockKey = memory.data(16, 16);
let index: u32 = 0;
let sideKey: u32 = 0;
let counterKey: u32 = 0;

/** MurmurHash3's finaliser. */
function mix(value: u32): u32 {
  let x = (value ^ (value >> 16)) * 0x85ebca6b;
  x = (x ^ (x >> 13)) * 0xc2b2ae35;
  return x ^ (x >> 16);
}

function mixQuad(value: v128): v128 {
  let x = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x85ebca6b));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

/** `strata` is a prime, no less than the block's size and below 2¹³. */
export function startStreams(a: u32, b: u32, c: u32, d: u32, strata: i32): void {
  v128.store(blockKey, i32x4(a, b, c, d));
  const stratum = i32x4.splat(<u32>(4294967296.0 / <f64>strata));
  const one = i32x4.splat(1);
  for (let stream = 0; stream < book.streams; stream += 4) {
    const keys = quadAt(book.key, stream);
    const bits = mixQuad(i32x4.add(mixQuad(v128.xor(keys, i32x4.splat(c))), i32x4.splat(d)));
    const multiples = i32x4.add(
      i32x4.shr_u(i32x4.mul(i32x4.shr_u(bits, 13), i32x4.splat(strata - 1)), 19),
      one,
    );
    setQuad(
      scratch.origin,
      stream,
      mixQuad(i32x4.add(mixQuad(v128.xor(keys, i32x4.splat(a))), i32x4.splat(b))),
    );
    setQuad(scratch.stride, stream, sampling.stratified ? i32x4.mul(multiples, stratum) : v128.or(bits, one));
  }
}

export function startScenario(scenario: u32): void {
  index = scenario;
  sideKey = mix(load<u32>(blockKey) + mix(scenario ^ load<u32>(blockKey, 12)));
  counterKey = mix(load<u32>(blockKey, 8) + mix(scenario ^ load<u32>(blockKey, 4)));
}

/** 32 random bits as a uniform strictly inside (0, 1). */
function uniformOf(bits: v128): v128 {
  const u = f32x4.mul(f32x4.add(f32x4.convert_i32x4_s(i32x4.shr_u(bits, 1)), all(0.5)), all(UNIT));
  return f32x4.pmin(u, all(0.99999994));
}

/** This scenario's uniforms of four streams. */
export function uniforms(stream: i32): v128 {
  const steps = i32x4.mul(quadAt(scratch.stride, stream), i32x4.splat(index));
  const bits = i32x4.add(quadAt(scratch.origin, stream), steps);
  return uniformOf(sampling.stratified ? bits : mixQuad(bits));
}

export function uniform(stream: i32): f64 {
  const bits = <u32>i32At(scratch.origin, stream) + <u32>i32At(scratch.stride, stream) * index;
  return (<f64>((sampling.stratified ? bits : mix(bits)) >> 1) + 0.5) * <f64>UNIT;
}

/** Names the side streams of one use (`slots`) of four keys. */
export function sideStreams(keys: v128, slots: v128): v128 {
  const own = mixQuad(v128.xor(keys, i32x4.splat(sideKey)));
  return mixQuad(i32x4.add(own, i32x4.mul(slots, i32x4.splat(GOLDEN))));
}

export function sideStream(key: i32, slot: i32): u32 {
  return mix(mix((<u32>key) ^ sideKey) + <u32>slot * GOLDEN);
}

export function sideUniform(stream: u32, counter: u32): f64 {
  return (<f64>(mix(stream + mix(counter ^ counterKey)) >> 1) + 0.5) * <f64>UNIT;
}

export function sideUniforms(streams: v128, counter: u32): v128 {
  return uniformOf(mixQuad(i32x4.add(streams, i32x4.splat(mix(counter ^ counterKey)))));
}
