import type { Notice } from "../input/notice.js";

/** A text column, with each distinct value stored once. */
export interface Labels {
  values: string[];
  /** For each row, an index into `values`. */
  index: Int32Array;
}

/** Each row's non-zero loadings: entries `start[row]` up to `start[row + 1]`, in rising factor order. */
export interface Loadings {
  start: Int32Array;
  factor: Int32Array;
  value: Float64Array;
}

/** Times are years from today, amounts are per unit of face, and the horizon is one year. */
export type Instrument =
  | { kind: "zero"; maturity: number }
  /** Pays `coupon` yearly, counting back from maturity. */
  | { kind: "bond"; maturity: number; coupon: number }
  | { kind: "call"; maturity: number; expiry: number; strike: number }
  /** The user's own horizon values: one for each rating, then one for default if that was given. */
  | { kind: "values"; values: number[] };

/** Vasicek's short rate. */
export interface ShortRate {
  initial: number;
  mean: number;
  reversion: number;
  volatility: number;
  marketPriceOfRisk: number;
  /** Every obligor's loading on the rate factor. */
  assetCorrelation: number;
}

export type Discounting =
  /** Continuously compounded spreads, as fractions, one for each rating. */
  | { kind: "short-rate"; shortRate: ShortRate; spreads: number[] }
  /** For each rating, yearly compounded zero rates from the horizon, for the terms in `years`. */
  | { kind: "curves"; years: number[]; rates: number[][] }
  /** Every instrument carries its own values. */
  | { kind: "none" };

export interface Migration {
  /** Best first, without default. */
  ratings: string[];
  /** A row for each rating, which adds up to 1: a column for each rating, then default. */
  transitions: number[][];
  /** Each row's index into `ratings`. */
  rating: Int32Array;
  /** The distinct instruments, and each row's index into them. */
  instruments: Instrument[];
  instrument: Int32Array;
  discounting: Discounting;
  recoveryOf: "face" | "treasury";
}

/** How one column of the input was understood. */
export interface ColumnReading {
  header: string;
  /** A column name from docs/input.md, or "label". */
  role: string;
  /** For numbers: "fraction", "percent", "amount", "years" and so on. */
  unit?: string;
}

/** A portfolio with every option applied and every value checked. Nothing after this point validates. */
export interface Book {
  size: number;
  /** The row's name; its number where the input gives none. */
  id(row: number): string;
  /** The borrower's name, where the input has one beside the id. */
  name?(row: number): string | undefined;
  /** The columns that contributions can be summed by, under their headers. */
  labels: Map<string, Labels>;
  /** Rows with the same index move together, and agree in loadings, count and, in migration mode, rating. PDs may differ. */
  obligor?: Labels;
  /** Obligors in the row's pool; 1 for an ordinary row. */
  count: Float64Array;
  /** Exposure at default, or face value in migration mode, of one obligor. Negative for a short position. */
  exposure: Float64Array;
  /** Over the horizon. In migration mode, the default probability of the row's rating. */
  pd: Float64Array;
  /** In migration mode, one less the recovery rate. */
  lgd: Float64Array;
  /** 0 where the LGD is fixed. */
  lgdSd: Float64Array;
  factors: string[];
  /** Positive semi-definite, in the order of `factors`. Absent where factors are independent. */
  factorCorrelation?: number[][];
  /** As the user gave them: the rate factor's part has not been taken out. */
  loadings: Loadings;
  migration?: Migration;
  columns: ColumnReading[];
  /** The input's name and the SHA-256 of its bytes, where it came from a file. */
  source?: { name: string; sha256: string };
  /** The same for each side table that came from a file. */
  sideTables: { option: string; name: string; sha256: string }[];
  /** In years. Always 1 in migration mode. */
  horizon: number;
  /** The day that dates were counted from, as 2026-12-31. */
  asOf?: string;
  notices: Notice[];
}
