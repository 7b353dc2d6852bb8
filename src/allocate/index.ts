import type { AllocationName } from "../input/settings.js";
import type { Allocation } from "./allocation.js";
import { conditional } from "./conditional.js";

const ALLOCATIONS: Partial<Record<AllocationName, () => Promise<Allocation>>> = {
  conditional: async () => conditional,
};

export function loadAllocation(name: AllocationName): Promise<Allocation> {
  return ALLOCATIONS[name]!();
}
