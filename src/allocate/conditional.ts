import { addCharges, type Charges } from "../block/charges.js";
import type { Model } from "../model/model.js";
import type { Allocation } from "./allocation.js";
import { doubtsAbout } from "./doubts.js";
import { Ledger } from "./ledger.js";
import { chooseCharging, chooseZones } from "./window.js";

/** Of loans that are already in default and have a fixed LGD, by position. */
function certainLosses({ pd, count, positions, pricing }: Model): Map<number, number> {
  const losses = new Map<number, number>();
  for (let cohort = 0; !pricing && cohort < pd.length; cohort++) {
    for (let at = positions.start[cohort]; pd[cohort] === 1 && at < positions.start[cohort + 1]; at++)
      if (positions.alpha[at] === 0) losses.set(at, count[cohort] * positions.size[at] * positions.lgd[at]);
  }
  return losses;
}

/** Replays the run's scenarios, and has the kernel charge each obligor its conditional expected loss. */
export const conditional: Allocation = async ({
  job,
  executor,
  distribution,
  blocks,
  range,
  settings,
  figures,
  segmentations,
}) => {
  const zones = chooseZones(distribution, range, figures);
  const charging = chooseCharging(distribution, job, range, zones, figures.level);
  const ledger = new Ledger(
    distribution,
    figures,
    zones.tailStart,
    job.model.positions.size.length,
    segmentations,
    certainLosses(job.model),
  );
  const byBatch = [...blocks].sort((a, b) => a.batch - b.batch);
  let open: Charges | undefined;
  let done = 0;
  await executor.run({ kind: "charge", charging }, byBatch, (charges, index) => {
    const { batch, size } = byBatch[index];
    open = open ? addCharges(open, charges) : charges;
    if (byBatch[index + 1]?.batch !== batch) {
      ledger.add(batch, open);
      open = undefined;
    }
    settings.onProgress?.({
      stage: "contributions",
      done: (done += size),
      total: distribution.total.scenarios,
    });
  });
  const reach =
    zones.windowReach > 2 * range.tolerance(zones.centre) + Number.MIN_VALUE ? zones.windowReach : 0;
  const shares = ledger.close();
  return {
    window: { low: zones.centre - reach, high: zones.centre + reach },
    shares,
    warnings: doubtsAbout(shares[0], ledger.tailCharged()),
  };
};
