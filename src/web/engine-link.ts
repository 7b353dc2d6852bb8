import { wrap, type Remote } from "comlink";
import type { Engine } from "./engine/engine.js";

/** The bundled engine/worker.ts, put in by scripts/page.js: a page on file:// can start a worker only from a blob. */
declare const ENGINE_SOURCE: string;

/** The page's end of the worker that reads and simulates. */
export class EngineLink {
  private readonly script = URL.createObjectURL(new Blob([ENGINE_SOURCE], { type: "text/javascript" }));
  private worker?: Worker;
  private remote?: Remote<Engine>;

  constructor(private readonly onCrash: (message: string) => void) {}

  get engine(): Remote<Engine> {
    if (this.remote) return this.remote;
    this.worker = new Worker(this.script);
    this.worker.addEventListener("error", ({ message }) => {
      this.stop();
      this.onCrash(`The calculation stopped: ${message ?? "this browser would not start a web worker"}.`);
    });
    return (this.remote = wrap<Engine>(this.worker));
  }

  /** Ends the worker, and the threads that it started, whatever they are doing. Calls under way never return. */
  stop(): void {
    this.worker?.terminate();
    this.worker = this.remote = undefined;
  }
}
