// Positions as steps: one for a loan, and one for each rating of a bond.

import type { Book, Migration } from "../book/book.js";
import type { Steps } from "./model.js";
import type { Positions } from "./positions.js";
import { buildPricing, type Holding, pricesAt, type Pricing } from "./pricing.js";

export type BareSteps = Omit<Steps, "barrier" | "barrierLog">;

export function hasRandomLgd({ lgdSd, lgd, exposure }: Book, row: number): boolean {
  return lgdSd[row] > 0 && exposure[row] !== 0 && lgd[row] > 0 && lgd[row] < 1;
}

function concentrationOf(book: Book, row: number): number {
  const { lgd, lgdSd } = book;
  if (!hasRandomLgd(book, row)) return 0;
  return Math.min(Math.max((lgd[row] * (1 - lgd[row])) / lgdSd[row] ** 2 - 1, 1e-9), 1e15);
}

class StepList {
  private length = 0;
  private readonly steps: Required<BareSteps>;

  constructor(cohorts: number, room: number) {
    const [chance, size, lgd, concentration] = [0, 1, 2, 3].map(() => new Float64Array(room));
    const [price, position] = [new Int32Array(room), new Int32Array(room)];
    this.steps = { start: new Int32Array(cohorts + 1), chance, size, lgd, concentration, price, position };
  }

  /** A step that cannot be taken, or loses nothing, is left out. */
  add(position: number, chance: number, size: number, lgd = 1, concentration = 0, price = 0): void {
    if (chance === 0 || size === 0 || lgd === 0) return;
    const { steps } = this;
    const at = this.length++;
    steps.position[at] = position;
    steps.chance[at] = chance;
    steps.size[at] = size;
    steps.lgd[at] = lgd;
    if (concentration) steps.concentration[at] = concentration;
    if (price) steps.price[at] = price;
  }

  endCohort(cohort: number): void {
    this.steps.start[cohort + 1] = this.length;
  }

  close(hasLgds: boolean, hasPrices: boolean): BareSteps {
    const { start, chance, size, lgd, concentration, price, position } = this.steps;
    const used = <T extends Float64Array | Int32Array>(values: T): T =>
      (values.length > this.length ? values.slice(0, this.length) : values) as T;
    const isRandom = concentration.some(Boolean);
    return {
      start,
      chance: used(chance),
      size: used(size),
      position: used(position),
      lgd: hasLgds || isRandom ? used(lgd) : undefined,
      concentration: isRandom ? used(concentration) : undefined,
      price: hasPrices ? used(price) : undefined,
    };
  }
}

export function loanSteps(book: Book, positions: Positions, isPlain: (row: number) => boolean): BareSteps {
  const { start, row: rows, size, count } = positions;
  const list = new StepList(count.length, rows.length);
  let hasLgds = false;
  for (let cohort = 0; cohort < count.length; list.endCohort(cohort++)) {
    for (let position = start[cohort]; position < start[cohort + 1]; position++) {
      const row = rows[position];
      if (isPlain(row)) list.add(position, book.pd[row], size[position]);
      else list.add(position, book.pd[row], size[position], book.lgd[row], concentrationOf(book, row));
      hasLgds ||= !isPlain(row);
    }
  }
  return list.close(hasLgds, false);
}

/** For each rating, from default upwards: the chance of ending in that state or a worse one. */
function cumulativeChances({ transitions }: Migration): number[][] {
  return transitions.map((chances) => {
    const worstFirst = [...chances].reverse();
    let below = 0;
    // Where nothing better is possible the sum must be 1 exactly, whatever rounding did.
    return worstFirst.map((chance, state) =>
      worstFirst.slice(state + 1).some((p) => p > 0) ? Math.min(1, (below += chance)) : 1,
    );
  });
}

/** The distinct holdings, and each position's index into them. */
function findHoldings({ exposure }: Book, migration: Migration, rows: Int32Array): [Holding[], Int32Array] {
  const holdings: Holding[] = [];
  const known = new Map<number, number>();
  const index = rows.map((row) => {
    const [instrument, rating, short] = [migration.instrument[row], migration.rating[row], exposure[row] < 0];
    const key = (instrument * migration.ratings.length + rating) * 2 + Number(short);
    if (!known.has(key))
      known.set(key, holdings.push({ instrument: migration.instruments[instrument], rating, short }) - 1);
    return known.get(key)!;
  });
  return [holdings, index];
}

interface BondSteps {
  steps: BareSteps;
  /** Absent where prices are constant, and so are part of the sizes. */
  pricing?: Pricing;
  /** The value that losses are measured from. */
  horizonValue: number;
}

export function bondSteps(
  book: Book,
  migration: Migration,
  { start, row: rows, size, count }: Positions,
): BondSteps {
  const [holdings, holdingOf] = findHoldings(book, migration, rows);
  const pricing = buildPricing(holdings, migration);
  const floats = pricing.basis.some(({ kind }) => kind !== "constant");
  const prices = pricesAt(pricing, 0);
  const cumulative = cumulativeChances(migration);
  const list = new StepList(count.length, rows.length * pricing.width);
  let horizonValue = 0;
  for (let cohort = 0; cohort < count.length; list.endCohort(cohort++)) {
    const chances = cumulative[migration.rating[rows[start[cohort]]]];
    for (let column = 0; column <= chances.length; column++) {
      for (let position = start[cohort]; position < start[cohort + 1]; position++) {
        const row = rows[position];
        const price = holdingOf[position] * pricing.width + column;
        const amount = floats ? size[position] : size[position] * prices[price];
        if (column > 0) list.add(position, chances[column - 1], amount, 1, 0, price);
        else list.add(position, chances[0], amount, book.lgd[row], concentrationOf(book, row), price);
        if (column === 0)
          horizonValue += count[cohort] * size[position] * pricing.reference[holdingOf[position]];
      }
    }
  }
  return { steps: list.close(true, floats), pricing: floats ? pricing : undefined, horizonValue };
}
