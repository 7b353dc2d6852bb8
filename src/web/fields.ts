// The form's layout. A field is named after its option, and an empty one leaves the default or the model file's value.
import { EXAMPLES } from "../examples/index.js";
import { ALLOCATIONS, METHODS } from "../input/settings.js";
import { html, type Content, type Markup } from "../report/html/markup.js";
import {
  checkbox,
  choices,
  field,
  file,
  filePicker,
  folded,
  pairs,
  plainly,
  select,
  text,
} from "./controls.js";
import { questionFields } from "./question-fields.js";

function portfolioFields(): Markup {
  const examples = Object.entries(EXAMPLES).map(
    ([name, { description }]) => [name, `${name}: ${description}`] as const,
  );
  return html`<h2>Portfolio</h2>
    <div class="drop" data-slot="portfolio">
      ${filePicker("portfolio", "Drop or choose a CSV file or workbook")}
    </div>
    <label
      >Or pick an example
      <select id="example">
        ${choices([["", "None"], ...examples])}
      </select></label
    >`;
}

function modelFields(): Content {
  return [
    html`<h2>Model</h2>`,
    pairs(
      text("levels", "Confidence levels", "99.9%"),
      text("horizon", "Horizon in years", "1"),
      select("copula", "Copula", "Gaussian (default)", [
        ["gaussian", "Gaussian"],
        ["t", "Student t"],
      ]),
      text("df", "Degrees of freedom", "t copula only"),
      text("assetCorrelation", "Asset correlation", "0.2, basel or irb"),
      text("asOf", "As of", "", "date"),
    ),
    checkbox("contributions", "Work out each row's share of the risk", true),
    select("by", "Sum the rows by", "Nothing", []),
  ];
}

function stressField(): Markup {
  return field(
    "stress",
    "Stress",
    (id) =>
      html`<div id="stresses"></div>
        <button type="button" id="add-stress" aria-describedby="${id}">Stress a factor</button>
        <p class="note">A low factor is bad. The others follow it through their correlations.</p>`,
  );
}

function migrationFields(): Markup[] {
  return [
    file("transitions", "Transition matrix"),
    file("forwardCurves", "Forward curves by rating"),
    file("spreads", "Spreads over a short rate"),
    field("shortRate", "Vasicek short rate", () =>
      pairs(
        text("shortRate.initial", "Rate today"),
        text("shortRate.mean", "Long-run mean"),
        text("shortRate.reversion", "Reversion speed"),
        text("shortRate.volatility", "Volatility"),
        text("shortRate.marketPriceOfRisk", "Market price of risk"),
        text("shortRate.assetCorrelation", "Loading on the rate"),
      ),
    ),
    select("recoveryOf", "Recovery is a share of", "Default (face value)", [
      ["face", "Face value"],
      ["treasury", "The riskless value"],
    ]),
  ];
}

function publishedMethodFields(): Markup {
  return pairs(
    select("method", "Method", "Default", plainly(METHODS)),
    select("allocation", "Allocation", "Default", plainly(ALLOCATIONS)),
    text("shift", "Factor shift", "shift only"),
    select("theta", "Twist of two-step", "Default", plainly(["solved", "linear"])),
    select("parameterisation", "Equation of mixture", "Default", plainly(["24", "25"])),
    text("residualDf", "Residuals' df", "regression only"),
  );
}

export function formFields(): Content {
  return [
    portfolioFields(),
    questionFields(),
    modelFields(),
    folded("Stress", stressField()),
    folded(
      "Hedges, recoveries and tranches",
      checkbox("shorts", "Negative exposures are short positions"),
      select("lgdModel", "LGD model", "Default (independent of defaults)", [
        ["independent", "Independent of defaults"],
        ["frye-jacobs", "Higher in bad years (Frye–Jacobs)"],
      ]),
      text("tranches", "Tranches", "such as 0%-3%; 3%-6%"),
    ),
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
      select("poolAmount", "A pool's amount is", "As its header says", [
        ["each", "One obligor's"],
        ["total", "The whole pool's"],
      ]),
      file("pdTable", "PD by rating"),
    ),
    folded("Rating migration", ...migrationFields()),
    folded(
      "Simulation and model file",
      text("thresholds", "Probability of a loss above", "such as 1500000; 2000000"),
      pairs(
        text("precision", "Relative error", "automatic"),
        text("maxScenarios", "Most scenarios", "automatic"),
        text("scenarios", "Fixed scenarios"),
        text("seed", "Seed", "1"),
        text("threads", "Threads", "automatic"),
        select("kernel", "Kernel", "Default", plainly(["wasm", "js"])),
      ),
      file("model", "Model file"),
      html`<p class="note">JSON. Fields that are filled in here win over it.</p>`,
    ),
    folded("Published methods", publishedMethodFields()),
  ];
}
