import type { Comparison } from "../../result.js";
import type { Digest } from "../digest.js";
import { amount, count, duration } from "../format.js";
import { note, section } from "./blocks.js";
import { html, type Markup } from "./markup.js";

export function runFacts({ run, contributions }: Digest): string[][] {
  const times = Object.entries(run.seconds).map(([stage, seconds]) => `${stage} ${duration(seconds ?? 0)}`);
  const facts = [
    ["Method", run.method],
    ["Scenarios", `${count(run.scenarios)}, after ${count(run.pilotScenarios)} in pilot runs`],
    ["Threads", count(run.threads)],
    ["Time", times.join(", ")],
  ];
  if (!contributions) return facts;
  const { allocation, window } = contributions;
  return [
    ...facts,
    ["Allocation", `${allocation}, VaR window ${amount(window.low)} to ${amount(window.high)}`],
  ];
}

/** All that is needed to get the same figures again. */
export function recordSection(run: Comparison["run"], facts: string[][] = []): Markup {
  const input = run.input
    ? [
        ["Input", run.input.name],
        ["SHA-256", run.input.sha256],
        ...(run.input.sideTables ?? []).map(({ name, sha256 }) => ["Table", `${name}, SHA-256 ${sha256}`]),
      ]
    : [];
  const rows = [
    ...input,
    ["Version", `credit-tail ${run.version}, ${run.kernel} kernel`],
    ["Seed", String(run.seed)],
    ...facts,
  ];
  const options = Object.entries(run.options)
    .filter(([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0))
    .map(
      ([name, value]) =>
        `  ${JSON.stringify(name)}: ${JSON.stringify(value, null, 1).replace(/(,?)\n */g, (_, comma) => comma && ", ")}`,
    );
  return section(
    "To repeat this run",
    html`<dl class="facts">
      ${rows.map(
        ([name, value]) =>
          html`<dt>${name}</dt>
            <dd>${value}</dd>`,
      )}
      <dt>Options</dt>
      <dd><pre>${`{\n${options.join(",\n")}\n}`}</pre></dd>
    </dl>`,
    note(
      "Save the options as a JSON file beside any tables that they name, and give it to the command or the page as the model file.",
    ),
  );
}
