import { BlockRunner, passOf } from "../../src/block/runner.js";
import { planRun, wishesOf } from "../../src/engine/planning.js";
import { prepareSubject } from "../../src/engine/subject.js";
import { parseSettings } from "../../src/input/options.js";
import { inlineExecutor } from "../../src/run/inline.js";

/** A book with the plan that a run would follow, and a pass that counts its losses. */
export async function planned(rows, options = {}) {
  const settings = parseSettings(options);
  const subject = await prepareSubject(rows, options, settings);
  const job = { models: [subject.model], kernel: settings.kernel };
  const { setup } = await planRun(subject, 0, settings, wishesOf(subject, settings), inlineExecutor(job));
  return { subject, job, setup, pass: passOf(0, setup.plan, { tally: setup.grid }) };
}

/** The tallies of some blocks. Every outcome lies beyond the one watched loss. */
export function talliesOf({ job, setup }, blocks: number, size: number) {
  const runner = new BlockRunner(job);
  const pass = passOf(0, setup.plan, { tally: { ...setup.grid, watched: [-1e300] } });
  return Array.from({ length: blocks }, (_, at) => runner.run(pass, { name: `weights/${at}`, size }).tally);
}
