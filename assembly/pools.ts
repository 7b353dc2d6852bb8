// A pool's first member is an ordinary lane. The others are shared out over the states by binomial draws.
// Their number multiplies every rounding error, so all of this is in f64.

import { f32At, f64At, i32At, setF64 } from "./access";
import { stakesAt } from "./amounts";
import { binomial } from "./binomial";
import { sideStream } from "./random";
import { pooledLgds } from "./severity";
import { book, sampling, scratch, Strip, stripAt } from "./structs";
import { LARGEST_EXPONENT } from "./twist";

function exponentOf(state: i32, twist: i32): f64 {
  const loss = min(<f64>f32At(scratch.relative, state), f64At(sampling.largest, twist));
  const most = <f64>LARGEST_EXPONENT * Math.LN2;
  return max(-most, min(most, f64At(sampling.theta, twist) * loss));
}

function massOf(state: i32, twist: i32): f64 {
  const exponent = exponentOf(state, twist);
  return <f64>f32At(scratch.chance, state) * (exponent == 0 ? 1 : Math.exp(exponent));
}

function totalOf(strip: Strip, first: i32, twist: i32): f64 {
  let total = 0.0;
  for (let row = 0; row <= strip.rows; row++) total += massOf(first + row * strip.width, twist);
  return total;
}

/** Returns what the pools' other members lose. */
export function drawPools(twist: i32): f64 {
  let loss = 0.0;
  for (let pool = 0; pool < book.pools; pool++) {
    const strip = stripAt(i32At(book.pool, 2 * pool));
    const column = i32At(book.pool, 2 * pool + 1);
    const others = f64At(book.others, pool);
    let total = totalOf(strip, strip.state + column, twist);
    let left = others;
    for (let row = 0, at = column; row < strip.rows; row++, at += strip.width) {
      const mass = massOf(strip.state + at, twist);
      const stream = sideStream(i32At(book.key, strip.lane + column), -2 - 2 * row);
      const members = mass > 0 ? binomial(left, mass < total ? mass / total : 1, stream) : 0;
      setF64(scratch.members, strip.state + at, members);
      total -= mass;
      left -= members;
      const step = strip.step + at;
      const lost =
        f64x2.extract_lane(stakesAt(step), 0) * pooledLgds(step, strip.lane + column, row, others - left);
      setF64(scratch.othersLoss, step, lost);
      loss += lost;
    }
    setF64(scratch.members, strip.state + column + strip.rows * strip.width, left);
  }
  return loss;
}

/** log of the twisted chance of those draws over their plain chance. */
export function poolsLogRatio(twist: i32): f64 {
  let log = 0.0;
  for (let pool = 0; pool < book.pools; pool++) {
    const strip = stripAt(i32At(book.pool, 2 * pool));
    const first = strip.state + i32At(book.pool, 2 * pool + 1);
    log -= f64At(book.others, pool) * Math.log(totalOf(strip, first, twist) / totalOf(strip, first, 0));
    for (let row = 0, state = first; row <= strip.rows; row++, state += strip.width)
      log += f64At(scratch.members, state) * exponentOf(state, twist);
  }
  return log;
}
