/** Calls `visit` for each of an item's non-zero features. */
type Features = (item: number, visit: (feature: number, value: number) => void) => void;

interface Cluster {
  items: Int32Array;
  /** The feature that varies most, its mean, and its weighted sum of squares about that. */
  feature: number;
  mean: number;
  scatter: number;
}

/**
 * Groups items by splitting, again and again, the group and feature with the most weighted scatter.
 * It stops at `most` groups, or when every group's items are alike.
 */
export function cluster(
  weights: Float64Array,
  featureCount: number,
  features: Features,
  most: number,
): Int32Array[] {
  const sums = new Float64Array(featureCount);
  const squares = new Float64Array(featureCount);
  let weight = 0;
  const add = (feature: number, value: number): void => {
    sums[feature] += weight * value;
    squares[feature] += weight * value * value;
  };

  function describe(items: Int32Array): Cluster {
    let total = 0;
    sums.fill(0);
    squares.fill(0);
    for (const item of items) {
      total += weight = weights[item];
      features(item, add);
    }
    const found = { items, feature: 0, mean: 0, scatter: 0 };
    sums.forEach((sum, feature) => {
      const scatter = squares[feature] - (sum * sum) / total;
      if (scatter > found.scatter && scatter > 1e-10 * squares[feature])
        Object.assign(found, { feature, mean: sum / total, scatter });
    });
    return found;
  }

  function valueOf(item: number, feature: number): number {
    let value = 0;
    features(item, (which, given) => which === feature && (value = given));
    return value;
  }

  function split({ items, feature, mean }: Cluster): Int32Array[] {
    let low = 0;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (valueOf(item, feature) > mean) continue;
      items[at] = items[low];
      items[low++] = item;
    }
    return [items.subarray(0, low), items.subarray(low)];
  }

  const clusters = [describe(new Int32Array(weights.length).map((_, item) => item))];
  while (clusters.length < most) {
    const widest = clusters.reduce((a, b) => (b.scatter > a.scatter ? b : a));
    if (widest.scatter === 0) break;
    const halves = split(widest);
    if (halves.some((half) => half.length === 0)) widest.scatter = 0;
    else clusters.splice(clusters.indexOf(widest), 1, ...halves.map(describe));
  }
  return clusters.map(({ items }) => items);
}
