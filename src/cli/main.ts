import { CommanderError } from "commander";
import { InputError } from "../input/error.js";
import { holdsQueueUrl, MISPLACED_URL } from "../input/misplaced-url.js";
import { createProgram } from "./program.js";
import { say } from "./terminal.js";

const BAD_INPUT = 2;

function report(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const message =
    error instanceof Error ? (process.env.CREDIT_TAIL_DEBUG && error.stack) || error.message : String(error);
  const lines = message.split("\n");
  const isList = error instanceof InputError && error.count > 1;
  if (isList) say(`error: ${error.count} problems in the input`);
  for (const [index, line] of lines.entries()) say(isList || index > 0 ? `  ${line}` : `error: ${line}`);
  return error instanceof InputError ? BAD_INPUT : 1;
}

async function run(words: string[]): Promise<void> {
  const misplaced = words.findIndex(
    (word, at) => holdsQueueUrl(word) && words[at - 1] !== "--queue" && !word.startsWith("--queue="),
  );
  if (misplaced >= 0) throw new InputError(`argument ${misplaced + 1}: ${MISPLACED_URL}`);
  await createProgram().parseAsync();
}

run(process.argv.slice(2)).catch((error: unknown) => {
  process.exitCode = report(error);
});
