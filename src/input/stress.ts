// The stress option: { Energy: -2.33, Retail: { worst: 0.01 } }, or the flag's "Energy=-2.33".

import * as z from "zod/mini";
import { fromNumeral, isNumber, isObject, isText, isWithin } from "./rules.js";
import type { Stress } from "./settings.js";
import { quote } from "./wording.js";

/** In standard deviations. A year beyond it has a probability below 1e-23. */
const FARTHEST = 10;
const FORMS = `a number of standard deviations from -${FARTHEST} to ${FARTHEST}, such as Energy=-2.33, or a share of years below 100%, such as "Retail=worst 1%"`;

function conditionOf(given: unknown): Stress[string] | undefined {
  const value = isText(given) ? given.replace("−", "-") : given;
  const isWorst = isObject(value) && Object.keys(value).join() === "worst";
  const share = isWorst ? Object.values(value)[0] : isText(value) && /^\s*worst[\s:]*(.+)$/i.exec(value)?.[1];
  if (share) {
    const worst = fromNumeral(share);
    return isNumber(worst) && worst > 0 && worst < 1 ? { worst } : undefined;
  }
  const fixed = isText(value) && value.includes("%") ? undefined : fromNumeral(value);
  return isWithin(fixed, -FARTHEST, FARTHEST) ? (fixed as number) : undefined;
}

interface Entry {
  factor: string;
  condition: Stress[string] | undefined;
  /** Where it stands in what was given. */
  path: (string | number)[];
}

function entriesOf(given: unknown): Entry[] {
  if (isObject(given) && !Array.isArray(given)) {
    return Object.entries(given).map(([factor, value]) => ({
      factor: factor.trim(),
      condition: conditionOf(value),
      path: [factor],
    }));
  }
  return [given].flat().map((text, at) => {
    const [, factor = "", value] = (isText(text) && /^(.*)=(.*)$/s.exec(text)) || [];
    return { factor: factor.trim(), condition: conditionOf(value), path: Array.isArray(given) ? [at] : [] };
  });
}

export const STRESS = z.transform((given: unknown, { issues }) => {
  const entries = entriesOf(given);
  const seen = new Set<string>();
  let confined: string | undefined;
  for (const { factor, condition, path } of entries) {
    const expect = (message: string): number => issues.push({ code: "custom", message, path, input: given });
    const key = factor.toLowerCase().replace(/[\s_]/g, "");
    if (!factor || condition === undefined) expect(`a factor's name with ${FORMS}`);
    else if (seen.has(key)) expect(`each factor once, and ${quote(factor)} is named twice`);
    else if (isObject(condition) && confined)
      expect(`a fixed value, since only one factor can be in its worst years and ${quote(confined)} is`);
    else if (isObject(condition)) confined = factor;
    seen.add(key);
  }
  if (entries.length === 0) return undefined;
  return Object.fromEntries(entries.map(({ factor, condition }) => [factor, condition]));
});
