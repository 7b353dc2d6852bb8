// What each step loses in one scenario: its size, times a price, times an LGD.

import {
  at32,
  at64,
  f32At,
  f64At,
  highPair,
  i32At,
  lowPair,
  maskedSum,
  narrowed,
  pairAt,
  quadAt,
  setF32,
  setF64,
  setPair,
  setQuad,
  sumOfPair,
} from "./access";
import { distancesAt, thresholds } from "./conditional";
import { all, normalCdf } from "./math";
import { book, scratch, Strip } from "./structs";

/** Prices each distinct holding's steps from the scenario's riskless prices. */
export function findPrices(scenario: usize): void {
  const width = book.priceWidth;
  const riskless = at64(scenario, book.basisColumn);
  const bases = book.flowBasis;
  const rows = book.flowRow;
  for (let holding = 0; holding < book.holdings; holding++) {
    const first = i32At(book.flowStart, holding);
    const end = i32At(book.flowStart, holding + 1);
    for (let column = 0; column < width; column += 2) {
      let price = f64x2.splat(0);
      for (let flow = first; flow < end; flow++) {
        const unit = v128.load64_splat(at64(riskless, i32At(bases, flow)));
        price = f64x2.add(price, f64x2.mul(unit, pairAt(rows, flow * width + column)));
      }
      setPair(scratch.price, holding * width + column, price);
    }
  }
}

/** What two steps lose at an LGD of 1. */
export function stakesAt(step: i32): v128 {
  const sizes = pairAt(book.size, step);
  const index = book.priceIndex;
  if (!index) return sizes;
  const first = v128.load64_zero(at64(scratch.price, i32At(index, step)));
  return f64x2.mul(sizes, f64x2.replace_lane(first, 1, f64At(scratch.price, i32At(index, step + 1))));
}

/** Frye and Jacobs (2012): the conditional PD at the barrier of PD × LGD, over that at the barrier of the PD. */
export function systematicLgds(lossDistance: v128, defaultDistance: v128): v128 {
  return f32x4.pmin(
    all(1),
    f32x4.div(normalCdf(lossDistance), f32x4.pmax(normalCdf(defaultDistance), all(1e-37))),
  );
}

export function meanLgdsAt(step: i32, lane: i32, point: f32): v128 {
  if (!book.systematicLgd) return book.lgd ? quadAt(book.lgd, step) : all(1);
  const distance = distancesAt(lane, point);
  return systematicLgds(
    f32x4.add(quadAt(thresholds(), book.steps + step), distance),
    f32x4.add(quadAt(thresholds(), step), distance),
  );
}

/** Sets the amounts at the mean LGDs or, where `drawn`, at the last draws of the random ones. */
export function findAmounts(strip: Strip, point: f32, drawn: bool): void {
  const width = strip.width;
  let largest = all(0);
  for (let row = 0, step = strip.step; row < strip.rows; row++) {
    for (let quad = 0; quad < width; quad += 4, step += 4) {
      const low = stakesAt(step);
      const high = stakesAt(step + 2);
      let lgds = meanLgdsAt(step, strip.lane + quad, point);
      const stakes = narrowed(low, high);
      largest = f32x4.pmax(largest, f32x4.abs(stakes));
      setQuad(scratch.meanAmount, step, f32x4.mul(stakes, lgds));
      if (drawn && book.concentration)
        lgds = v128.bitselect(
          quadAt(scratch.lgdDraw, step),
          lgds,
          f32x4.gt(quadAt(book.concentration, step), all(0)),
        );
      setPair(scratch.amount, step, f64x2.mul(low, lowPair(lgds)));
      setPair(scratch.amount, step + 2, f64x2.mul(high, highPair(lgds)));
    }
  }
  largest = f32x4.pmax(largest, i32x4.shuffle(largest, largest, 2, 3, 0, 1));
  setF32(
    scratch.swing,
    strip.lane >> 4,
    <f32>strip.rows * max(f32x4.extract_lane(largest, 0), f32x4.extract_lane(largest, 1)),
  );
}

/** No lane of the strip can move the loss by more than this. */
export function swingOf(strip: Strip): f64 {
  return f32At(scratch.swing, strip.lane >> 4);
}

/** Each state's mean loss beyond that of the usual state, the one at the latent variable's median. */
export function findRelative(strip: Strip, index: i32): void {
  const width = strip.width;
  const end = strip.rows * width;
  const amounts = at32(scratch.meanAmount, strip.step);
  const barriers = at32(book.barrier, strip.step);
  const relative = at32(scratch.relative, strip.state);
  let total = f64x2.splat(0);
  for (let quad = 0; quad < width; quad += 4) {
    let usual = all(0);
    for (let at = end - width + quad; at >= 0; at -= width)
      usual = f32x4.add(usual, v128.and(quadAt(amounts, at), f32x4.gt(quadAt(barriers, at), all(0))));
    let loss = all(0);
    setQuad(relative, end + quad, f32x4.neg(usual));
    for (let at = end - width + quad; at >= 0; at -= width) {
      loss = f32x4.add(loss, quadAt(amounts, at));
      setQuad(relative, at, f32x4.sub(loss, usual));
    }
    const steered = f32x4.mul(usual, quadAt(book.steering, strip.lane + quad));
    total = f64x2.add(total, f64x2.add(lowPair(steered), highPair(steered)));
  }
  setF64(scratch.usual, index, sumOfPair(total));
}

/** The amounts of a strip's steps that a point scenario took. */
export function takenLoss(strip: Strip): f64 {
  const crossings = scratch.crossing;
  const amounts = scratch.amount;
  let total = f64x2.splat(0);
  for (let step = strip.step, end = step + strip.rows * strip.width; step < end; step += 4)
    total = f64x2.add(total, maskedSum(i32x4.eq(quadAt(crossings, step), i32x4.splat(0)), amounts, step));
  return sumOfPair(total);
}
