import type { AllocationName } from "../input/settings.js";
import type { Allocation } from "./allocation.js";
import { conditional } from "./conditional.js";

/** The published allocations load on demand, so that a default run does not pay for them. */
export async function loadAllocation(name: AllocationName): Promise<Allocation> {
  return name === "conditional" ? conditional : (await import("./published/index.js")).PUBLISHED[name];
}
