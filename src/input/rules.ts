// What the options' schemas are made of. Each rule's error is the X of "expected X, got Y".

import * as z from "zod/mini";
import { shiftDecimal } from "./decimal.js";
import { grouped, listOf } from "./wording.js";

const NUMERAL = /^\s*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i;

/** Flags and form fields arrive as text. */
export function fromNumeral(value: unknown): unknown {
  const match = typeof value === "string" && NUMERAL.exec(value);
  return match ? shiftDecimal(Number(match[1]), match[2] ? 2 : 0) : value;
}

export function fromLevel(value: unknown): unknown {
  const level = fromNumeral(value);
  const isBarePercent = typeof level === "number" && level > 1 && !String(value).includes("%");
  return isBarePercent ? shiftDecimal(level, 2) : level;
}

export const isNumber = (value: unknown): value is number => Number.isFinite(value);
export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
export const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
export const isWithin = (value: unknown, low: number, high: number): boolean =>
  isNumber(value) && value >= low && value <= high;

export const rule = (
  error: string,
  holds: (value: unknown) => boolean,
  convert = (value: unknown) => value,
): z.ZodMiniType => z.pipe(z.transform(convert), z.custom(holds, { error }));
export const number = (error: string, holds: (value: number) => boolean = () => true): z.ZodMiniType =>
  rule(error, (value) => isNumber(value) && holds(value), fromNumeral);
export const whole = (low: number, high: number): z.ZodMiniType =>
  number(
    `a whole number from ${low} to ${grouped(high)}`,
    (value) => value % 1 === 0 && isWithin(value, low, high),
  );
export const oneOf = (names: readonly string[]): z.ZodMiniType =>
  rule(`one of ${listOf(names)}`, (value) => names.includes(value as string));
export const list = (item: z.ZodMiniType): z.ZodMiniType =>
  z.pipe(
    z.transform((value) => (Array.isArray(value) ? value : [value])),
    z.array(item),
  );
