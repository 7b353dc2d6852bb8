import { resolveBook } from "../../book/index.js";
import { check, risk, type CheckResult, type Progress, type Result, type RiskOptions } from "../../index.js";
import { previewColumns, type ColumnPreview, type Portfolio } from "../../read/index.js";
import { digestOf, type Digest } from "../../report/digest.js";
import { contributionsFile, type ContributionsFormat } from "../../report/files/contributions.js";
import { jsonPieces } from "../../report/files/json.js";
import { bareTable, optionsOf, PortfolioCache, sheetsOf } from "./files.js";
import { faultsOf, type Fault, type Job, type Outcome, type Slot } from "./job.js";
import { FIRST_QUERY, RowView, type RowPage, type RowQuery } from "./row-view.js";

export interface Reading {
  columns: ColumnPreview[];
  sheets: Partial<Record<Slot, string[]>>;
  checked?: CheckResult;
  faults: Fault[];
}

export interface RiskFigures {
  digest: Digest;
  /** Those that have contributions. */
  levels: number[];
  firstRows: RowPage;
}

/** All of the page's heavy work. The rows stay here, and only what fits on a screen is sent back. */
export class Engine {
  private readonly portfolios = new PortfolioCache();
  private finished?: { result: Result; portfolio: Portfolio; options: RiskOptions; view: RowView };

  async inspect(job: Job): Promise<Reading> {
    const sheets = await sheetsOf(job);
    let options = job.options as RiskOptions;
    let portfolio: Portfolio | undefined;
    try {
      options = await optionsOf(job);
      portfolio = await this.portfolios.read(job, options);
      return {
        checked: await check(portfolio, options),
        columns: previewColumns(portfolio.table, options),
        sheets,
        faults: [],
      };
    } catch (error) {
      const table = portfolio?.table ?? (await bareTable(job, options));
      return { columns: table ? previewColumns(table, options) : [], sheets, faults: faultsOf(error, job) };
    }
  }

  async run(job: Job, onProgress: (progress: Progress) => void): Promise<Outcome<RiskFigures>> {
    this.finished = undefined;
    try {
      const options = await optionsOf(job);
      const portfolio = await this.portfolios.read(job, options);
      const result = await risk(portfolio, {
        ...options,
        onProgress: (progress) => void onProgress(progress),
      });
      const { contributions } = result;
      const byLevel = contributions ? [contributions, ...(contributions.otherLevels ?? [])] : [];
      const labels =
        contributions && (contributions.labels ?? Object.fromEntries(resolveBook(portfolio, options).labels));
      const view = new RowView(byLevel, Object.values(labels ?? {}));
      this.finished = { result, portfolio, options, view };
      const levels = byLevel.map(({ level }) => level);
      return { figures: { digest: digestOf(result), levels, firstRows: view.page(FIRST_QUERY) }, faults: [] };
    } catch (error) {
      return { faults: faultsOf(error, job) };
    }
  }

  rows(query: RowQuery): RowPage {
    return this.finished?.view.page(query) ?? { matches: 0, rows: [] };
  }

  async file(format: ContributionsFormat | "json"): Promise<Blob> {
    if (!this.finished) throw new Error("There is no result to download. Run first.");
    const { result, portfolio, options } = this.finished;
    if (format === "json") return new Blob([...jsonPieces(result)]);
    if (!result.contributions) throw new Error("This run has no contributions to download.");
    const { labels } = resolveBook(portfolio, options);
    return new Blob([...(await contributionsFile(format, result.contributions, labels))]);
  }
}
