import type { Estimate, Result } from "credit-tail";

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: number[]): number => sum(values) / values.length;
export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(values.length - 1) >> 1] + sorted[values.length >> 1]) / 2;
}

export const relativeError = ({ value, se }: Estimate): number => se / Math.abs(value);

/** The larger of the relative errors of the first level's VaR and ES. */
export const errorOf = ({ levels: [first] }: Result): number =>
  Math.max(relativeError(first.var), relativeError(first.es));
