import type { PortfolioInput } from "../book/index.js";
import { InputError } from "../input/error.js";
import { type CompareOptions, parseCompareSettings } from "../input/options.js";
import { type AllocationName, type MethodName, METHODS, type Settings } from "../input/settings.js";
import { deviation, mean, sum } from "../math/vector.js";
import type {
  AllocationComparison,
  Comparison,
  Contributions,
  Estimate,
  FigureComparison,
  Result,
} from "../result.js";
import { VERSION } from "../version.js";
import { measure } from "./measure.js";
import { recordOptions } from "./record.js";
import { prepareSubject } from "./subject.js";

const DEFAULT_SCENARIOS = 10_000;

const secondsOf = ({ run: { seconds } }: Result): number =>
  seconds.plan + seconds.simulate + (seconds.contributions ?? 0);
const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

function compareFigure(
  figure: FigureComparison["figure"],
  at: number,
  runs: Map<MethodName, Result[]>,
  pick: (result: Result) => Estimate,
): FigureComparison {
  const records = [...runs].map(([method, results]) => {
    const estimates = results.map(pick);
    const values = estimates.map(({ value }) => value);
    return {
      method,
      estimate: mean(values),
      spread: deviation(values),
      statedError: rootMeanSquare(estimates.map(({ se }) => se)),
      seconds: mean(results.map(secondsOf)),
    };
  });
  const crude = records.find(({ method }) => method === "crude")!;
  // Crude runs may never see a rare loss, but the variance of their count is known from the steadiest estimate.
  const steadiest =
    records
      .filter(({ estimate }) => estimate > 0)
      .sort((a, b) => a.spread / a.estimate - b.spread / b.estimate)[0]?.estimate ?? 0;
  const { scenarios } = runs.get("crude")![0].run;
  const crudeVariance =
    figure === "probability" ? (steadiest * (1 - steadiest)) / scenarios : crude.spread ** 2;
  const methods = records.map((record) => {
    const varianceRatio =
      record === crude
        ? 1
        : crudeVariance > 0 && record.spread > 0
          ? crudeVariance / record.spread ** 2
          : null;
    return {
      ...record,
      varianceRatio,
      efficiency: varianceRatio && (varianceRatio * crude.seconds) / record.seconds,
    };
  });
  return { figure, at, methods };
}

function compareAllocations(runs: Map<AllocationName, Result[]>): AllocationComparison[] {
  const rowsOf = (results: Result[]): { mean: number; spread: number; stated: number }[] =>
    results[0].contributions!.rows.map((_, row) => {
      const estimates = results.map(({ contributions }) => contributions!.rows[row].var);
      const values = estimates.map(({ value }) => value);
      return {
        mean: mean(values),
        spread: deviation(values),
        stated: rootMeanSquare(estimates.map(({ se }) => se)),
      };
    });
  const widthOf = ({ window }: Contributions): number => window.high - window.low;
  const reference = runs.has("conditional") ? rowsOf(runs.get("conditional")!) : [];
  return [...runs].map(([allocation, results]) => {
    const rows = rowsOf(results);
    const sized = rows.filter((row) => row.mean !== 0);
    const valueAtRisk = Math.abs(mean(results.map(({ levels }) => levels[0].var.value))) || 1;
    return {
      allocation,
      meanCoefficientOfVariation: mean(sized.map((row) => row.spread / Math.abs(row.mean))) || 0,
      meanStatedError: mean(sized.map((row) => row.stated / Math.abs(row.mean))) || 0,
      windowWidth: mean(results.map(({ contributions }) => widthOf(contributions!))) / valueAtRisk,
      distance: sum(rows.map((row, at) => Math.abs(row.mean - reference[at].mean))) / valueAtRisk,
      seconds: mean(results.map(secondsOf)),
    };
  });
}

/**
 * Runs methods, or allocations, over repeated seeds, and sets their observed spread beside their stated
 * errors. Methods are measured against `crude`, and allocations against `conditional`.
 */
export async function compare(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  options: CompareOptions = {},
): Promise<Comparison> {
  const input = await portfolio;
  const { runs, methods, allocations, ...shared } = parseCompareSettings(options);
  if (shared.precision !== undefined)
    throw new InputError(
      "A comparison needs the same number of scenarios in every run. Give --scenarios (scenarios) in place of a precision.",
    );
  const settings = { ...shared, scenarios: shared.scenarios ?? DEFAULT_SCENARIOS };
  const subject = await prepareSubject(input, options, settings);
  const named = methods ?? (allocations ? [] : options.method ? [settings.method] : METHODS);
  const methodNames = named.length > 0 ? [...new Set<MethodName>(["crude", ...named])] : [];
  const allocationNames = allocations ? [...new Set<AllocationName>(["conditional", ...allocations])] : [];
  const skipped: Comparison["skipped"] = [];
  const warnings = new Set(subject.book.warnings);
  const total = (methodNames.length + allocationNames.length) * runs * settings.scenarios;
  let done = 0;

  async function repeat<Name extends string>(
    names: Name[],
    vary: (name: Name) => Partial<Settings>,
  ): Promise<Map<Name, Result[]>> {
    const results = new Map<Name, Result[]>();
    for (const name of names) {
      try {
        const repeats: Result[] = [];
        for (let run = 1; run <= runs; run++) {
          repeats.push(
            await measure(subject, {
              ...settings,
              ...vary(name),
              by: [],
              seed: `${settings.seed}:${run}`,
              onProgress: undefined,
            }),
          );
          settings.onProgress?.({ stage: "simulate", done: (done += settings.scenarios), total });
        }
        results.set(name, repeats);
        const warned = repeats
          .map((result) => result.warnings.filter((warning) => !warnings.has(warning)))
          .filter((own) => own.length > 0);
        if (warned.length > 0)
          warnings.add(`${name} warned in ${warned.length} of ${runs} runs. The first: ${warned[0][0]}`);
      } catch (error) {
        if (!(error instanceof InputError) || name === names[0]) throw error;
        skipped.push({ name, reason: error.message });
      }
    }
    return results;
  }

  const byMethod = await repeat(methodNames, (method) => ({ method, contributions: false }));
  const byAllocation = await repeat(allocationNames, (allocation) => ({ allocation, contributions: true }));
  const figures =
    byMethod.size === 0
      ? []
      : [
          ...settings.levels.flatMap((level, at) =>
            (["var", "es"] as const).map((figure) =>
              compareFigure(figure, level, byMethod, ({ levels }) => levels[at][figure]),
            ),
          ),
          ...settings.thresholds.map((loss, at) =>
            compareFigure("probability", loss, byMethod, ({ thresholds }) => thresholds[at].probability),
          ),
        ];
  const { kernel, input: source } = [...byMethod.values(), ...byAllocation.values()][0][0].run;
  return {
    runs,
    scenarios: settings.scenarios,
    figures,
    allocations: compareAllocations(byAllocation),
    skipped,
    run: {
      version: VERSION,
      kernel,
      seed: settings.seed,
      options: recordOptions(subject.options, settings),
      ...(source && { input: source }),
    },
    assumptions: subject.assumptions,
    warnings: [...warnings],
  };
}
