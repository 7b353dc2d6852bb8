/** Stated in docs/input.md. Each lies above real use, and below what would exhaust memory or overflow. */
export const LIMITS = {
  fileBytes: 2_000_000_000,
  /** JSON is parsed as one string, and engines stop at about 512 MB. */
  jsonBytes: 400_000_000,
  /** Of one sheet. */
  unpackedBytes: 1_000_000_000,
  rows: 10_000_000,
  columns: 2_000,
  cells: 500_000_000,
  factors: 500,
  ratings: 100,
  count: 1e9,
  amount: 1e18,
  years: 100,
  scenarios: 1e10,
  threads: 1024,
  runs: 10_000,
  cases: 200,
} as const;
