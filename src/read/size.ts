import { fileError } from "../input/findings.js";
import { LIMITS } from "../input/limits.js";
import { grouped } from "../input/wording.js";

const WORDING = {
  fileBytes: ["bytes", "Drop the columns that are not needed."],
  jsonBytes: ["bytes of JSON", "Save it as CSV."],
  unpackedBytes: ["bytes when unpacked", "Save the sheet as CSV."],
  rows: ["rows", "Pool equal loans with a count column."],
  columns: ["columns", "Drop the columns that are not needed."],
  cells: ["cells", "Drop the columns that are not needed."],
  factors: ["factors", "Merge the small ones."],
  ratings: ["ratings", "Merge neighbouring ones."],
};

export function refuseAbove(limit: keyof typeof WORDING, size: number, file?: string): void {
  if (size <= LIMITS[limit]) return;
  const [unit, cure] = WORDING[limit];
  throw fileError(
    file,
    `there are ${grouped(size)} ${unit}, and the limit is ${grouped(LIMITS[limit])}. ${cure}`,
  );
}
