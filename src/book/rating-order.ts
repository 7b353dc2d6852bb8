import { ratingKey } from "./names.js";

const AGENCY_GRADES = [
  ["aaa"],
  ["aa"],
  ["a"],
  ["bbb", "baa"],
  ["bb", "ba"],
  ["b"],
  ["ccc", "caa"],
  ["cc", "ca", "ca-c", "ca_c"],
  ["c"],
];
export const NOTCHES_IN_A_GRADE = 3;
const NOTCHES: Record<string, number> = { "+": 0, "1": 0, "": 1, "2": 1, "-": 2, "3": 2 };
/** The share of pairs whose PDs must agree with an order, since observed default rates are noisy. */
const MOSTLY = 0.8;

/** The place on the scale of S&P, Fitch or Moody's, or NaN. */
export function agencyRank(rating: string): number {
  const [, letters, notch] = /^(.*?)([-+123]?)$/s.exec(ratingKey(rating))!;
  const grade = AGENCY_GRADES.findIndex((spellings) => spellings.includes(letters));
  return grade < 0 ? NaN : NOTCHES_IN_A_GRADE * grade + NOTCHES[notch];
}

/** The places of the ratings, best first: by the agencies' scale, or else in the direction in which PD rises. */
export function bestFirst(ratings: string[], pd: number[]): number[] {
  const sortedBy = (rank: number[]): number[] => ratings.map((_, at) => at).sort((a, b) => rank[a] - rank[b]);
  const onAgencyScale = ratings.map(agencyRank);
  if (!onAgencyScale.some(Number.isNaN)) return sortedBy(onAgencyScale);
  const numbers = ratings.map(Number);
  const order = sortedBy(numbers.some(Number.isNaN) ? ratings.map((_, at) => at) : numbers);
  const steps = order
    .flatMap((a, at) => order.slice(at + 1).map((b) => Math.sign(pd[b] - pd[a])))
    .filter(Boolean);
  const rising = steps.filter((step) => step > 0).length;
  if (rising >= MOSTLY * steps.length) return order;
  return rising <= (1 - MOSTLY) * steps.length ? order.reverse() : sortedBy(pd);
}
