import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../../examples/index.js";
import { InputError } from "../../input/error.js";
import { reasonOf } from "../file-errors.js";
import { checkDestinations, writeWhole } from "../output.js";
import { print, say } from "../terminal.js";

function shellWord(word: string): string {
  if (/^[\w./:\\-]+$/.test(word)) return word.startsWith("-") ? `./${word}` : word;
  return process.platform === "win32" ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

export async function exampleCommand(
  name: string,
  { dir, force }: { dir: string; force?: boolean },
): Promise<void> {
  if (!Object.hasOwn(EXAMPLES, name)) {
    const choices = Object.entries(EXAMPLES).map(([known, { description }]) => `${known}: ${description}`);
    throw new InputError([`There is no example "${name}". The examples are:`, ...choices].join("\n"));
  }
  const { by, ...example } = EXAMPLES[name].make();
  const cases = EXAMPLES[name].cases?.() ?? [];
  const files = [...Object.values(example), ...cases].map(({ name, text }) => ({
    path: join(dir, name),
    text,
  }));
  try {
    mkdirSync(dir, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the folder "${dir}": ${reasonOf(error)}.`);
  }
  checkDestinations(files.map(({ path }) => path));
  // "loans.csv" may well be the name of somebody's real portfolio.
  const taken = files.find(({ path, text }) => existsSync(path) && readFileSync(path, "utf8") !== text);
  if (taken && !force) {
    throw new InputError(
      `"${taken.path}" exists and is not this example. Choose a folder with --dir, or replace it with --force.`,
    );
  }
  for (const { path, text } of files) await writeWhole(path, [text]);

  const word = (file: { name: string }) => shellWord(join(dir, file.name));
  const command = [
    process.env.npm_command === "exec" ? "npx credit-tail" : "credit-tail",
    EXAMPLES[name].command ?? "risk",
    ...[example.portfolio, ...cases.slice(0, 1)].map(word),
    ...(example.factorCorrelation ? [`--factor-correlation ${word(example.factorCorrelation)}`] : []),
    ...(example.model ? [`--model ${word(example.model)}`] : []),
    ...by.map((column) => `--by ${column}`),
  ];
  say(`Wrote ${files.map(({ path }) => path).join(", ")}: ${EXAMPLES[name].description}. To run it:`);
  await print([`${command.join(" ")}\n`]);
}
