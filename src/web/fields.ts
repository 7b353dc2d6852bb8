// The form's markup. A field is named after its option, and an empty one leaves the default or the model file's value.
import { EXAMPLES } from "../examples/index.js";
import { METHODS } from "../input/settings.js";
import { html, type Content, type Markup } from "../report/html/markup.js";
import type { Slot } from "./engine/job.js";

function errorBox(id: string): Markup {
  return html`<div id="${id}" class="error" role="alert"></div>`;
}

function text(option: string, label: string, placeholder = ""): Markup {
  const id = `option-error-${option}`;
  return html`<div>
    <label>${label} <input name="${option}" placeholder="${placeholder}" aria-describedby="${id}" /></label
    >${errorBox(id)}
  </div>`;
}

export function choices(
  values: readonly (readonly [value: string, label: string])[],
  selected?: string,
): Content {
  return values.map(([value, label]) =>
    value === selected
      ? html`<option value="${value}" selected>${label}</option>`
      : html`<option value="${value}">${label}</option>`,
  );
}

function select(option: string, label: string, usual: string, others: [string, string][]): Markup {
  return html`<label
    >${label}
    <select name="${option}">
      ${choices([["", usual], ...others])}
    </select></label
  >`;
}

function file(slot: Slot, label: string): Markup {
  return html`<label for="file-${slot}">${label}</label>
    <div class="slot">
      <input id="file-${slot}" type="file" data-slot="${slot}" aria-describedby="file-error-${slot}" />
      <button type="button" data-remove="${slot}" aria-label="Remove: ${label}" hidden>Remove</button>
    </div>
    ${errorBox(`file-error-${slot}`)}`;
}

function pairs(...fields: Markup[]): Markup {
  return html`<div class="pair">${fields}</div>`;
}

function folded(title: string, ...fields: Markup[]): Markup {
  return html`<details>
    <summary>${title}</summary>
    ${fields}
  </details>`;
}

export function formFields(): Content {
  const examples = Object.entries(EXAMPLES).map(
    ([name, { description }]) => [name, `${name}: ${description}`] as const,
  );
  return [
    html`<h2>Portfolio</h2>
      <div class="drop">
        <label for="file-portfolio">Drop or choose a CSV file or workbook</label>
        <input id="file-portfolio" type="file" data-slot="portfolio" />
      </div>
      <label
        >Or pick an example
        <select id="example">
          ${choices([["", "None"], ...examples])}
        </select></label
      >
      <div id="sheet" hidden>${text("sheet", "Sheet", "name or number")}</div>
      <h2>Model</h2>`,
    pairs(
      text("levels", "Confidence levels", "99.9%"),
      text("assetCorrelation", "Asset correlation", "from file, or Basel"),
      select("copula", "Copula", "Default (Gaussian)", [
        ["gaussian", "Gaussian"],
        ["t", "Student t"],
      ]),
      text("df", "Degrees of freedom", "t copula only"),
    ),
    html`<h2>Contributions</h2>
      <label
        ><input type="checkbox" name="contributions" checked />Work out each row's share of the risk</label
      >`,
    select("by", "Sum them by", "Nothing", []),
    folded(
      "Correlated sectors",
      file("factorCorrelation", "Factor correlation matrix"),
      text("factorCorrelation", "Or one correlation for all pairs", "such as 0.5"),
    ),
    folded(
      "Missing or unclear columns",
      pairs(
        text("lgd", "LGD of every row", "such as 45%"),
        select("decimal", "Decimal mark", "Detect", [
          [".", "Point"],
          [",", "Comma"],
        ]),
      ),
      text("percent", "Columns in bare percentages", "such as pd; lgd"),
      pairs(text("separator", "Separator", "detect"), text("encoding", "Encoding", "detect")),
      file("pdTable", "PD by rating"),
    ),
    folded(
      "Rating migration",
      file("transitions", "Transition matrix"),
      file("forwardCurves", "Forward curves by rating"),
      file("spreads", "Or spreads over a Vasicek short rate"),
      pairs(
        text("shortRate.initial", "Rate today"),
        text("shortRate.mean", "Long-run mean"),
        text("shortRate.reversion", "Reversion speed"),
        text("shortRate.volatility", "Volatility"),
        text("shortRate.marketPriceOfRisk", "Market price of risk"),
        text("shortRate.assetCorrelation", "Loading on the rate"),
      ),
      select("recoveryOf", "Recovery is a share of", "Default (face value)", [
        ["face", "Face value"],
        ["treasury", "The riskless value"],
      ]),
    ),
    folded(
      "Simulation and model file",
      text("thresholds", "Probability of a loss above", "such as 1500000; 2000000"),
      pairs(
        text("precision", "Relative error", "automatic"),
        text("scenarios", "Or fixed scenarios"),
        select(
          "method",
          "Method",
          "Default",
          METHODS.map((name) => [name, name]),
        ),
        text("seed", "Seed", "1"),
      ),
      file("model", "Model file (JSON); fields filled in here win"),
    ),
  ];
}
