import type { Allocation, Context } from "./allocation.js";
import { Conditional } from "./conditional.js";

/** The published allocations load on demand, so that a default run does not pay for them. */
export async function openAllocation(context: Context): Promise<Allocation> {
  const name = context.settings.allocation;
  return name === "conditional"
    ? new Conditional(context)
    : (await import("./published/index.js")).published(name, context);
}
