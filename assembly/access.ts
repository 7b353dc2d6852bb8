// Typed access to the arrays of structs.ts, and the columns of their rows. src/kernel/structs.ts explains those.

export const INDEX = 0;
export const FOLLOWS = 1;
export const LOG_SHOCK = 2;
export const OFFSET = 3;
export const FACTORS = 4;

export const OUT_LOSS = 0;
export const OUT_THETA = 1;
export const OUT_WATCHED = 2;
export const WATCH_WIDTH = 3;

export const TILE = 16;
export const STRIP_LANES = 512;

export function f64At(array: usize, index: i32): f64 {
  return load<f64>(array + ((<usize>index) << 3));
}

export function setF64(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((<usize>index) << 3), value);
}

export function addF64(array: usize, index: i32, value: f64): void {
  setF64(array, index, f64At(array, index) + value);
}

export function f32At(array: usize, index: i32): f32 {
  return load<f32>(array + ((<usize>index) << 2));
}

export function setF32(array: usize, index: i32, value: f32): void {
  store<f32>(array + ((<usize>index) << 2), value);
}

/** The address of an entry of 32 bits, or of 64. */
export function at32(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

export function at64(array: usize, index: i32): usize {
  return array + ((<usize>index) << 3);
}

export function i32At(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

/** Four 32-bit entries, from `index` on. */
export function quadAt(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 2));
}

export function setQuad(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 2), value);
}

/** Two f64 entries, from `index` on. */
export function pairAt(array: usize, index: i32): v128 {
  return v128.load(array + ((<usize>index) << 3));
}

export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(array + ((<usize>index) << 3), value);
}

export function sumOfPair(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function sumOfQuad(quad: v128): f64 {
  return sumOfPair(f64x2.add(lowPair(quad), highPair(quad)));
}

export function lowPair(quad: v128): v128 {
  return f64x2.promote_low_f32x4(quad);
}

export function highPair(quad: v128): v128 {
  return f64x2.promote_low_f32x4(i32x4.shuffle(quad, quad, 2, 3, 2, 3));
}

/** Four f64 entries, from `index` on, as f32. */
export function narrowedAt(array: usize, index: i32): v128 {
  return narrowed(pairAt(array, index), pairAt(array, index + 2));
}

export function narrowed(low: v128, high: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** A mask of four 32-bit lanes, widened to fit the first two or the last two of four f64. */
function lowMask(mask: v128): v128 {
  return i32x4.shuffle(mask, mask, 0, 0, 1, 1);
}

function highMask(mask: v128): v128 {
  return i32x4.shuffle(mask, mask, 2, 2, 3, 3);
}

/** The four f64 from `index` on that the mask picks, added into one pair. */
export function maskedSum(mask: v128, array: usize, index: i32): v128 {
  return f64x2.add(
    v128.and(lowMask(mask), pairAt(array, index)),
    v128.and(highMask(mask), pairAt(array, index + 2)),
  );
}
