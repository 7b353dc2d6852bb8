// The kernel in plain JavaScript: the fallback where Wasm is missing, and the oracle that tests it.

import type { Model } from "../../model/model.js";
import {
  inputWidth,
  type Kernel,
  OUT_TWISTED_LOSS,
  OUTPUT_WIDTH,
  ROWS,
  type Setup,
  type Zones,
} from "../kernel.js";
import { chargeOutcome } from "./allocate.js";
import { Ladder } from "./ladder.js";
import { Scenario } from "./scenario.js";
import { StateSampler } from "./states.js";

function rowOf<T extends Float64Array | Float32Array>(table: T, row: number): T {
  const width = table.length / ROWS;
  return table.subarray(row * width, (row + 1) * width) as T;
}

export function createJsKernel(model: Model, { ladder: setup, largestLoss = Infinity }: Setup): Kernel {
  const scenario = new Scenario(model);
  const sampler = new StateSampler(scenario, largestLoss);
  const ladder = setup && new Ladder(scenario, setup);
  const inputs = new Float64Array(ROWS * inputWidth(model));
  const outputs = new Float64Array(ROWS * OUTPUT_WIDTH);
  const rungLoss = new Float64Array(ROWS * (setup?.rungs ?? 0));
  const rungWeight = new Float32Array(rungLoss.length);
  const [window, tail, lever] = [0, 1, 2].map(() => new Float64Array(model.positions.size.length));
  const sums = { window, tail, lever };
  let zones: Zones;

  function replay(row: number): void {
    scenario.start(rowOf(inputs, row));
    if (ladder)
      rowOf(outputs, row)[OUT_TWISTED_LOSS] = ladder.draw(rowOf(rungLoss, row), rowOf(rungWeight, row));
    else sampler.draw(rowOf(outputs, row));
  }

  return {
    inputs,
    outputs,
    rungLoss,
    rungWeight,
    sums,
    setKey: (key) => void (scenario.streams.key = key),
    setZones: (given) => void (zones = given),
    simulate(rows) {
      for (let row = 0; row < rows; row++) replay(row);
    },
    replay,
    allocate(_row, rung, loss, weight, theta) {
      ladder?.standOn(rung);
      chargeOutcome(scenario, zones, sums, loss, weight, theta, ladder !== undefined);
    },
  };
}
