const DIVISORS = [1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

/** Divides by a power of ten on the digits, so that 99.9% is the same double as 0.999. */
export function shiftDecimal(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value;
  if (places > 0 && places < 9 && Math.abs(value) < 1e6) {
    // Most numbers have few digits, and one exact division then spares the strings.
    const millionths = Math.round(value * 1e6);
    if (millionths / 1e6 === value) return millionths / DIVISORS[places];
  }
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) - places}`);
}

/** The most that any of the fractions can have lost by being printed to the decimals that they show. */
export function roundingError(fractions: number[]): number {
  let scale = 100;
  const isWhole = (fraction: number): boolean =>
    Math.abs(fraction * scale - Math.round(fraction * scale)) < 1e-6;
  while (scale < 1e8 && !fractions.every(isWhole)) scale *= 10;
  return 0.5 / scale;
}
