// The host lays the model out in linear memory and sets these globals by name (src/kernel/wasm/).
// A lane is one cohort of identical obligors. Tables "by state" hold a row of `lanes` entries for
// each state, and state 0 is default.

export let lanes: i32 = 0; // a multiple of TILE
export let states: i32 = 0;
export let hasPools: bool = false;
export let hasRandomLgd: bool = false;
export let onePositionEach: bool = false;
export let largestLoss: f64 = Infinity; // that the twist sees

// Loadings: each tile of lanes lists the factors that any of its lanes uses.
export const TILE = 16;
export let tileStart: usize = 0; // i32
export let tileFactor: usize = 0; // i32
export let tileLoading: usize = 0; // f32 × TILE: minus the loading, over the noise

export let barrier: usize = 0; // f32 by state, over the noise
export let barrierLog: usize = 0; // f32 by state, base 2; only under the t copula
export let count: usize = 0; // f64
export let zeros: usize = 0; // f32

// Runs of lanes with one conditional PD; `grades` is 0 where sharing would not pay.
export let grades: i32 = 0;
export let gradeStart: usize = 0; // i32
export let gradeCutoff: usize = 0; // i32, scratch

export let positionStart: usize = 0; // i32
export let positionSize: usize = 0; // f64
export let positionLgd: usize = 0; // f64
export let positionAlpha: usize = 0; // f64, 0 for a fixed LGD
export let positionBeta: usize = 0; // f64
export let positionInstrument: usize = 0; // i32

// Migration mode. A price row holds the loss per unit of face in each state, then the stake.
export let instruments: i32 = 0;
export let priceWidth: i32 = 0; // even
export let flowStart: usize = 0; // i32
export let flowBasis: usize = 0; // i32
export let flowRow: usize = 0; // f64 × priceWidth
export let price: usize = 0; // f64 × priceWidth, scratch

// Scenarios come in and go out as rows of f64; src/kernel/kernel.ts names the columns.
export let inputs: usize = 0;
export let inputWidth: i32 = 0;
export let basisColumn: i32 = 0;
export let outputs: usize = 0;

export let rungs: i32 = 0; // 0 without a ladder
export let ladderCentre: f32 = 0;
export let ladderWidth: f32 = 0;
export let ladderSlope: usize = 0; // f32
export let ladderReach: usize = 0; // f32: 1 / (slope × width)
export let referencePd: usize = 0; // f32
export let referenceLoss: usize = 0; // f64
export let twistedPd: usize = 0; // f32, a row for each twist
export let rungLoss: usize = 0; // f64, a row for each scenario
export let rungWeight: usize = 0; // f32, a row for each scenario
export let crossing: usize = 0; // i32 by state, scratch
export let rungBins: usize = 0; // f64, scratch

export let windowSum: usize = 0; // f64 by position
export let tailSum: usize = 0;
export let leverSum: usize = 0;

// Scratch, valid for the scenario that ran last.
export let distance: usize = 0; // f32; see findDistances
export let rungDistance: usize = 0; // f32
export let draw: usize = 0; // 32 bits
export let pushed: usize = 0; // i32 mask
export let cumulative: usize = 0; // f64 by state
export let twisted: usize = 0; // f64 by state
export let stateLoss: usize = 0; // f64 by state, at the mean LGD
export let members: usize = 0; // f64 by state, for pools
export let odds: usize = 0; // f32 by state, and one more row; see own-ratio.ts
export let meanOdds: usize = 0; // f32 by state
export let worstLoss: usize = 0; // f64
export let lgdTilt: usize = 0; // f64, three rows
export let state: usize = 0; // i32
export let ownLoss: usize = 0; // f64
export let lossIfDefault: usize = 0; // f64
export let severity: usize = 0; // f64 by position

export function heapBase(): usize {
  return __heap_base;
}
