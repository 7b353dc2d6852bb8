const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const SECONDS_TO_CLEAN_UP = 3;

/**
 * Lets `work` clean up after Ctrl-C, then ends the process by that signal, as a shell expects. Only work
 * that leaves something behind needs this. Elsewhere the default action is better: it ends even a busy thread.
 */
export async function interruptible<Value>(work: (signal: AbortSignal) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  let received: NodeJS.Signals | undefined;
  const release = () => SIGNALS.forEach((name) => process.off(name, interrupt));
  const end = () => received && process.kill(process.pid, received);
  function interrupt(name: NodeJS.Signals): void {
    received = name;
    release();
    controller.abort();
    setTimeout(end, 1000 * SECONDS_TO_CLEAN_UP);
  }
  SIGNALS.forEach((name) => process.on(name, interrupt));
  try {
    return await work(controller.signal);
  } finally {
    release();
    end();
  }
}
