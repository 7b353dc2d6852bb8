/** A smooth function, tabulated at even steps, as plain data that can travel to a worker. */
export interface Curve {
  start: number;
  step: number;
  values: Float64Array;
}

export function tabulate(f: (x: number) => number, start: number, end: number, step: number): Curve {
  const length = Math.ceil((end - start) / step) + 1;
  return { start, step, values: Float64Array.from({ length }, (_, index) => f(start + index * step)) };
}

/** The cubic through the four nearest entries; level beyond the table's ends. */
export function curveAt({ start, step, values }: Curve, x: number): number {
  const place = Math.min(Math.max((x - start) / step, 0), values.length - 1);
  const first = Math.min(Math.max(Math.floor(place) - 1, 0), values.length - 4);
  const t = place - first;
  const outer = (t - 1) * (t - 2) * (t * values[first + 3] - (t - 3) * values[first]);
  const inner = t * (t - 3) * ((t - 2) * values[first + 1] - (t - 1) * values[first + 2]);
  return outer / 6 + inner / 2;
}
