import { compare, risk, type RiskOptions } from "credit-tail";
import { concentrated, lumpy, type Row } from "../../test/support/paper-books.js";
import { sized } from "../support/arguments.js";
import { percent, printTable } from "../support/table.js";

const ALLOCATIONS = ["conditional", "window", "twist", "min-variance", "noise-shift", "regression"] as const;
const SCENARIOS = sized(20_000, 2000);
const RUNS = sized(10, 2);
/** For one run that shows the bias on a single loan. */
const LONG_RUN = sized(200_000, 2000);
const RESIDUAL_DF = 4;

/** Exact VaR contributions at 99.9%, by quadrature and convolution. */
const EXACT = { smallestOfBestGrade: 0.0053274, largestName: 92.005 };

async function benchSpread(): Promise<void> {
  const options = { scenarios: SCENARIOS, runs: RUNS, threads: 1 };
  const { allocations } = await compare(lumpy(), { ...options, allocations: ALLOCATIONS });
  const student = await compare(lumpy(), {
    ...options,
    allocations: ["regression"],
    residualDf: RESIDUAL_DF,
  });
  const long = await compare(lumpy(), { scenarios: LONG_RUN, runs: 2 * RUNS, allocations: ["conditional"] });
  const listed = [
    ...allocations,
    { ...student.allocations[1], allocation: `regression, t(${RESIDUAL_DF})` },
    { ...long.allocations[0], allocation: `conditional, ${2 * RUNS} runs of ${LONG_RUN}` },
  ];
  printTable(
    `VaR contributions of lumpy at 99.9%, ${RUNS} runs of ${SCENARIOS} scenarios`,
    ["Allocation", "Mean spread", "Mean stated error", "Window / VaR", "Distance from conditional"],
    listed.map((each) => [
      each.allocation,
      ...[each.meanCoefficientOfVariation, each.meanStatedError, each.windowWidth, each.distance].map(
        (share) => percent(share, 3),
      ),
    ]),
  );
}

async function contributionOf(
  rows: Row[],
  row: number,
  exact: number,
  options: RiskOptions,
): Promise<string[]> {
  const { contributions } = await risk(rows, {
    ...options,
    contributions: true,
    scenarios: LONG_RUN,
    threads: 1,
  });
  const { value, se } = contributions!.rows[row].var;
  return [value.toPrecision(4), `${percent(value / exact - 1, 3)} ± ${percent(se / exact)}`];
}

async function benchBias(): Promise<void> {
  const rows: string[][] = [];
  for (const allocation of ALLOCATIONS) {
    rows.push([
      allocation,
      ...(await contributionOf(lumpy(), 0, EXACT.smallestOfBestGrade, { allocation })),
      ...(await contributionOf(concentrated(), 1000, EXACT.largestName, { allocation })),
    ]);
  }
  printTable(
    `Single VaR contributions at 99.9% against the exact ones, one run of ${LONG_RUN} scenarios`,
    ["Allocation", "lumpy: a unit loan of the best grade", "Bias", "concentrated: the largest name", "Bias"],
    [["exact", EXACT.smallestOfBestGrade.toPrecision(4), "", EXACT.largestName.toPrecision(4), ""], ...rows],
  );
}

/** The spread, stated error, window and bias of each allocation. */
export async function run(): Promise<void> {
  await benchSpread();
  await benchBias();
}
