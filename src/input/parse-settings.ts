import { checkOptions } from "./check-options.js";
import { InputError } from "./error.js";
import { Findings } from "./findings.js";
import type { CompareOptions, RiskOptions } from "./options.js";
import { BOOK_SHAPE, COMPARE_SHAPE, RISK_SHAPE, type Shape } from "./schema.js";
import type { AllocationName, MethodName, Settings, Tranche } from "./settings.js";
import { theOption } from "./wording.js";

export const DEFAULT_LEVEL = 0.999;
const DEFAULT_RUNS = 20;

export interface CompareSettings extends Settings {
  runs: number;
  methods?: MethodName[];
  allocations?: AllocationName[];
}

type Given = Partial<CompareSettings> & { tranche?: Tranche[] };

function refuseConflicts({ copula, df, scenarios, precision, tranche, tranches }: Given): void {
  const findings = new Findings();
  if (copula === "t" && df === undefined)
    findings.refuseOption(`the t copula needs its degrees of freedom. Set ${theOption("df", "5")}.`);
  if (copula !== "t" && df !== undefined) {
    findings.refuseOption(
      `${theOption("df")} applies only to the t copula. Leave it out, or set ${theOption("copula", "t")}.`,
    );
  }
  if (scenarios !== undefined && precision !== undefined) {
    findings.refuseOption(
      `${theOption("scenarios")} and ${theOption("precision")} exclude each other. Ask for a fixed count or for a precision.`,
    );
  }
  if (tranche && tranches)
    findings.refuseOption(`"tranche" and "tranches" are both ${theOption("tranches")}. Keep one.`);
  findings.stopIfRefused();
}

function settingsOf(options: unknown, shape: Shape): Settings & Partial<CompareSettings> {
  const checked = Object.entries(checkOptions<object>(options, shape));
  const ofRun: Given = Object.fromEntries(checked.filter(([name]) => !(name in BOOK_SHAPE)));
  refuseConflicts(ofRun);
  const { tranche = [], ...given } = ofRun;
  const { levels = [], thresholds = [], by = [], allocations = [] } = given;
  const contributions = given.contributions === true || by.length > 0;
  const needsLevel = thresholds.length === 0 || contributions || allocations.length > 0;
  return {
    method: "auto",
    allocation: "conditional",
    seed: 1,
    kernel: "wasm",
    copula: "gaussian",
    lgdModel: "independent",
    tranches: tranche,
    ...given,
    levels: levels.length === 0 && needsLevel ? [DEFAULT_LEVEL] : levels,
    thresholds,
    by,
    contributions,
  };
}

/** Checks every option, and returns those that steer the run with their defaults filled in. */
export function parseSettings(options: RiskOptions = {}): Settings {
  return settingsOf(options, RISK_SHAPE);
}

/** For the analyses that are made of several runs. */
export function refuseExport(options: RiskOptions): void {
  if (!options?.onScenarios) return;
  const message = "only risk exports its scenarios. Leave onScenarios out.";
  throw new InputError([{ code: "bad-option", option: "onScenarios", message }]);
}

export function parseCompareSettings(options: CompareOptions = {}): CompareSettings {
  refuseExport(options);
  return { runs: DEFAULT_RUNS, ...settingsOf(options, COMPARE_SHAPE) };
}
