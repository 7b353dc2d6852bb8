import { keyOf, Stream } from "../math/random.js";

export interface ExampleFile {
  name: string;
  text: string;
}

/** A sample portfolio, and its other files under the options that take them. */
export interface Example {
  portfolio: ExampleFile;
  factorCorrelation?: ExampleFile;
  /** Names `transitions` and `spreads`, so the command needs no flags for those. */
  model?: ExampleFile;
  transitions?: ExampleFile;
  spreads?: ExampleFile;
  by: string[];
}

/** No cell of an example holds a comma or a quote. */
export function csvFile(name: string, rows: (string | number)[][]): ExampleFile {
  return { name, text: rows.map((row) => `${row.join(",")}\n`).join("") };
}

export function jsonFile(name: string, value: object): ExampleFile {
  return { name, text: `${JSON.stringify(value, null, 2)}\n` };
}

export function serial(prefix: string, index: number, digits: number): string {
  return prefix + String(index + 1).padStart(digits, "0");
}

/** Seeded draws, so that an example is the same file everywhere. */
export class Draws extends Stream {
  constructor(seed: string) {
    super(keyOf(`example ${seed}`));
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  logNormal(mean: number, deviation: number): number {
    return Math.exp(mean + deviation * this.normal());
  }

  pick<Choice extends { weight: number }>(choices: Choice[]): Choice {
    let left = this.uniform() * choices.reduce((sum, { weight }) => sum + weight, 0);
    return choices.find(({ weight }) => (left -= weight) < 0) ?? choices[choices.length - 1];
  }
}
