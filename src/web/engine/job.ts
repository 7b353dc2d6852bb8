import { InputError } from "../../input/error.js";
import type { ModelFile } from "../../input/options.js";
import type { TableOption } from "../../input/table.js";

export type Slot = "portfolio" | "model" | "add" | "otherPortfolio" | "casesFile" | TableOption;
export type Question = "risk" | "what-if" | "basel";

/** Its `id` lets the worker know it again, since each message brings a new copy. */
export interface ChosenFile {
  id: number;
  file: File;
  sheet?: string;
}

/** What a what-if is to try, as it was typed. */
export interface Changes {
  /** Cells by header. None where no loan is to be added. */
  loan: Record<string, string>;
  /** An empty label stands for each in turn. */
  drop?: { column: string; label: string };
}

/** The form's content. */
export interface Job {
  question: Question;
  changes: Changes;
  files: Partial<Record<Slot, ChosenFile>>;
  options: ModelFile;
}

/** One line of an error, with the file that it is in and the option that is wrong or would cure it, if any. */
export interface Fault {
  file?: Slot;
  option?: string;
  text: string;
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
