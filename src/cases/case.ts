// What a what-if case can say.

import type { PortfolioInput } from "../book/index.js";
import type { BookOptions, RiskOptions } from "../input/options.js";

type Value = string | number;

/** Rows whose every named column holds the value, or one of the values. Columns go by header or by role. */
export type Selector = Readonly<Record<string, Value | readonly Value[]>>;

/** Applied in this order: `scale`, `set`, `notches`. */
export interface Adjustment {
  /** Default: every row. */
  where?: Selector;
  /** A factor for each column, such as `{ pd: 2 }`. */
  scale?: Readonly<Record<string, Value>>;
  /** A new value for each column, such as `{ lgd: 0.6 }`. */
  set?: Readonly<Record<string, Value>>;
  /** Grades down, or up if negative. */
  notches?: number;
}

export type ModelOptions = BookOptions & Pick<RiskOptions, "copula" | "df" | "lgdModel" | "stress">;

/** One departure from the base. Its keys apply in the order in which they stand here. */
export interface WhatIfCase {
  /** In place of the base. Rows are paired with the base's by obligor or id. */
  portfolio?: PortfolioInput;
  only?: Selector;
  remove?: Selector;
  adjust?: Adjustment | readonly Adjustment[];
  /** A row that names an existing obligor defaults with it. */
  add?: PortfolioInput;
  /** In place of the base's. `null` takes one away. */
  options?: { [name in keyof ModelOptions]?: ModelOptions[name] | null };
}

export type WhatIfCases = Readonly<Record<string, WhatIfCase>>;

export interface WhatIfOptions extends RiskOptions {
  /** Rows that make one case. */
  add?: PortfolioInput;
  /** Label columns. Each label makes two cases: the book without that segment, and the segment alone. */
  each?: string | readonly string[];
}
