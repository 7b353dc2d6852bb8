import { InputError } from "../../input/error.js";
import type { ModelFile } from "../../input/options.js";
import type { TableOption } from "../../shell/options.js";

export type Slot = "portfolio" | "model" | TableOption;

/** The form's content. A file's `id` lets the worker know it again, since each message brings a new copy. */
export interface Job {
  files: Partial<Record<Slot, { id: number; file: File }>>;
  options: ModelFile;
}

/** One line of an error, with the file or option that it is about, if any. */
export interface Fault {
  about?: { file: Slot } | { option: string };
  text: string;
}

export function faultsOf(error: unknown, { files }: Pick<Job, "files">): Fault[] {
  if (!(error instanceof InputError))
    return [{ text: error instanceof Error ? error.message : String(error) }];
  const faults = error.problems.map((problem): Fault => {
    const file = (Object.keys(files) as Slot[]).find((slot) => files[slot]?.file.name === problem.file);
    const [, option, complaint] = /^option ([\w.]+): (.*)/s.exec(problem.message) ?? [];
    if (option && !file) return { about: { option }, text: complaint };
    if (/^(the t copula needs|df applies)/.test(problem.message))
      return { about: { option: "df" }, text: problem.message };
    return { about: file && { file }, text: new InputError([problem]).message };
  });
  const more = error.count - faults.length;
  return more > 0 ? [...faults, { about: faults.at(-1)?.about, text: `… and ${more} more.` }] : faults;
}
