import type { Pass, PassResult } from "../block/runner.js";
import type { Block } from "../block/sampler.js";

/** Consecutive blocks that travel in one message. */
export interface Group {
  first: number;
  blocks: Block[];
}

/** What comes back for a group: a result for each block, and the time that they took together. */
export interface Answer {
  results: PassResult[];
  ms: number;
}

/** The blocks of one `run` call. It deals them out in groups, and puts their results back in order. */
export class Round {
  /** How far the dealing may run ahead of the taking, in blocks. It bounds the results that are held. */
  lead = 1;
  /** The scenarios in the blocks that have not been dealt. */
  scenariosLeft: number;
  private dealt = 0;
  private taken = 0;
  private readonly returned: Group[] = [];
  private readonly results = new Map<number, PassResult>();

  constructor(
    readonly pass: Pass,
    private readonly blocks: Block[],
    private readonly take: (result: PassResult, index: number) => void,
    private readonly signal?: AbortSignal,
  ) {
    this.scenariosLeft = scenariosIn(blocks);
  }

  get blocksLeft(): number {
    return this.blocks.length - this.dealt;
  }

  /**
   * The next group of about so many scenarios, if any may be dealt now. Groups shrink toward the end,
   * so that `hands` threads finish together.
   */
  deal(scenarios: number, hands: number): Group | undefined {
    if (this.returned.length > 0) return this.returned.shift();
    const room = Math.min(this.blocksLeft, this.taken + this.lead - this.dealt);
    if (room <= 0) return undefined;
    const first = this.dealt;
    const fairShare = Math.min(this.blocksLeft, this.lead) / (2 * hands);
    const count = Math.floor(Math.min(scenarios / this.blocks[first].size, fairShare, room)) || 1;
    const blocks = this.blocks.slice(first, first + count);
    this.dealt += count;
    this.scenariosLeft -= scenariosIn(blocks);
    return { first, blocks };
  }

  /** For a group whose thread has failed. It is dealt again before any other. */
  giveBack(group: Group): void {
    this.returned.push(group);
  }

  settle({ first }: Group, { results }: Answer): void {
    results.forEach((result, offset) => this.results.set(first + offset, result));
  }

  /** Hands on the results whose turn has come, and says whether that was all of them. */
  flush(): boolean {
    for (let result; (result = this.results.get(this.taken)); this.taken++) {
      this.signal?.throwIfAborted();
      this.results.delete(this.taken);
      this.take(result, this.taken);
    }
    return this.taken === this.blocks.length;
  }
}

export function scenariosIn(blocks: Block[]): number {
  return blocks.reduce((total, block) => total + block.size, 0);
}
