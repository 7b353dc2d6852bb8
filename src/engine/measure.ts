import type { Settings } from "../input/settings.js";
import type { Result } from "../result.js";
import { wishesOf } from "./planning.js";
import { runRounds, withExecutor } from "./rounds.js";
import { Run } from "./run.js";
import type { Subject } from "./subject.js";

/** One run: plan, simulate, estimate and allocate. */
export async function measure(subject: Subject, settings: Settings): Promise<Result> {
  const wishes = wishesOf(subject, settings);
  const [run, notices] = await withExecutor([subject.model], settings, async (executor, kernel) => {
    const run = new Run(subject, 0, { ...settings, kernel }, wishes, executor);
    await run.start();
    await runRounds([run], settings, wishes);
    return run;
  });
  return run.result(notices);
}
