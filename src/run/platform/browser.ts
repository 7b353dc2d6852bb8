import { InputError } from "../../input/error.js";
import type { Platform } from "./platform.js";

/** Only Chromium tells how much memory there is. */
const USUAL_GIB = 8;

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency || 1,
  memory: () => ((globalThis.navigator as { deviceMemory?: number })?.deviceMemory ?? USUAL_GIB) * 2 ** 30,
  drawsPage: typeof document !== "undefined",
  // A timer would take 4 ms, and a whole second in a hidden tab.
  turn: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),
  launch(source) {
    const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    return { script, options: { workerType: "web" }, release: () => URL.revokeObjectURL(script) };
  },
  workerAdvice: "If the page has a Content Security Policy, it needs `worker-src blob:`.",
  async openQueue() {
    throw new InputError("A browser cannot reach a Redis queue. Leave out `queue`, or run this in Node.");
  },
};
