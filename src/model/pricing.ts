// Instruments as sums of flows, so that a scenario prices each from a few riskless prices.

import type { Discounting, Instrument, Migration } from "../book/book.js";
import { countBelow } from "../math/vector.js";
import { type Basis, callAtHorizon, HORIZON, risklessPrice, zeroAtHorizon } from "./vasicek.js";

const CONSTANT: Basis = { kind: "constant" };

/**
 * Each holding is a sum of flows, and each flow is a row of `width` numbers times one riskless price. By unit of
 * face, the row gives the stake that an LGD applies to; then, from default upwards, what each state loses beyond
 * the next better one; and then what the best state loses.
 */
export interface Pricing {
  basis: Basis[];
  width: number;
  flowStart: Int32Array;
  flowBasis: Int32Array;
  flowRow: Float64Array;
  /** Each holding's horizon value, with its rating unchanged and the rate at its mean. */
  reference: Float64Array;
}

/** An instrument as one obligor's position holds it. */
export interface Holding {
  instrument: Instrument;
  rating: number;
  short: boolean;
}

interface Flow {
  basis: Basis;
  /** Units of the basis, by rating at the horizon. */
  byRating: number[];
  /** Units of it if the issuer could not default. */
  riskless: number;
}

/** Linear between the terms given, and level beyond them. */
function rateFor(years: number[], rates: number[], term: number): number {
  const next = countBelow(years, term);
  if (next === 0 || next === years.length) return rates[Math.min(next, years.length - 1)];
  const part = (term - years[next - 1]) / (years[next] - years[next - 1]);
  return rates[next - 1] + part * (rates[next] - rates[next - 1]);
}

function payment(discounting: Discounting, time: number, amount: number): Flow {
  const term = Math.max(0, time - HORIZON);
  if (discounting.kind === "short-rate") {
    const basis: Basis = { kind: "zero", ...zeroAtHorizon(discounting.shortRate, HORIZON + term) };
    return {
      basis,
      byRating: discounting.spreads.map((spread) => amount * Math.exp(-spread * term)),
      riskless: amount,
    };
  }
  if (discounting.kind === "none")
    throw new Error("An instrument without values needs curves or a short rate.");
  const byRating = discounting.rates.map(
    (rates) => amount / (1 + rateFor(discounting.years, rates, term)) ** term,
  );
  // Forward curves name no riskless one, so the best rating's stands in.
  return { basis: CONSTANT, byRating, riskless: byRating[0] };
}

function flowsOf({ instrument, short }: Holding, { discounting, ratings }: Migration): Flow[] {
  if (instrument.kind === "values") {
    return [
      {
        basis: CONSTANT,
        byRating: instrument.values.slice(0, ratings.length),
        riskless: instrument.values[0],
      },
    ];
  }
  if (instrument.kind === "call") {
    if (discounting.kind !== "short-rate") throw new Error("A call needs a short rate.");
    const basis = callAtHorizon(
      discounting.shortRate,
      instrument.maturity,
      instrument.expiry,
      instrument.strike,
    );
    const byRating = discounting.spreads.map((spread) =>
      short ? 1 : Math.exp(-spread * (instrument.expiry - HORIZON)),
    );
    return [{ basis, byRating, riskless: 1 }];
  }
  const coupon = instrument.kind === "bond" ? instrument.coupon : 0;
  const flows = [payment(discounting, instrument.maturity, 1 + coupon)];
  // A coupon paid within the year is held as cash. So each bond counts one year's coupon, whenever it falls.
  for (let time = instrument.maturity - 1; coupon !== 0 && time > 1e-9; time--)
    flows.push(payment(discounting, time, coupon));
  return flows;
}

/** One holding's rows, by basis. Loss is reference less value, so values enter with a minus. */
function rowsOf(holding: Holding, migration: Migration): { reference: number; rows: [Basis, number[]][] } {
  const { instrument } = holding;
  const flows = flowsOf(holding, migration);
  const reference = flows.reduce(
    (sum, flow) => sum + flow.byRating[holding.rating] * risklessPrice(flow.basis, 0),
    0,
  );
  const given = instrument.kind === "values" ? instrument.values[migration.ratings.length] : undefined;
  const ofTwin = given === undefined && (instrument.kind === "call" || migration.recoveryOf === "treasury");
  // The writer of a call owes it in full, whatever becomes of the buyer.
  const atStake = given === undefined && !(instrument.kind === "call" && holding.short);
  const inDefault = given ?? (ofTwin ? 0 : 1);
  const constant = [
    reference - inDefault,
    ...migration.ratings.map(() => reference),
    atStake ? inDefault : 0,
  ];
  const rows: [Basis, number[]][] = [[CONSTANT, constant]];
  for (const { basis, byRating, riskless } of flows) {
    const twin = ofTwin ? riskless : 0;
    const row = [-twin, ...byRating.map((units) => -units).reverse(), atStake ? twin : 0];
    if (basis.kind === "constant") row.forEach((entry, column) => (constant[column] += entry));
    else rows.push([basis, row]);
  }
  // An unchanged rating on fixed curves loses exactly nothing, whatever rounding made of the sum.
  if (rows.length === 1) constant[migration.ratings.length - holding.rating] = 0;
  return { reference, rows };
}

/** From the loss in each state, and then the stake, to a row of `Pricing`. */
function asSteps(row: number[], width: number): number[] {
  const losses = row.slice(0, -1);
  const steps = [row[row.length - 1], ...losses.map((loss, state) => loss - (losses[state + 1] ?? 0))];
  return steps.length < width ? [...steps, 0] : steps;
}

/** Every holding's row at one value of the rate factor. */
export function pricesAt(
  { basis, width, flowStart, flowBasis, flowRow }: Pricing,
  rate: number,
): Float64Array {
  const riskless = basis.map((each) => risklessPrice(each, rate));
  const prices = new Float64Array((flowStart.length - 1) * width);
  for (let holding = 0; holding + 1 < flowStart.length; holding++)
    for (let flow = flowStart[holding]; flow < flowStart[holding + 1]; flow++)
      for (let column = 0; column < width; column++)
        prices[holding * width + column] += riskless[flowBasis[flow]] * flowRow[flow * width + column];
  return prices;
}

export function buildPricing(holdings: Holding[], migration: Migration): Pricing {
  // The kernel takes the columns in pairs.
  const width = 2 * Math.ceil((migration.ratings.length + 2) / 2);
  const basis: Basis[] = [];
  const basisIndex = new Map<string, number>();
  const flowStart = new Int32Array(holdings.length + 1);
  const reference = new Float64Array(holdings.length);
  const flowBasis: number[] = [];
  const flowRow: number[] = [];
  holdings.forEach((holding, at) => {
    const priced = rowsOf(holding, migration);
    for (const [riskless, row] of priced.rows) {
      const key = JSON.stringify(riskless);
      if (!basisIndex.has(key)) basisIndex.set(key, basis.push(riskless) - 1);
      flowBasis.push(basisIndex.get(key)!);
      flowRow.push(...asSteps(row, width));
    }
    reference[at] = priced.reference;
    flowStart[at + 1] = flowBasis.length;
  });
  return {
    basis,
    flowStart,
    flowBasis: Int32Array.from(flowBasis),
    flowRow: Float64Array.from(flowRow),
    reference,
    width,
  };
}
