import { assumption, type Notice } from "../input/notice.js";
import type { AllocationName, MethodName, Settings } from "../input/settings.js";
import { TheOption } from "../input/wording.js";

/** A notice for each option that none of the methods and allocations in use takes. */
export function unusedOptions(
  settings: Settings,
  methods: MethodName[],
  allocations: AllocationName[],
): Notice[] {
  const uses: [option: keyof Settings, isUsed: boolean, where: string][] = [
    ["shift", methods.includes("shift"), "the method shift"],
    ["theta", methods.includes("two-step"), "the method two-step"],
    ["parameterisation", methods.includes("mixture"), "the method mixture"],
    ["residualDf", allocations.includes("regression"), "contributions by the allocation regression"],
    ["allocation", allocations.length > 0 || settings.allocation === "conditional", "contributions"],
    ["maxScenarios", settings.scenarios === undefined, "a run without a fixed number of scenarios"],
  ];
  return uses
    .filter(([option, isUsed]) => settings[option] !== undefined && !isUsed)
    .map(([option, , where]) =>
      assumption("unused-option", `${TheOption(option)} was not used: it applies only to ${where}.`, option),
    );
}
