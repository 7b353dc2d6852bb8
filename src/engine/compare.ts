import type { PortfolioInput } from "../book/index.js";
import { InputError } from "../input/error.js";
import { type Notice, warning } from "../input/notice.js";
import { type CompareOptions, parseCompareSettings } from "../input/options.js";
import { type AllocationName, type MethodName, METHODS, type Settings } from "../input/settings.js";
import { theOption } from "../input/wording.js";
import type { Comparison, Result } from "../result.js";
import { VERSION } from "../version.js";
import { compareAllocations, compareFigure } from "./comparison.js";
import { measure } from "./measure.js";
import { noticeFields, recordOptions } from "./record.js";
import { prepareSubject } from "./subject.js";
import { unusedOptions } from "./unused.js";

const DEFAULT_SCENARIOS = 10_000;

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
      `A comparison needs the same number of scenarios in every run. Give ${theOption("scenarios")} in place of a precision.`,
    );
  const settings = { ...shared, scenarios: shared.scenarios ?? DEFAULT_SCENARIOS };
  const subject = await prepareSubject(input, options, settings);
  const named = methods ?? (allocations ? [] : options.method ? [settings.method] : METHODS);
  const methodNames = named.length > 0 ? [...new Set<MethodName>(["crude", ...named])] : [];
  const allocationNames = allocations ? [...new Set<AllocationName>(["conditional", ...allocations])] : [];
  const skipped: Comparison["skipped"] = [];
  const notices: Notice[] = [
    ...subject.notices,
    ...unusedOptions(settings, methodNames.length > 0 ? methodNames : [settings.method], allocationNames),
  ];
  const said = new Set(notices.map(({ message }) => message));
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
          .map((result) => result.warnings.filter((message) => !said.has(message)))
          .filter((own) => own.length > 0);
        if (warned.length > 0)
          notices.push(
            warning(
              "method-warned",
              `${name} warned in ${warned.length} of ${runs} runs. The first: ${warned[0][0]}`,
            ),
          );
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
      options: recordOptions({ ...subject.options, runs, methods, allocations }, settings),
      ...(source && { input: source }),
    },
    ...noticeFields(notices),
  };
}
