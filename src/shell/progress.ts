import type { Progress } from "../input/settings.js";
import { count } from "../report/format.js";

const STAGES: Record<Progress["stage"], string> = {
  plan: "Planning",
  simulate: "Simulating",
  contributions: "Contributions",
};

export function describeProgress({ stage, done, total }: Progress): string {
  return total > 0 ? `${STAGES[stage]}: ${count(done)} of ${count(total)} scenarios` : STAGES[stage];
}
