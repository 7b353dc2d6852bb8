// `npm run bench` runs the speed benchmarks, and `npm run bench -- NAME…` the named ones. Run them on an idle machine.

import { availableParallelism, cpus } from "node:os";
import { benchAllocations } from "./allocations.js";
import { benchCoverage } from "./coverage.js";
import { benchExact } from "./exact.js";
import { benchLoops } from "./loops.js";
import { benchPapers } from "./papers.js";
import { benchAccuracy, benchScale, benchStartUp } from "./process.js";
import { benchScaling } from "./scaling.js";
import { benchThreads } from "./threads.js";

const SPEED = {
  loops: benchLoops,
  accuracy: benchAccuracy,
  "start-up": benchStartUp,
  threads: benchThreads,
  scaling: benchScaling,
  scale: benchScale,
};
const ALL: Record<string, () => Promise<void>> = {
  ...SPEED,
  exact: benchExact,
  papers: benchPapers,
  allocations: benchAllocations,
  coverage: benchCoverage,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SPEED);
const unknown = names.find((name) => !(name in ALL));
if (unknown) throw new Error(`Expected one of ${Object.keys(ALL).join(", ")}, got "${unknown}".`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of names) await ALL[name]();
