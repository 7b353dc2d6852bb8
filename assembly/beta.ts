import { all, depthOf, exp2, log2, quantileAtDepth } from "./math";
import { sideUniforms } from "./random";

const LN2: f32 = 0.69314718;
/** Above this shape fewer than 3 proposals in 100,000 would be rejected, and f32 cannot tell which. */
const ALWAYS_ACCEPT: f32 = 1000;

/** Four beta draws, each from its own side stream. */
export function betaQuad(alpha: v128, beta: v128, streams: v128): v128 {
  const logOdds = f32x4.sub(logGamma(beta, streams, 2), logGamma(alpha, streams, 1));
  return f32x4.div(all(1), f32x4.add(all(1), exp2(logOdds)));
}

/** log2 of gamma draws (Marsaglia and Tsang 2000), made at shape + 1 and scaled down, so any shape works. */
function logGamma(shape: v128, streams: v128, which: u32): v128 {
  const d = f32x4.add(shape, all(2.0 / 3));
  const step = f32x4.div(all(1.0 / 3), f32x4.sqrt(d));
  let logCube = all(0);
  let waiting = i32x4.splat(-1);
  let counter = which << 16;
  const scaleDown = f32x4.div(log2(sideUniforms(streams, counter)), shape);
  do {
    const u = sideUniforms(streams, ++counter);
    const x = quantileAtDepth(u, depthOf(u));
    const root = f32x4.add(all(1), f32x4.mul(step, x));
    const proposed = f32x4.mul(all(3), log2(f32x4.pmax(root, all(1e-10))));
    const cube = f32x4.mul(root, f32x4.mul(root, root));
    const slack = f32x4.add(f32x4.sub(all(1), cube), f32x4.mul(proposed, all(LN2)));
    const bound = f32x4.add(f32x4.mul(all(0.5), f32x4.mul(x, x)), f32x4.mul(d, slack));
    const under = f32x4.lt(f32x4.mul(log2(sideUniforms(streams, ++counter)), all(LN2)), bound);
    const accepted = v128.or(v128.and(under, f32x4.gt(root, all(0))), f32x4.gt(d, all(ALWAYS_ACCEPT)));
    logCube = v128.bitselect(proposed, logCube, waiting);
    waiting = v128.andnot(waiting, accepted);
  } while (v128.any_true(waiting));
  return f32x4.add(f32x4.add(log2(d), logCube), scaleDown);
}
