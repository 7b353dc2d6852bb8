// What a lane loses in each state. In default mode that is nothing, unless it defaults.

import { f64At, i32At, pairAt, setF64, setPair } from "./access";
import {
  basisColumn,
  flowBasis,
  flowRow,
  flowStart,
  instruments,
  lanes,
  positionAlpha,
  positionInstrument,
  positionLgd,
  positionSize,
  positionStart,
  price,
  priceWidth,
  stateLoss,
  states,
} from "./memory";

/** Prices each distinct instrument once, from the scenario's riskless prices. */
export function priceInstruments(scenario: usize): void {
  const width = priceWidth;
  for (let instrument = 0; instrument < instruments; instrument++) {
    const first = i32At(flowStart, instrument);
    const end = i32At(flowStart, instrument + 1);
    for (let column = 0; column < width; column += 2) {
      let sum = f64x2.splat(0);
      for (let flow = first; flow < end; flow++) {
        const riskless = f64x2.splat(f64At(scenario, basisColumn + i32At(flowBasis, flow)));
        sum = f64x2.add(sum, f64x2.mul(riskless, pairAt(flowRow, flow * width + column)));
      }
      setPair(price, instrument * width + column, sum);
    }
  }
}

function priced(position: i32, column: i32): f64 {
  return (
    f64At(positionSize, position) * f64At(price, i32At(positionInstrument, position) * priceWidth + column)
  );
}

/** The amount that the position's LGD is a share of. */
export function stakeOf(position: i32): f64 {
  return instruments ? priced(position, states) : f64At(positionSize, position);
}

export function isRandom(position: i32): bool {
  return f64At(positionAlpha, position) > 0;
}

export function positionLoss(position: i32, state: i32, lgd: f64): f64 {
  const revalued = instruments ? priced(position, state) : 0;
  return state ? revalued : revalued + stakeOf(position) * lgd;
}

/** At the mean LGD. */
export function laneLoss(lane: i32, state: i32): f64 {
  let loss = 0.0;
  for (let position = i32At(positionStart, lane); position < i32At(positionStart, lane + 1); position++) {
    loss += positionLoss(position, state, f64At(positionLgd, position));
  }
  return loss;
}

/** The loss in default before any random LGD is added. */
export function certainLoss(lane: i32): f64 {
  let loss = 0.0;
  for (let position = i32At(positionStart, lane); position < i32At(positionStart, lane + 1); position++) {
    loss += positionLoss(position, 0, isRandom(position) ? 0 : f64At(positionLgd, position));
  }
  return loss;
}

export function tabulateLosses(): void {
  const table = stateLoss;
  const stride = lanes;
  const revalued = instruments ? states : 1;
  for (let lane = 0; lane < stride; lane++) {
    const first = i32At(positionStart, lane);
    if (!instruments || i32At(positionStart, lane + 1) != first + 1) {
      for (let state = 0; state < revalued; state++)
        setF64(table, state * stride + lane, laneLoss(lane, state));
      continue;
    }
    // The usual lane, with one position, needs its price row found only once.
    const row = price + ((<usize>(i32At(positionInstrument, first) * priceWidth)) << 3);
    const size = f64At(positionSize, first);
    setF64(table, lane, size * f64At(row, 0) + size * f64At(row, revalued) * f64At(positionLgd, first));
    for (let state = 1; state < revalued; state++)
      setF64(table, state * stride + lane, size * f64At(row, state));
  }
}
