// `npm run bench` runs the main parts, and `npm run bench -- NAME…` the named ones. Run them on an idle machine.
// They measure the built package, through its command and its public API.

import { availableParallelism, cpus } from "node:os";
import { ASKED, IS_TRIAL } from "./support/arguments.js";

const MAIN = ["speed", "scale", "threads", "what-if", "trading", "accuracy", "plot"];
const OTHERS = ["loops", "start-up", "scaling", "exact", "papers", "allocations", "coverage"];

const unknown = ASKED.find((name) => ![...MAIN, ...OTHERS].includes(name));
if (unknown) {
  console.error(`Expected any of ${[...MAIN, ...OTHERS].join(", ")}, got "${unknown}".`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
if (IS_TRIAL)
  console.log("A trial at tiny sizes: it shows that the parts work, and its figures mean nothing.");
for (const name of ASKED.length > 0 ? ASKED : MAIN) {
  try {
    await (await import(`./parts/${name}.js`)).run();
  } catch (error) {
    console.error(`\nThe part "${name}" failed.`, error);
    process.exitCode = 1;
  }
}
