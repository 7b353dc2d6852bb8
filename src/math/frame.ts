import { dot, type Vector } from "./vector.js";

/**
 * Coordinates in which one unit vector is an axis. A reflection swaps it with the plain axis nearest to
 * it, so the others stay close to single factors, and stratifying them still means something.
 */
export class Frame {
  /** Which coordinate runs along the axis; −1 without one. */
  readonly pivot: number = -1;
  private readonly mirror: number[] = [];
  private readonly sign: number = 1;

  constructor(axis?: number[]) {
    if (!axis) return;
    this.pivot = axis.reduce((best, value, at) => (Math.abs(value) > Math.abs(axis[best]) ? at : best), 0);
    this.sign = axis[this.pivot] > 0 ? -1 : 1;
    const scale = 1 / Math.sqrt(1 + Math.abs(axis[this.pivot]));
    this.mirror = axis.map((value, at) => (at === this.pivot ? value - this.sign : value) * scale);
  }

  private reflect(vector: Float64Array): void {
    const height = dot(this.mirror, vector);
    for (let at = 0; at < this.mirror.length; at++) vector[at] -= height * this.mirror[at];
  }

  /** In place. */
  enter(point: Float64Array): Float64Array {
    this.reflect(point);
    if (this.pivot >= 0) point[this.pivot] *= this.sign;
    return point;
  }

  /** In place. */
  leave(coordinates: Float64Array): Float64Array {
    if (this.pivot >= 0) coordinates[this.pivot] *= this.sign;
    this.reflect(coordinates);
    return coordinates;
  }

  coordinatesOf(point: Vector): Float64Array {
    return this.enter(new Float64Array(point));
  }

  pointAt(coordinates: Vector): number[] {
    return Array.from(this.leave(Float64Array.from(coordinates)));
  }
}
