import type { Model, Pricing } from "./model.js";
import { risklessPrice } from "./vasicek.js";

function risklessPrices(pricing: Pricing, rateFactor: number): number[] {
  return pricing.basis.map((basis) => risklessPrice(basis, rateFactor));
}

/** What positions and cohorts lose in each state, at one set of riskless prices. */
export class Valuation {
  private readonly width: number;
  private readonly price: Float64Array;

  constructor(private readonly model: Model) {
    this.width = model.states + 1;
    // Default mode has one instrument: nothing is lost by revaluation, and all of it is at stake.
    this.price = model.pricing
      ? new Float64Array(model.pricing.reference.length * this.width)
      : Float64Array.of(0, 0, 1);
  }

  /** Prices each distinct instrument once, from the riskless prices at `offset` on. */
  reprice(riskless: ArrayLike<number>, offset = 0): void {
    const { price, width } = this;
    const { pricing } = this.model;
    if (!pricing) return;
    price.fill(0);
    for (let instrument = 0; instrument < pricing.reference.length; instrument++) {
      for (let flow = pricing.flowStart[instrument]; flow < pricing.flowStart[instrument + 1]; flow++) {
        const unit = riskless[offset + pricing.flowBasis[flow]];
        for (let column = 0; column < width; column++) {
          price[instrument * width + column] += unit * pricing.flowRow[flow * width + column];
        }
      }
    }
  }

  atRate(rateFactor: number): this {
    if (this.model.pricing) this.reprice(risklessPrices(this.model.pricing, rateFactor));
    return this;
  }

  private priced(position: number, column: number): number {
    const { size, instrument } = this.model.positions;
    return size[position] * this.price[instrument[position] * this.width + column];
  }

  /** The amount that the position's LGD is a share of. */
  stake(position: number): number {
    return this.priced(position, this.width - 1);
  }

  positionLoss(position: number, state: number, lgd: number): number {
    return this.priced(position, state) + (state === 0 ? this.stake(position) * lgd : 0);
  }

  /** Of one obligor, at the mean LGD or with every random LGD set to `randomLgd`. */
  obligorLoss(cohort: number, state: number, randomLgd?: number): number {
    const { start, lgd, alpha } = this.model.positions;
    let loss = 0;
    for (let position = start[cohort]; position < start[cohort + 1]; position++) {
      loss += this.positionLoss(
        position,
        state,
        alpha[position] > 0 ? (randomLgd ?? lgd[position]) : lgd[position],
      );
    }
    return loss;
  }
}
