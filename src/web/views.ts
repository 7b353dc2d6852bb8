// What the page shows of each kind of result. The sections are the report's own.
import { digestOf, type Digest } from "../report/digest.js";
import { baselBackground, capitalSections } from "../report/html/basel.js";
import { baselDocument, riskDocument, whatIfDocument } from "../report/html/document.js";
import type { Markup } from "../report/html/markup.js";
import { backgroundSections, figureSections } from "../report/html/risk.js";
import { changeSections, whatIfBackground } from "../report/html/what-if.js";
import { inPageTerms } from "./advice.js";
import type { Figures, FirstRows } from "./engine/answers.js";

export interface View {
  /** The run that the title and the lines below it describe. */
  subject: Digest;
  figures(width: number): Markup;
  background: Markup;
  rows?: FirstRows;
  report(): string;
  /** What the downloads are called. There is none of the rows where they have no figures. */
  names: { report: string; result: string; rows?: string; scenarios?: string };
}

function forPage<Noted extends { assumptions: string[]; warnings: string[] }>(noted: Noted): Noted {
  const [assumptions, warnings] = [noted.assumptions, noted.warnings].map((all) => all.map(inPageTerms));
  return { ...noted, assumptions, warnings };
}

export function viewOf(figures: Figures): View {
  if (figures.question === "risk") {
    const digest = forPage(figures.digest);
    return {
      subject: digest,
      figures: (width) => figureSections(digest, [width]),
      background: backgroundSections(digest),
      rows: figures.rows,
      report: () => riskDocument(digest),
      names: {
        report: "report",
        result: "result",
        scenarios: "scenarios",
        rows: digest.contributions && "contributions",
      },
    };
  }
  if (figures.question === "basel") {
    const digest = forPage(figures.digest);
    return {
      subject: digest.model,
      figures: (width) => capitalSections(digest, [width]),
      background: baselBackground(digest),
      report: () => baselDocument(digest),
      names: { report: "basel", result: "basel", rows: "capital" },
    };
  }
  const { base, cases } = figures.result;
  const result = {
    base: forPage(base),
    cases: cases.map((one) => ({ ...one, result: forPage(one.result) })),
  };
  return {
    subject: digestOf(result.base),
    figures: (width) => changeSections(result, [width]),
    background: whatIfBackground(result),
    report: () => whatIfDocument(result),
    names: { report: "what-if", result: "what-if" },
  };
}
