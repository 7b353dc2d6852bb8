// The law of a sum of obligors' losses, which are independent at each node of a quadrature.
// An obligor is { rows, count, statesAt(node) }, and a state is { chance, parts }, with a part for each of its rows.

import { sum } from "./special.js";

/** Losses that differ by rounding alone are one atom. */
const PER_UNIT = 1e9;

/**
 * For each member of each obligor: where each partial sum goes in each state. Sums that are equal at an
 * arbitrary node are equal at all of them, so this is worked out once.
 */
function stepsOf(obligors, node) {
  let sums = [0];
  return obligors.flatMap(({ count = 1, statesAt }, obligor) =>
    Array.from({ length: count }, () => {
      const places = new Map();
      const targets = statesAt(node).map(({ parts }) =>
        Int32Array.from(sums, (before) => {
          const key = Math.round((before + sum(parts)) * PER_UNIT);
          if (!places.has(key)) places.set(key, [places.size, before + sum(parts)]);
          return places.get(key)[0];
        }),
      );
      sums = [...places.values()].map(([, loss]) => loss);
      const [masses, losses, means] = [0, 1, 2].map(() => new Float64Array(sums.length));
      return { obligor, targets, masses, losses, means };
    }),
  );
}

/** Losses are rounded to 1 / `perUnit`, which keeps the list short where they move with the node. */
export function convolution(obligors, nodes, perUnit = PER_UNIT) {
  // A small shock keeps far barriers in reach: an LGD that underflowed here would merge a default with survival.
  const arbitrary = { factors: nodes[0].factors.map((_, at) => -1.2345 - at / 7), shock: 0.0123 };
  const start = { masses: Float64Array.of(1), losses: Float64Array.of(0), means: Float64Array.of(0) };
  const steps = stepsOf(obligors, arbitrary);
  const last = steps.at(-1);
  const lossAt = (at) => Math.round(last.losses[at] * perUnit) / perUnit + 0;

  function forward(node) {
    const states = obligors.map(({ statesAt }) => statesAt(node));
    steps.forEach(({ obligor, targets, masses, losses }, step) => {
      const before = steps[step - 1] ?? start;
      masses.fill(0);
      states[obligor].forEach(({ chance, parts }, state) => {
        const [to, loss] = [targets[state], sum(parts)];
        for (let at = 0; at < to.length; at++) {
          masses[to[at]] += chance * before.masses[at];
          losses[to[at]] = loss + before.losses[at];
        }
      });
    });
    return states;
  }

  /** E[g(L)] at the node that `forward` has just seen. `onPart` gets the terms of each row's E[part × g(L)]. */
  function backward(states, g, onPart) {
    for (let at = 0; at < last.means.length; at++) last.means[at] = g(lossAt(at));
    for (let step = steps.length - 1; step >= 0; step--) {
      const [{ obligor, targets, means }, before] = [steps[step], steps[step - 1] ?? start];
      before.means.fill(0);
      states[obligor].forEach(({ chance, parts }, state) => {
        const to = targets[state];
        let joint = 0;
        for (let at = 0; at < to.length; at++) {
          before.means[at] += chance * means[to[at]];
          joint += before.masses[at] * means[to[at]];
        }
        parts.forEach((part, at) => onPart(obligors[obligor].rows[at], chance * joint * part));
      });
    }
    return start.means[0];
  }

  const atoms = new Map();
  for (const node of nodes) {
    forward(node);
    last.masses.forEach((mass, at) =>
      atoms.set(lossAt(at), (atoms.get(lossAt(at)) ?? 0) + node.weight * mass),
    );
  }

  return {
    distribution: [...atoms].sort(([a], [b]) => a - b),
    /** For each weight g of the total loss: every row's E[loss × g(L)], and every node's part of E[g(L)]. */
    weighted(...weights) {
      const rowCount = sum(obligors.map(({ rows }) => rows.length));
      const found = weights.map(() => ({ byRow: new Array(rowCount).fill(0), byNode: [] }));
      for (const node of nodes) {
        const states = forward(node);
        found.forEach(({ byRow, byNode }, at) =>
          byNode.push(
            node.weight * backward(states, weights[at], (row, term) => (byRow[row] += node.weight * term)),
          ),
        );
      }
      return found;
    },
  };
}
