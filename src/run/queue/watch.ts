import type { Redis } from "ioredis";
import type { Address } from "./address.js";
import { BEAT_MS, BUILD } from "./protocol.js";
import { arithmeticHere, callRoll, type Member } from "./roster.js";

// Patience is counted in beats, not by the clock, so that this process's own busy spells do not use it up.
const BEATS_WITHOUT_WORKERS = 5;
const BEATS_WITHOUT_REDIS = 10;

/** Looks at Redis and the workers at every beat of a run, so that the run never waits in vain. */
export class Watch {
  /** Of all the workers that can serve this run. */
  threads = 0;
  private readonly notes = new Map<string, string>();
  private readonly arithmetic = arithmeticHere();
  private timer?: NodeJS.Timeout;
  private silentBeats = 0;
  private lonelyBeats = 0;
  private hadWorkers = false;

  /** `report` hears of every look, with an error if the run cannot go on. */
  constructor(
    private readonly redis: Redis,
    private readonly address: Address,
    private readonly report: (failure?: Error) => void,
  ) {}

  get warnings(): string[] {
    return [...this.notes.values()];
  }

  /** `upkeep` is the run's own business at each beat. */
  start(upkeep: () => Promise<void>): void {
    const beat = (): void => {
      if (this.silentBeats++ === 0) void this.look(upkeep);
      else if (this.silentBeats > BEATS_WITHOUT_REDIS)
        this.report(new Error(`Redis at ${this.address.shown} stopped answering in mid-run.`));
    };
    this.timer = setInterval(beat, BEAT_MS);
    beat();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private async look(upkeep: () => Promise<void>): Promise<void> {
    try {
      const [members] = await Promise.all([callRoll(this.redis), upkeep()]);
      this.report(this.count(members));
    } catch (error) {
      this.report(redisFailure(this.address, error));
    }
    this.silentBeats = 0;
  }

  private count(members: Member[]): Error | undefined {
    const able = members.filter(({ build }) => build === BUILD);
    const otherBuilds = [...new Set(members.map(({ build }) => build))].filter((build) => build !== BUILD);
    const refusal =
      `Workers of another version were refused: they have ${otherBuilds.join(" and ")}, and this run has ${BUILD}. ` +
      "Install the same version of credit-tail on every machine.";
    if (otherBuilds.length > 0) this.notes.set("version", refusal);
    if (able.some(({ arithmetic }) => arithmetic !== this.arithmetic)) {
      const warning =
        "Some workers round mathematical functions differently, so the last digits can differ from a local run's. " +
        "For identical bits, use the same version of Node and the same kind of processor everywhere.";
      this.notes.set("arithmetic", warning);
    }

    this.threads = able.reduce((total, { threads }) => total + threads, 0);
    this.hadWorkers ||= able.length > 0;
    this.lonelyBeats = able.length > 0 ? 0 : this.lonelyBeats + 1;
    if (this.lonelyBeats <= BEATS_WITHOUT_WORKERS) return undefined;
    const { shown } = this.address;
    const fault = this.hadWorkers
      ? `Every worker has left the queue at ${shown}.`
      : `The queue at ${shown} has no workers.`;
    const cure =
      otherBuilds.length > 0 ? refusal : "Start one on each machine with: credit-tail worker --queue <URL>";
    return new Error(`${fault} ${cure}`);
  }
}

export function redisFailure(address: Address, error: unknown): Error {
  return new Error(`The run failed on Redis at ${address.shown}: ${address.reasonOf(error)}.`);
}
