import type { Zones, ZoneSums } from "../kernel/kernel.js";
import { keyOf, Stream } from "../math/random.js";

import { binFinder } from "./bins.js";
import type { Block, Sampler } from "./sampler.js";

/** What the second pass needs to know from the first. */
export interface Charging {
  zones: Zones;
  edges: Float64Array;
  /**
   * Charging every obligor for every outcome would cost too much. An outcome is taken with chance
   * weight × interest of its bin, at most 1, and its weight is raised to make up.
   */
  interest: Float64Array;
}

/** Sums over one block's replayed scenarios. The masses are the weights of the outcomes taken. */
export interface Charges extends ZoneSums {
  windowMass: number;
  tailMass: number;
  /** Of the gap to the centre and of its square, within the lever's reach. */
  leverMass: number;
  leverSquares: number;
}

/** Takes the kernel's sums, by the model's positions, and clears them. */
function collect(sums: Float64Array, source: Int32Array | undefined, positions: number): Float64Array {
  const collected = source ? new Float64Array(positions) : sums.slice();
  source?.forEach((position, at) => (collected[position] += sums[at]));
  sums.fill(0);
  return collected;
}

export function chargeBlock(
  sampler: Sampler,
  { zones, edges, interest }: Charging,
  block: Block,
  positions: number,
): Charges {
  const { kernel, source } = sampler;
  const masses = { windowMass: 0, tailMass: 0, leverMass: 0, leverSquares: 0 };
  const stream = new Stream(keyOf(`${block.name}/charges`));
  const bins = binFinder(edges);
  const theta = sampler.twists.thetaNearest(zones.centre);
  // A plain scenario costs far less to run than to replay, so it is replayed only if it is charged.
  const onDemand = sampler.isPlain;
  kernel.setZones(zones);
  sampler.run(
    block,
    ({ row, weight, first, end, losses, shares }) => {
      // Systematic sampling: an outcome is taken each time the chances add up past a whole number.
      let credit = stream.uniform();

      for (let at = first; at < end; at++) {
        const loss = losses[at];

        const chance = Math.min(1, weight * shares[at] * interest[bins.binOf(loss)]);
        if ((credit += chance) < 1) continue;
        credit -= 1;
        const raised = (weight * shares[at]) / chance;
        if (onDemand) kernel.replay(row);
        kernel.allocate(row, at - first, loss, raised, theta());
        const gap = loss - zones.centre;
        if (Math.abs(gap) <= zones.windowReach) masses.windowMass += raised;
        if (loss > zones.tailStart) masses.tailMass += raised;
        if (Math.abs(gap) > zones.leverReach) continue;
        masses.leverMass += raised * gap;
        masses.leverSquares += raised * gap * gap;
      }
    },
    !onDemand,
  );
  const [window, tail, lever] = [kernel.sums.window, kernel.sums.tail, kernel.sums.lever].map((sums) =>
    collect(sums, source, positions),
  );
  return { window, tail, lever, ...masses };
}

/** Adds `part` to `total`, and returns that. */
export function addCharges(total: Charges, part: Charges): Charges {
  for (const name of ["window", "tail", "lever"] as const)
    part[name].forEach((value, at) => (total[name][at] += value));
  for (const name of ["windowMass", "tailMass", "leverMass", "leverSquares"] as const)
    total[name] += part[name];
  return total;
}
