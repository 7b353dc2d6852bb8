/** Finds equal items by their 32-bit hashes, in a typed array. A Map is several times slower at a million. */
export class HashIndex {
  /** A hash, and its item plus 1, side by side. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(most: number) {
    const bits = Math.max(2, Math.ceil(Math.log2(1.5 * most + 1)));
    this.slots = new Int32Array(2 << bits);
    this.shift = 32 - bits;
  }

  /** The first item that was given with this hash and passes the test. If there is none, it is this one. */
  firstWith(hash: number, item: number, isEqual?: (earlier: number, item: number) => boolean): number {
    const { slots } = this;
    for (let at = (Math.imul(hash, 0x9e3779b1) >>> this.shift) << 1; ; at = (at + 2) & (slots.length - 1)) {
      const earlier = slots[at + 1] - 1;
      if (earlier < 0) {
        slots[at] = hash;
        slots[at + 1] = item + 1;
        return item;
      }
      if (slots[at] === hash && (!isEqual || isEqual(earlier, item))) return earlier;
    }
  }
}
