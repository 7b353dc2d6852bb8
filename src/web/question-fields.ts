// The choice of what to work out, and the fields that only a what-if has.
import { html, type Markup } from "../report/html/markup.js";
import { field, file, folded, pairs } from "./controls.js";
import type { Question } from "./engine/job.js";

/** `without` lists the options that the question has no use for. Their fields are hidden, and not passed on. */
export const QUESTIONS: Record<Question, { label: string; about: string; without: string[] }> = {
  risk: { label: "Risk", about: "VaR, ES and who contributes to them.", without: ["cases"] },
  "what-if": {
    label: "What if",
    about: "How the risk changes with a new loan, or without a segment.",
    without: ["contributions", "by", "allocation"],
  },
  basel: {
    label: "Basel",
    about: "From the IRB formula's capital to your model's, at 99.9%.",
    without: ["cases", "contributions", "levels", "horizon", "thresholds", "tranches"],
  },
};

function changesFields(): Markup {
  return html`<div data-option="cases" data-name="What if">
    <div id="option-error-cases" class="error" role="alert"></div>
    <h3>Add a loan</h3>
    ${field("loan", "Add a loan", () => html`<div id="new-loan" class="pair"></div>`)}
    <h3>Drop a segment</h3>
    ${field("each", "Drop a segment", (id) =>
      pairs(
        html`<label
          >Column
          <select id="drop-column"></select
        ></label>`,
        html`<label
            >Label
            <input id="drop-label" list="drop-labels" placeholder="each in turn" aria-describedby="${id}"
          /></label>
          <datalist id="drop-labels"></datalist>`,
      ),
    )}
    ${folded("More cases", file("add", "Loans to add"), file("otherPortfolio", "Portfolio to compare"), file("casesFile", "File of cases"))}
    <p class="note">Each change is tried by itself, against the portfolio as it is.</p>
  </div>`;
}

export function questionFields(): Markup {
  const buttons = Object.entries(QUESTIONS).map(
    ([question, { label }], at) =>
      html`<label
        ><input type="radio" name="question" value="${question}" ${at === 0 && "checked"} />${label}</label
      >`,
  );
  return html`<h2 id="question-title">Question</h2>
    <div class="questions" role="radiogroup" aria-labelledby="question-title">${buttons}</div>
    <p id="about-question" class="note"></p>
    ${changesFields()}`;
}
