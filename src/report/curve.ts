// The shape of the loss's law between the points of a result's curve.
import type { Band, CurvePoint, Result } from "../result.js";

const BANDS = 40;
/** The curve gets a point about every sixtieth of its length, so a gap three times that holds no loss. */
const EMPTY_GAP = 1 / 20;

/** The step between the losses of a book of equal names, where every point lies on a whole number of them. */
function latticeOf(curve: CurvePoint[]): number {
  const gaps = curve.slice(1).map(({ loss }, at) => loss - curve[at].loss);
  const unit = Math.min(...gaps);
  return gaps.every((gap) => Math.abs(gap / unit - Math.round(gap / unit)) < 1e-6) ? unit : 0;
}

/**
 * The corners of the exceedance curve. Where it drops at a loss, that loss has two: before the drop and
 * after it. A point without an `atom` drops too if no loss can lie between it and the point before.
 */
export function curveCorners({ curve, histogram }: Pick<Result, "curve" | "histogram">): CurvePoint[] {
  if (curve.length < 2) return curve;
  const span = curve[curve.length - 1].loss - curve[0].loss;
  // A result with a histogram marks its atoms itself.
  const unit = histogram ? 0 : latticeOf(curve);
  return curve.flatMap((point, at) => {
    const { loss, probability, atom } = point;
    const previous = curve[at - 1] as CurvePoint | undefined;
    if (atom) {
      const value = Math.min(probability.value + atom, previous?.probability.value ?? 1);
      const known = previous?.probability.value ? previous.probability : probability;
      const scaled = (end: number) => (known.value > 0 ? (end * value) / known.value : value);
      const before = { value, se: scaled(known.se), low: scaled(known.low), high: scaled(known.high) };
      return [{ loss, probability: before }, point];
    }
    const gap = previous ? loss - previous.loss : 0;
    const isEmpty = previous && (gap > EMPTY_GAP * span || gap < 1.5 * unit);
    return isEmpty ? [{ loss, probability: previous.probability }, point] : [point];
  });
}

/** Of a loss above `loss`. It interpolates in logs, since a tail falls about exponentially. */
export function exceedanceAt(corners: CurvePoint[], loss: number): number {
  const next = corners.findIndex((point) => point.loss > loss);
  if (next === 0) return 1;
  if (next < 0) return corners[corners.length - 1].probability.value;
  const [from, to] = [corners[next - 1], corners[next]];
  const [high, low] = [from.probability.value, to.probability.value];
  return low > 0 ? high * (low / high) ** ((loss - from.loss) / (to.loss - from.loss)) : high;
}

/** The result's own bands, or else bands from its curve, of which the first holds every smaller loss too. */
export function lossBands(result: Pick<Result, "curve" | "histogram">): Band[] {
  if (result.histogram) return result.histogram;
  const corners = curveCorners(result);
  if (corners.length < 2) return [];
  const [first, last] = [corners[0].loss, corners[corners.length - 1].loss];
  // The curve does not say how the losses up to its first point lie, so no edge may part them.
  const usual = (last - first) / BANDS;
  const isNearZero = first >= 0 && first < 2 * usual;
  const width = isNearZero && first > usual / 2 ? first : usual;
  const start = isNearZero ? 0 : first - width;
  const edges = Array.from(
    { length: Math.ceil((last - start) / width - 1e-9) },
    (_, at) => start + width * at,
  );
  edges.push(last);
  edges[1] = Math.max(edges[1], first);
  const beyond = edges.map((edge, at) => (at === 0 ? 1 : Math.min(1, exceedanceAt(corners, edge))));
  return edges.slice(1).map((high, at) => ({
    low: edges[at],
    high,
    probability: Math.max(0, beyond[at] - beyond[at + 1]),
  }));
}
