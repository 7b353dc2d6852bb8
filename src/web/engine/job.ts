import { InputError } from "../../input/error.js";
import type { ModelFile } from "../../input/options.js";
import type { TableOption } from "../../input/table.js";

export type Slot = "portfolio" | "model" | TableOption;

/** Its `id` lets the worker know it again, since each message brings a new copy. */
export interface ChosenFile {
  id: number;
  file: File;
  sheet?: string;
}

/** The form's content. */
export interface Job {
  files: Partial<Record<Slot, ChosenFile>>;
  options: ModelFile;
}

/** One line of an error, with the file that it is in and the option that is wrong or would cure it, if any. */
export interface Fault {
  file?: Slot;
  option?: string;
  text: string;
}

/** A calculation's figures, or why there are none. */
export interface Outcome<Figures> {
  figures?: Figures;
  faults: Fault[];
}

/** A browser will not read a file that has been saved or moved since it was chosen. */
export function isReadable(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}

/** What messages call it. A table's name holds its sheet, as a model file would write it. */
export function nameIn(slot: Slot, { file, sheet }: ChosenFile): string {
  return sheet && slot !== "portfolio" ? `${file.name}#${sheet}` : file.name;
}

export function faultsOf(error: unknown, { files }: Pick<Job, "files">): Fault[] {
  if (!(error instanceof InputError))
    return [{ text: error instanceof Error ? error.message : String(error) }];
  const chosen = Object.entries(files) as [Slot, ChosenFile][];
  const faults = error.problems.map((problem): Fault => {
    const { code, option } = problem;
    // One workbook can fill several slots. The tables are read first, so they are suspected first.
    const named = chosen.filter(([slot, held]) => nameIn(slot, held) === problem.file).map(([slot]) => slot);
    const file = (code === "bad-file" && named.find((slot) => slot !== "portfolio")) || named[0];
    const isAboutField = code === "bad-option" && option !== undefined && file !== "model";
    return { file: isAboutField ? undefined : file, option, text: new InputError([problem]).message };
  });
  const more = error.count - faults.length;
  return more > 0 ? [...faults, { ...faults.at(-1), text: `… and ${more} more.` }] : faults;
}
