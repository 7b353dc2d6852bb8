import type { SingleBar } from "cli-progress";
import type { Progress } from "../input/settings.js";
import { describeProgress } from "../shell/progress.js";

/** A bar that flashed up on a short run would only distract. */
const QUIET_MILLISECONDS = 700;

/** Shows a bar on standard error while `work` runs, if that is a terminal and the work takes long. */
export async function withProgress<Value>(
  work: (onProgress?: (progress: Progress) => void) => Promise<Value>,
): Promise<Value> {
  const start = Date.now();
  let loading: Promise<void> | undefined;
  let bar: SingleBar | undefined;

  async function show(progress: Progress): Promise<void> {
    const { SingleBar, Presets } = (await import("cli-progress")).default;
    // The cursor and line wrapping are left alone, so Ctrl-C has nothing to restore.
    const style = {
      format: "{bar} {text}",
      barsize: 24,
      clearOnComplete: true,
      hideCursor: false,
      linewrap: true,
    };
    bar = new SingleBar(style, Presets.shades_classic);
    bar.start(1, 0, { text: describeProgress(progress) });
  }

  try {
    return await work((progress) => {
      if (Date.now() - start < QUIET_MILLISECONDS) return;
      // Asked only now, since opening the stream shows in a short run.
      if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
      loading ??= show(progress);
      bar?.update(Math.min(progress.done / (progress.total || 1), 1), { text: describeProgress(progress) });
    });
  } finally {
    await loading;
    bar?.stop();
  }
}
