// Published values that both the oracle and the product must give.

const UNIT = { ead: 1, pd: 0.01, lgd: 1, loading: Math.sqrt(0.2) };

/** Vasicek's conditional PD, and its means over the worst years. Each value is rounded to `digit`. */
export const STRESSED = {
  row: UNIT,
  digit: 1e-7,
  cases: [
    [-2.326348, 0.0752508],
    [{ worst: 0.01 }, 0.1051294],
    [{ worst: 0.001 }, 0.1814355],
  ],
};

/** A large portfolio's 99.9% loss, without and with the LGD of Frye and Jacobs (2012). */
export const FRYE_JACOBS = {
  row: { ...UNIT, lgd: 0.45 },
  digit: 1e-5,
  cases: [
    ["independent", 0.06549],
    ["frye-jacobs", 0.08453],
  ],
};

/** The pool of Hull and White (2004): a hazard of 1% over five years. Its exposure is 100, so amounts are percent. */
export const HULL_WHITE = {
  rows: [{ ead: 1, count: 100, pd: 1 - Math.exp(-0.01), lgd: 0.6, loading: Math.sqrt(0.3) }],
  options: { horizon: 5 },
  tranches: [
    { from: 0, to: 3, loss: 0.51003, digit: 1e-5 },
    { from: 3, to: 6, loss: 0.21658, digit: 1e-5 },
    { from: 6, to: 10, loss: 0.10045, digit: 1e-5 },
    { from: 10, to: 100, loss: 0.003829, digit: 1e-6 },
  ],
};
