import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { trial: { type: "boolean" }, turns: { type: "string" } },
});
if (values.turns !== undefined && !/^[1-9]\d*$/.test(values.turns))
  throw new Error(`Expected --turns to be a whole number above 0, got "${values.turns}".`);

export const ASKED = positionals;
export const IS_TRIAL = values.trial ?? false;

/** The real size of something, or its size under `--trial`. */
export const sized = <Size>(real: Size, trial: Size): Size => (IS_TRIAL ? trial : real);

/** How often a timing is repeated. */
export const turnsOr = (usual: number): number => Number(values.turns ?? sized(usual, 1));
