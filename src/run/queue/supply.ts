import { createHash } from "node:crypto";
import { encode } from "./protocol.js";
import type { RunStore } from "./store.js";

/** Keeps a run's job and its present pass in Redis, which may evict them, restart or go back to a snapshot. */
export class Supply {
  /** The name of the present pass. It follows from the content, so one that serves several rounds travels once. */
  passName = "";
  private readonly inputs = new Map<string, unknown>();
  private sending?: Promise<void>;

  constructor(
    private readonly store: RunStore,
    job: unknown,
  ) {
    this.inputs.set("job", job);
  }

  get isSending(): boolean {
    return this.sending !== undefined;
  }

  async setPass(pass: unknown): Promise<void> {
    const former = this.passName;
    this.passName = `pass-${createHash("sha256").update(encode(pass)).digest("hex").slice(0, 24)}`;
    this.inputs.delete(former);
    this.inputs.set(this.passName, pass);
    if (former === this.passName) return;
    await this.restore();
    await this.store.drop(former);
  }

  async isWhole(): Promise<boolean> {
    return (await Promise.all([...this.inputs.keys()].map((name) => this.store.has(name)))).every(Boolean);
  }

  /** Sends whatever Redis lacks. */
  restore(): Promise<void> {
    return (this.sending ??= this.send());
  }

  private async send(): Promise<void> {
    try {
      // A map's iterator also meets a pass that is set on the way.
      for (const [name, value] of this.inputs)
        if (!(await this.store.has(name))) await this.store.put(name, value);
    } finally {
      this.sending = undefined;
    }
  }
}
