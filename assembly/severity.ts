// Random LGDs. Requests wait in a queue, so that they can be drawn four at a time.

import { addF64, f64At, i32At, quadAt, setF64, setI32, setQuad } from "./access";
import { betaQuad, extraShape } from "./beta";
import { lossIfDefault, positionAlpha, positionBeta, positionStart, severity } from "./memory";
import { sideStream, sideUniform } from "./random";
import { certainLoss, isRandom, stakeOf } from "./valuation";

/** Up to this many defaults in a pool each get their own LGD; and only pools this small are tilted. */
export const EXACT_POOL = 256.0;
/** The slot of a lone obligor's draw. A pool's defaulters count from 1, which leaves this one spare. */
export const OWN_SLOT = 0;

const CAPACITY = 256;
const queuedAlpha = memory.data(CAPACITY * 4, 16);
const queuedBeta = memory.data(CAPACITY * 4, 16);
const queuedStream = memory.data(CAPACITY * 4, 16);
const queuedPosition = memory.data(CAPACITY * 4, 16);
const queuedLane = memory.data(CAPACITY * 4, 16);
const queuedStake = memory.data(CAPACITY * 8, 16);
let queued = 0;
let drawnLoss = 0.0;

function drawQueued(): void {
  // Stale shapes in the last quad could be slow, or never accepted.
  for (let spare = queued; spare & 3; spare++) {
    store<f32>(queuedAlpha + spare * 4, 1e6);
    store<f32>(queuedBeta + spare * 4, 1e6);
  }
  for (let at = 0; at < queued; at += 4) {
    setQuad(
      queuedAlpha,
      at,
      betaQuad(quadAt(queuedAlpha, at), quadAt(queuedBeta, at), quadAt(queuedStream, at)),
    );
  }
  for (let at = 0; at < queued; at++) {
    const lgd = <f64>load<f32>(queuedAlpha + at * 4);
    const loss = lgd * f64At(queuedStake, at);
    drawnLoss += loss;
    if (i32At(queuedLane, at) < 0) continue;
    addF64(lossIfDefault, i32At(queuedLane, at), loss);
    setF64(severity, i32At(queuedPosition, at), lgd);
  }
  queued = 0;
}

/** Draws what waits, and returns the loss drawn since the last call. */
export function collectDrawn(): f64 {
  drawQueued();
  const loss = drawnLoss;
  drawnLoss = 0;
  return loss;
}

/** With `defaults` above 1, one beta stands for their mean: it has that mean's range, mean and variance. */
function request(position: i32, slot: i32, theta: f64, defaults: f64, recordedLane: i32): void {
  const stream = sideStream(position, slot);
  const stake = stakeOf(position);
  let alpha = f64At(positionAlpha, position);
  let beta = f64At(positionBeta, position);
  const lambda = theta * stake;
  if (lambda > 0) alpha += extraShape(alpha, beta, lambda, sideUniform(stream, 0));
  if (lambda < 0) beta += extraShape(beta, alpha, -lambda, sideUniform(stream, 0));
  const sharpen = defaults > 1 ? (defaults * (alpha + beta + 1) - 1) / (alpha + beta) : 1;
  store<f32>(queuedAlpha + queued * 4, <f32>(alpha * sharpen));
  store<f32>(queuedBeta + queued * 4, <f32>(beta * sharpen));
  setI32(queuedStream, queued, stream);
  setI32(queuedPosition, queued, position);
  setI32(queuedLane, queued, recordedLane);
  setF64(queuedStake, queued, stake * defaults);
  if (++queued == CAPACITY) drawQueued();
}

function requestLane(lane: i32, slot: i32, theta: f64, defaults: f64, recordedLane: i32): void {
  for (let position = i32At(positionStart, lane); position < i32At(positionStart, lane + 1); position++) {
    if (isRandom(position)) request(position, slot, theta, defaults, recordedLane);
  }
}

/** Asks for one obligor's loss in default, which lands in `lossIfDefault`. Returns its certain part. */
export function requestDefault(lane: i32, slot: i32, theta: f64): f64 {
  const certain = certainLoss(lane);
  setF64(lossIfDefault, lane, certain);
  requestLane(lane, slot, theta, 1, lane);
  return certain;
}

/** The same for a pool's defaulters, of whom the first is recorded. */
export function requestPool(lane: i32, defaults: f64, theta: f64): f64 {
  const certain = requestDefault(lane, 1, theta);
  if (defaults > EXACT_POOL) requestLane(lane, 2, 0, defaults - 1, -1);
  else for (let slot = 2; slot <= <i32>defaults; slot++) requestLane(lane, slot, theta, 1, -1);
  return certain * defaults;
}
