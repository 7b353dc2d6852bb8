// The tranches option: "3%-6%", "1e6-5e6", [1e6, 5e6] or { attachment, detachment, unit }.

import { fromNumeral, isNumber, isObject, isText, list, rule } from "./rules.js";
import type { Tranche } from "./settings.js";

const isPercent = (point: unknown): boolean => isText(point) && point.includes("%");

function partsOf(given: unknown): { attachment?: unknown; detachment?: unknown; unit?: unknown } {
  // The minus of an exponent does not separate.
  const points = isText(given) ? given.split(/(?<!e)[-–—:]|\.\.| to /i) : given;
  if (!Array.isArray(points)) return isObject(points) ? points : {};
  if (points.length !== 2) return {};
  const [attachment, detachment] = points;
  // "3-6%" has one sign for both points.
  const sharesSign = isText(given) && isPercent(detachment) && !isPercent(attachment);
  return { attachment: sharesSign ? `${attachment}%` : attachment, detachment };
}

function trancheOf(given: unknown): Tranche | undefined {
  const {
    attachment: from,
    detachment: to,
    unit = isPercent(to) ? "share" : "amount",
    ...others
  } = partsOf(given);
  const [attachment, detachment] = [fromNumeral(from), fromNumeral(to)];
  if (!isNumber(attachment) || !isNumber(detachment) || Object.keys(others).length > 0) return undefined;
  if (attachment < 0 || detachment <= attachment) return undefined;
  if (attachment > 0 && isPercent(from) !== isPercent(to)) return undefined;
  if (unit === "share") return detachment <= 1 ? { attachment, detachment, unit } : undefined;
  return unit === "amount" && !isPercent(to) ? { attachment, detachment, unit } : undefined;
}

export const TRANCHES = list(
  rule(
    "two rising points from 0 up: shares of the exposure up to 100%, such as 3%-6%, or amounts, such as 1e6-5e6",
    isObject,
    trancheOf,
  ),
);
