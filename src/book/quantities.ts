// The range of every number that a portfolio can hold.

import { LIMITS } from "../input/limits.js";
import { theOption } from "../input/wording.js";

export interface Quantity {
  unit: "fraction" | "amount" | "years" | "count";
  low: number;
  high: number;
  /** The X of "expected X, got Y". */
  expected: string;
  ifNegative?: string;
  /** A column whose median is above this is more likely in percent. */
  usualHigh?: number;
  /** Values of at most 1% throughout are more likely fractions under a wrong header. */
  isSeldomSmall?: boolean;
  /** An amount that may be given as a percentage of face instead. */
  mayBeShare?: boolean;
}

const fraction = (what: string, low = 0, high = 1): Quantity => ({
  unit: "fraction",
  low,
  high,
  expected: `${what} from ${low} to ${high}`,
});
const signedAmount = (expected: string): Quantity => ({
  unit: "amount",
  low: -LIMITS.amount,
  high: LIMITS.amount,
  expected,
});
const years = (what: string): Quantity => ({
  unit: "years",
  low: 1,
  high: LIMITS.years,
  expected: `${what} in years from today, from 1 (the horizon) to ${LIMITS.years}`,
});

export const EXPOSURE: Quantity = {
  unit: "amount",
  low: 0,
  high: LIMITS.amount,
  expected: "an exposure from 0 to 1e18",
  ifNegative: `If it is a short position or bought protection, set ${theOption("shorts")}. Otherwise net it against the obligor's other rows, or set it to 0.`,
};
export const SIGNED_EXPOSURE = signedAmount("an exposure of at most 1e18");
export const FACE = signedAmount("a face value of at most 1e18");
export const VALUE: Quantity = { ...signedAmount("a horizon value of at most 1e18"), mayBeShare: true };
export const TURNOVER: Quantity = { ...signedAmount("yearly sales in millions of euros, from 0 up"), low: 0 };
export const COUNT: Quantity = {
  unit: "count",
  low: 1,
  high: LIMITS.count,
  expected: "a whole number of obligors from 1 to 1e9",
};
export const PD: Quantity = { ...fraction("a PD"), usualHigh: 0.2 };
export const LGD: Quantity = { ...fraction("an LGD"), isSeldomSmall: true };
export const RECOVERY: Quantity = { ...fraction("a recovery rate"), isSeldomSmall: true };
export const DEVIATION = fraction("a standard deviation", 0, 0.5);
export const LOADING = fraction("a loading", -1, 1);
/** On correlated factors, one loading may pass 1 if another offsets it. */
export const OFFSET_LOADING = fraction("a loading", -5, 5);
export const ASSET_CORRELATION: Quantity = { ...fraction("an asset correlation"), isSeldomSmall: true };
export const MATURITY = years("a maturity");
export const EXPIRY = years("an expiry");
export const COUPON = fraction("a yearly coupon rate", 0, 0.5);
export const STRIKE = fraction("a strike per unit of face", 0, 2);
export const SPREAD = fraction("a spread", -0.1, 1);
