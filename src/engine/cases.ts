// Measures a base and its cases, each in a run of its own.

import type { Settings } from "../input/settings.js";
import type { Estimate, WhatIfResult } from "../result.js";
import { measure } from "./measure.js";
import type { Subject } from "./subject.js";

export interface Case {
  name: string;
  subject: Subject;
  settings: Settings;
}

function difference(after: Estimate, before: Estimate): Estimate {
  const [value, se] = [after.value - before.value, Math.hypot(after.se, before.se)];
  return { value, se, low: value - 1.96 * se, high: value + 1.96 * se };
}

export async function measureCases(
  subject: Subject,
  cases: Case[],
  settings: Settings,
): Promise<WhatIfResult> {
  const base = await measure(subject, settings);
  const measured: WhatIfResult["cases"] = [];
  for (const { name, ...own } of cases) {
    const result = await measure(own.subject, own.settings);
    const levels = result.levels.map((after, at) => ({
      level: after.level,
      var: difference(after.var, base.levels[at].var),
      es: difference(after.es, base.levels[at].es),
      economicCapital: difference(after.economicCapital, base.levels[at].economicCapital),
    }));
    const expectedLoss = result.expectedLoss - base.expectedLoss;
    measured.push({
      name,
      result,
      change: { expectedLoss, exposure: result.exposure - base.exposure, levels },
    });
  }
  return { base, cases: measured };
}
