import type { Address } from "./address.js";
import { areReady, type Connections } from "./connect.js";
import { isLasting, runError } from "./faults.js";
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
  private looking = false;
  private lastFault?: string;
  private silentBeats = 0;
  private lonelyBeats = 0;
  private hadWorkers = false;

  /** `report` hears of every look, with an error if the run cannot go on. */
  constructor(
    private readonly redis: Connections,
    private readonly address: Address,
    private readonly report: (failure?: Error) => void,
  ) {
    for (const connection of [redis.control, redis.bulk]) connection.on("error", this.note);
  }

  /** A fault that can pass ends the run only if Redis then stays away. */
  readonly note = (error: unknown): void => {
    this.lastFault = this.address.reasonOf(error);
    if (isLasting(this.lastFault)) this.report(runError(this.address, this.lastFault));
  };

  get warnings(): string[] {
    return [...this.notes.values()];
  }

  /** `upkeep` is the run's own business at each beat. */
  start(upkeep: () => Promise<void>): void {
    const beat = (): void => {
      if (this.silentBeats++ >= BEATS_WITHOUT_REDIS) {
        const cause = this.lastFault ? ` (${this.lastFault})` : "";
        this.report(new Error(`Redis at ${this.address.shown} stopped answering in mid-run${cause}.`));
      } else if (!this.looking && areReady(this.redis)) void this.look(upkeep);
    };
    this.timer = setInterval(beat, BEAT_MS);
    beat();
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private async look(upkeep: () => Promise<void>): Promise<void> {
    this.looking = true;
    try {
      const [members] = await Promise.all([callRoll(this.redis.control), upkeep()]);
      this.silentBeats = 0;
      this.lastFault = undefined;
      this.report(this.count(members));
    } catch (error) {
      this.note(error);
    }
    this.looking = false;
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
    // The roster is a key like any other.
    const doubt =
      "If they are still running, see whether Redis evicts keys (set maxmemory-policy noeviction).";
    return new Error(this.hadWorkers ? `${fault} ${cure}\n${doubt}` : `${fault} ${cure}`);
  }
}
