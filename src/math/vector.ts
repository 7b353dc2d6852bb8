export type Vector = ArrayLike<number>;

export function sum(values: Vector): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Vector): number {
  return sum(values) / values.length;
}

/** The sample standard deviation. */
export function deviation(values: Vector): number {
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return Math.sqrt(squares / (values.length - 1));
}

/** Over the length of `a`. */
export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function norm(vector: Vector): number {
  return Math.sqrt(dot(vector, vector));
}

export function scaled(vector: Vector, factor: number): number[] {
  return Array.from(vector, (value) => value * factor);
}

export function filled(length: number, value: number): number[] {
  return new Array<number>(length).fill(value);
}

export function unitVector(length: number, axis: number): number[] {
  return Array.from({ length }, (_, index) => (index === axis ? 1 : 0));
}

/** The vector at length 1; the first axis where it has no length. */
export function direction(vector: Vector): number[] {
  const length = norm(vector);
  return length > 1e-12 ? scaled(vector, 1 / length) : unitVector(vector.length, 0);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** How many entries of a rising list lie below `value`. */
export function countBelow(rising: Vector, value: number): number {
  let low = 0;
  let high = rising.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
