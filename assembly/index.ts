// The kernel's exports. src/kernel/kernel.ts describes what they do, and src/kernel/js/ is their twin.

import {
  f64At,
  INDEX,
  OUT_GENERATING,
  OUT_LOSS,
  OUT_THETA,
  OUT_TWISTED_LOSS,
  OUTPUT_WIDTH,
  setF64,
  THETA,
} from "./access";
import { chargeOutcome } from "./allocate";
import { drawDefaults } from "./defaults";
import { drawLadder } from "./ladder";
import { hasPools, inputs, inputWidth, instruments, outputs, rungLoss, rungs, rungWeight } from "./memory";
import { startScenario } from "./random";
import { drawStates } from "./states";

export * from "./memory";
export { setZones } from "./allocate";
export { setKey } from "./random";
export { tabulateLosses } from "./valuation";

function inputRow(row: i32): usize {
  return inputs + ((<usize>(row * inputWidth)) << 3);
}

function runScenario(row: i32, record: bool): void {
  const scenario = inputRow(row);
  const output = outputs + ((<usize>(row * OUTPUT_WIDTH)) << 3);
  startScenario(<u32>f64At(scenario, INDEX));
  if (rungs) {
    const first = <usize>(row * rungs);
    setF64(
      output,
      OUT_TWISTED_LOSS,
      drawLadder(scenario, rungLoss + (first << 3), rungWeight + (first << 2)),
    );
  } else if (instruments || hasPools || f64At(scenario, THETA) > 0) {
    drawStates(scenario, output);
  } else {
    const loss = drawDefaults(scenario, record);
    setF64(output, OUT_LOSS, loss);
    setF64(output, OUT_TWISTED_LOSS, loss);
    setF64(output, OUT_THETA, 0);
    setF64(output, OUT_GENERATING, 0);
  }
}

export function simulate(rows: i32): void {
  for (let row = 0; row < rows; row++) runScenario(row, false);
}

export function replay(row: i32): void {
  runScenario(row, true);
}

export function allocate(row: i32, rung: i32, loss: f64, weight: f64, theta: f64): void {
  chargeOutcome(inputRow(row), rung, loss, weight, theta);
}
