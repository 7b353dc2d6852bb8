import { regulatoryCapital, type RegulatoryCapital } from "../basel/capital.js";
import { ASSETS_PER_CAPITAL, IRB_LEVEL } from "../basel/irb.js";
import type { Book } from "../book/book.js";
import { bookOptions, findLabels, type PortfolioInput } from "../book/index.js";
import { Findings } from "../input/findings.js";
import { messagesOf } from "../input/notice.js";
import { parseSettings, type BookOptions, type RiskOptions } from "../input/options.js";
import { refuseExport } from "../input/parse-settings.js";
import type { Settings } from "../input/settings.js";
import { theOption } from "../input/wording.js";
import { sum } from "../math/vector.js";
import type {
  BaselResult,
  BaselShare,
  Contribution,
  Contributions,
  Result,
  ResultNotice,
} from "../result.js";
import { measure } from "./measure.js";
import { prepareSubject, subjectOf } from "./subject.js";

function refuseMisfits({ transitions, horizon = 1 }: BookOptions): void {
  const findings = new Findings();
  if (transitions) {
    findings.refuseOption(
      `${theOption("transitions")} does not apply: the IRB formula takes each loan's EAD, PD and LGD. For PDs by rating, set ${theOption("pdTable", "FILE")}.`,
    );
  }
  if (horizon !== 1)
    findings.refuseOption(
      `${theOption("horizon")} does not apply: IRB capital is for one year. Leave it out.`,
    );
  findings.stopIfRefused();
}

/** How the run is made, without anything of the user's model. */
function oneFactorSettings(settings: Settings): Settings {
  const { seed, scenarios, precision, maxScenarios, threads, kernel, queue, onProgress, signal } = settings;
  const run = { seed, scenarios, precision, maxScenarios, threads, kernel, queue, onProgress, signal };
  return parseSettings({ ...run, levels: [IRB_LEVEL] });
}

/** A second run of the very same model would show its noise as a step of the bridge. */
function isFormulaModel({ factors, loadings }: Book, formula: Book, settings: Settings): boolean {
  return (
    settings.copula === "gaussian" &&
    settings.lgdModel === "independent" &&
    !settings.stress &&
    factors.length === 1 &&
    loadings.value.length === formula.loadings.value.length &&
    loadings.value.every((loading, at) => loading === formula.loadings.value[at])
  );
}

function shareOf({ id, exposure, economicCapital }: Contribution, capital: number): BaselShare {
  const riskWeightedAssets = ASSETS_PER_CAPITAL * capital;
  const riskWeight = exposure > 0 ? riskWeightedAssets / exposure : 0;
  return { id, exposure, riskWeight, riskWeightedAssets, capital, economicCapital };
}

function sharesOf(
  book: Book,
  { irb, classOf }: RegulatoryCapital,
  contributions: Contributions,
): Pick<BaselResult, "rows" | "segments"> {
  const rows = contributions.rows.map((own, row) => ({
    ...shareOf(own, irb[row] * own.exposure),
    riskWeight: ASSETS_PER_CAPITAL * irb[row],
    assetClass: classOf(row),
    ...(book.name?.(row) && { name: book.name(row) }),
  }));
  const segments = Object.entries(contributions.segments).map(([column, shares]) => {
    const { values, index } = findLabels(book, column);
    const capital = new Map(values.map((label) => [label, 0]));
    index.forEach((at, row) => capital.set(values[at], capital.get(values[at])! + rows[row].capital));
    return [column, shares.map((share) => shareOf(share, capital.get(share.id)!))];
  });
  return { rows, segments: Object.fromEntries(segments) };
}

/** The model's own, and then what the formula and the one-factor run have to add. */
function noticesOf(
  model: Result,
  formula: ResultNotice[],
  names: Result,
): Pick<BaselResult, "notices" | "assumptions" | "warnings"> {
  const said = new Set([...model.assumptions, ...model.warnings]);
  const ofNames = (names.notices ?? [])
    .filter(({ severity, message }) => severity === "warning" && !said.has(message))
    .map((notice) => ({ ...notice, message: `In the step for name concentration: ${notice.message}` }));
  const more = [...formula.filter(({ message }) => !said.has(message)), ...ofNames];
  return {
    notices: [...(model.notices ?? []), ...more],
    assumptions: [...model.assumptions, ...messagesOf(more, "assumption")],
    warnings: [...model.warnings, ...messagesOf(more, "warning")],
  };
}

/**
 * IRB capital by row and segment, and the bridge from it to the economic capital of the model that the
 * options describe. Further levels, thresholds and tranches are measured in that model.
 */
export async function basel(
  portfolio: PortfolioInput | Promise<PortfolioInput>,
  options: RiskOptions = {},
): Promise<BaselResult> {
  const input = await portfolio;
  const asked = parseSettings(options);
  const settings = { ...asked, levels: [...new Set([IRB_LEVEL, ...asked.levels])], contributions: true };
  refuseExport(options);
  refuseMisfits(bookOptions(input, options));
  settings.signal?.throwIfAborted();
  const subject = await prepareSubject(input, options, settings);
  const regulatory = regulatoryCapital(input, options, subject.book);

  const { contributions, ...model } = await measure(subject, settings);
  const plain = oneFactorSettings(settings);
  const names = isFormulaModel(subject.book, regulatory.oneFactorBook, settings)
    ? model
    : await measure(await subjectOf(regulatory.oneFactorBook, subject.options, plain), plain);

  const shares = sharesOf(subject.book, regulatory, contributions!);
  const capital = sum(Float64Array.from(shares.rows, (row) => row.capital));
  return {
    exposure: model.exposure,
    capital,
    riskWeightedAssets: ASSETS_PER_CAPITAL * capital,
    granularityAdjustment: regulatory.granularityAdjustment,
    bridge: [
      { step: "irb", capital },
      { step: "one-year", capital: regulatory.oneYear },
      { step: "names", capital: names.levels[0].economicCapital },
      { step: "model", capital: model.levels[0].economicCapital },
    ],
    ...shares,
    model,
    ...noticesOf(model, regulatory.notices, names),
  };
}
