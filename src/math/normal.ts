import erfc from "@stdlib/math-base-special-erfc";

export function normalPdf(x: number): number {
  return Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

/** Φ to about 1e-7 of the smaller tail, for loops. The fit is the one in assembly/math.ts. */
export function quickNormalCdf(x: number): number {
  const size = Math.abs(x);
  if (size >= 13) return x < 0 ? 0 : 1;
  const t = 1 / (1 + 0.3 * size);
  const upper = -0.0564512217 + t * (0.209347718 + t * (-0.158934564 + t * 0.0360890547));
  const fit = 0.11962454 + t * (0.120826337 + t * (0.0994649117 + t * (0.130033165 + t * upper)));
  const tail = Math.exp(-0.5 * size * size) * t * fit;
  return x < 0 ? tail : 1 - tail;
}

/** Φ⁻¹ to 6e-7, for loops; p is strictly between 0 and 1. The fit is the one in assembly/math.ts. */
export function quickNormalQuantile(p: number): number {
  const w = -Math.LOG2E * Math.log(4 * p * (1 - p));
  if (w > 10) {
    const r = 1 / Math.sqrt(w);
    const far = 1.36998273 + r * (10.7602678 + r * (-41.299803 + r * 48.3155605));
    return ((2 * p - 1) * (1.17903947 + r * (-0.0921747757 + r * (-1.15292896 + r * far)))) / r;
  }
  const upper =
    -7.81436342e-5 + w * (2.24156259e-5 + w * (-1.81406529e-6 + w * (6.64277795e-8 - w * 9.01236826e-10)));
  return (
    (2 * p - 1) * (1.25331338 + w * (0.227448654 + w * (0.0077975539 + w * (-0.00103902559 + w * upper))))
  );
}

/** Φ⁻¹ to full precision, also far in the lower tail, where the usual library routine gives up. */
export function normalQuantile(p: number): number {
  if (p <= 0) return -Infinity;
  if (p >= 1) return Infinity;
  if (p > 0.5) return -normalQuantile(1 - p);
  let x = quickNormalQuantile(p);
  for (let step = p < 1e-30 ? 4 : 1; step > 0; step--) {
    const newton = (normalCdf(x) - p) / normalPdf(x);
    if (Number.isFinite(newton)) x -= newton / (1 + (x * newton) / 2);
  }
  return x;
}
