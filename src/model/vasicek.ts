// Riskless prices at the one-year horizon under Vasicek's (1977) short rate.

import type { ShortRate } from "../book/book.js";
import { normalCdf } from "../math/normal.js";

/** A riskless price at the horizon, as a function of the rate factor. */
export type Basis =
  | { kind: "constant" }
  /** A zero bond, worth exp(level − slope × factor). */
  | { kind: "zero"; level: number; slope: number }
  /** A call on `bond`, struck at `strike` times `cash`; `deviation` is that of the log forward price. */
  | { kind: "call"; bond: Discount; cash: Discount; strike: number; deviation: number };

interface Discount {
  level: number;
  slope: number;
}

export const HORIZON = 1;

/** (1 − exp(−rate × time)) / rate, also where the rate is 0. */
function decayed(rate: number, time: number): number {
  return rate === 0 ? time : -Math.expm1(-rate * time) / rate;
}

/** A zero bond with `term` years to run is worth exp(level − slope × short rate). */
export function zeroByRate(
  { mean, reversion, volatility, marketPriceOfRisk }: ShortRate,
  term: number,
): Discount {
  const slope = decayed(reversion, term);
  // The integrals of the slope and of its square; their closed forms cancel badly when reversion is slow.
  const slow = reversion * term < 1e-3;
  const first = slow ? term ** 2 * (1 / 2 - (reversion * term) / 6) : (term - slope) / reversion;
  const second = slow ? term ** 3 * (1 / 3 - (reversion * term) / 4) : (first - slope ** 2 / 2) / reversion;
  const drift = reversion * mean + marketPriceOfRisk * volatility;
  return { level: -drift * first + (volatility ** 2 * second) / 2, slope };
}

/** The same at the horizon, in terms of the standard normal rate factor (Grundke 2008, equation 6). */
export function zeroAtHorizon(rate: ShortRate, maturity: number): Discount {
  const { level, slope } = zeroByRate(rate, maturity - HORIZON);
  const expected = rate.mean + (rate.initial - rate.mean) * Math.exp(-rate.reversion * HORIZON);
  const deviation = rate.volatility * Math.sqrt(decayed(2 * rate.reversion, HORIZON));
  return { level: level - slope * expected, slope: slope * deviation };
}

/** Jamshidian's (1989) call on a zero bond. */
export function callAtHorizon(rate: ShortRate, maturity: number, expiry: number, strike: number): Basis {
  const rateDeviation = rate.volatility * Math.sqrt(decayed(2 * rate.reversion, expiry - HORIZON));
  const deviation = rateDeviation * decayed(rate.reversion, maturity - expiry);
  return {
    kind: "call",
    bond: zeroAtHorizon(rate, maturity),
    cash: zeroAtHorizon(rate, expiry),
    strike,
    deviation,
  };
}

function discountAt({ level, slope }: Discount, rateFactor: number): number {
  return Math.exp(level - slope * rateFactor);
}

export function risklessPrice(basis: Basis, rateFactor: number): number {
  if (basis.kind === "constant") return 1;
  if (basis.kind === "zero") return discountAt(basis, rateFactor);
  const bond = discountAt(basis.bond, rateFactor);
  const payment = basis.strike * discountAt(basis.cash, rateFactor);
  if (basis.deviation === 0) return Math.max(0, bond - payment);
  const moneyness = Math.log(bond / payment) / basis.deviation + basis.deviation / 2;
  return bond * normalCdf(moneyness) - payment * normalCdf(moneyness - basis.deviation);
}
