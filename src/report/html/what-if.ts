import type { Result, WhatIfResult } from "../../result.js";
import { changesChart } from "../charts/changes.js";
import { describeStress } from "../describe.js";
import { digestOf } from "../digest.js";
import { count } from "../format.js";
import {
  caseStresses,
  casesTable,
  CHANGES_NOTE,
  changesAt,
  changesTable,
  whatIfAssumptions,
  whatIfWarnings,
} from "../tables/what-if.js";
import { callout, figure, key, listSection, note, section, table, warningBox } from "./blocks.js";
import { riskHeadline } from "./headline.js";
import { html, type Markup } from "./markup.js";
import { recordSection, runFacts } from "./record.js";

/** The chart and the tables of the changes, at each level. */
function levelSections(result: WhatIfResult, widths: number[]): Markup {
  const caption = [key("risk", "ES"), key("exposure", "VaR"), "The lines are 95% intervals."];
  return html`${result.base.levels.map((figures) => {
    const [changes, cases] = [changesTable(result, figures), casesTable(result, figures.level)];
    return [
      section(
        changes.title,
        figure(widths, (width) => changesChart(changesAt(result, figures.level), width), caption),
        table(changes),
        note(CHANGES_NOTE),
      ),
      section(cases.title, table(cases)),
    ];
  })}`;
}

export function changeSections(result: WhatIfResult, widths: number[]): Markup {
  const base = digestOf(result.base);
  return html`${[
    warningBox(whatIfWarnings(result)),
    section("The base", callout(describeStress(base, "The base")), riskHeadline(base)),
    levelSections(result, widths),
    listSection("Stresses", caseStresses(result)),
  ]}`;
}

/** The files that the cases read and the base did not. */
function caseFacts({ base, cases }: WhatIfResult): string[][] {
  const filesOf = ({ run: { input } }: Result) =>
    (input ? [input, ...(input.sideTables ?? [])] : []).map(
      ({ name, sha256 }) => `${name}, SHA-256 ${sha256}`,
    );
  const own = new Set(cases.flatMap(({ result }) => filesOf(result)));
  for (const file of filesOf(base)) own.delete(file);
  return [
    ["Cases", `${count(cases.length)}, to be given again beside the options`],
    ...[...own].map((file) => ["For a case", file]),
  ];
}

export function whatIfBackground(result: WhatIfResult): Markup {
  const base = digestOf(result.base);
  return html`${[
    listSection("Assumptions", whatIfAssumptions(result)),
    recordSection(base.run, [...caseFacts(result), ...runFacts(base)]),
  ]}`;
}
