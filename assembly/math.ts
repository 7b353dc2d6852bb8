// Elementary functions on four f32 lanes. The coefficients are minimax fits, and each comment gives
// the fit's relative error. Polynomials are split in pairs (Estrin) to keep dependency chains short.

/** Adding this rounds a small f32 to an integer, which then stands in the low bits. */
export const ROUNDER: f32 = 12582912;
/** Past this distance a normal tail is below the smallest f32, and counts as 0. */
const FARTHEST: f32 = 13;
export const HALF_LOG2_E: f32 = 0.72134752;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function clamp(x: v128, low: f32, high: f32): v128 {
  return f32x4.pmin(f32x4.pmax(x, all(low)), all(high));
}

function line(x: v128, constant: f32, slope: f32): v128 {
  return f32x4.add(f32x4.mul(x, all(slope)), all(constant));
}

function join(low: v128, high: v128, power: v128): v128 {
  return f32x4.add(low, f32x4.mul(high, power));
}

/** 7e-8. */
export function exp2(exponent: v128): v128 {
  const x = clamp(exponent, -125, 100);
  const rounded = f32x4.add(x, all(ROUNDER));
  const f = f32x4.sub(x, f32x4.sub(rounded, all(ROUNDER)));
  const f2 = f32x4.mul(f, f);
  const upper = join(line(f, 0.240221197, 0.0555071329), line(f, 0.00967554129, 0.00132764668), f2);
  return i32x4.add(join(line(f, 1.00000007, 0.693146967), upper, f2), i32x4.shl(rounded, 23));
}

/** 2e-7, for positive x. */
export function log2(x: v128): v128 {
  const rootHalfBits = i32x4.splat(0x3f3504f3);
  const exponent = i32x4.shr_s(i32x4.sub(x, rootHalfBits), 23);
  const f = f32x4.sub(i32x4.sub(x, i32x4.shl(exponent, 23)), all(1));
  const f2 = f32x4.mul(f, f);
  const lower = join(line(f, 1.44269496, -0.721352788), line(f, 0.480923238, -0.360239628), f2);
  const upper = join(line(f, 0.287098812, -0.248877131), line(f, 0.234041555, -0.145809786), f2);
  return join(f32x4.convert_i32x4_s(exponent), join(lower, upper, f32x4.mul(f2, f2)), f);
}

/** Φ(−|x|). The fit is good to 1e-7; rounding x² adds about x² × 6e-8. */
export function normalTail(x: v128): v128 {
  const size = f32x4.pmin(f32x4.abs(x), all(FARTHEST));
  const t = f32x4.div(all(1), line(size, 1, 0.3));
  const t2 = f32x4.mul(t, t);
  const lower = join(line(t, 0.11962454, 0.120826337), line(t, 0.0994649117, 0.130033165), t2);
  const upper = join(line(t, -0.0564512217, 0.209347718), line(t, -0.158934564, 0.0360890547), t2);
  const gaussian = exp2(f32x4.mul(f32x4.mul(size, size), all(-HALF_LOG2_E)));
  const fitted = f32x4.mul(f32x4.mul(gaussian, t), join(lower, upper, f32x4.mul(t2, t2)));
  return v128.and(fitted, f32x4.lt(size, all(FARTHEST)));
}

export function normalCdf(x: v128): v128 {
  const tail = normalTail(x);
  return v128.bitselect(tail, f32x4.sub(all(1), tail), f32x4.lt(x, all(0)));
}

/** −log2(4u(1 − u)): how far out a uniform lies, and the first half of its normal quantile. */
export function depthOf(u: v128): v128 {
  return f32x4.sub(all(-2), log2(f32x4.pmax(f32x4.mul(u, f32x4.sub(all(1), u)), all(1e-37))));
}

/** Φ⁻¹(u), given the depth of u. 6e-7. */
export function quantileAtDepth(u: v128, w: v128): v128 {
  const w2 = f32x4.mul(w, w);
  const w4 = f32x4.mul(w2, w2);
  const lower = join(line(w, 1.25331338, 0.227448654), line(w, 0.0077975539, -0.00103902559), w2);
  const upper = join(line(w, -7.81436342e-5, 2.24156259e-5), line(w, -1.81406529e-6, 6.64277795e-8), w2);
  let ratio = join(lower, join(upper, all(-9.01236826e-10), w4), w4);
  const deep = f32x4.gt(w, all(10));
  if (v128.any_true(deep)) {
    const root = f32x4.sqrt(w);
    const r = f32x4.div(all(1), root);
    const r2 = f32x4.mul(r, r);
    const near = join(line(r, 1.17903947, -0.0921747757), line(r, -1.15292896, 1.36998273), r2);
    const far = join(line(r, 10.7602678, -41.299803), all(48.3155605), r2);
    ratio = v128.bitselect(f32x4.mul(root, join(near, far, f32x4.mul(r2, r2))), ratio, deep);
  }
  return f32x4.mul(ratio, f32x4.sub(f32x4.add(u, u), all(1)));
}
