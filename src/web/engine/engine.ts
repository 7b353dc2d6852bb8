import { check, type CheckResult, type Progress, type RiskOptions } from "../../index.js";
import type { ModelFile } from "../../input/options.js";
import { previewColumns, type ColumnPreview, type Portfolio, type Table } from "../../read/index.js";
import { jsonPieces } from "../../report/files/json.js";
import type { TableFormat } from "../../report/files/table-file.js";
import { ANSWERS, type Answer, type Figures } from "./answers.js";
import { bareTable, modelOf, optionsOf, PortfolioCache, sheetsOf } from "./files.js";
import { faultsOf, type Fault, type Job, type Slot } from "./job.js";
import { suggestedLabels } from "./labels.js";
import type { RowPage, RowQuery } from "./row-view.js";

export interface Reading {
  columns: ColumnPreview[];
  /** Some labels of each column that names rows or segments. */
  labels: Map<string, string[]>;
  sheets: Partial<Record<Slot, string[]>>;
  /** The model file's options. */
  model: ModelFile;
  checked?: CheckResult;
  faults: Fault[];
}

function preview(table: Table | undefined, options: RiskOptions): Pick<Reading, "columns" | "labels"> {
  if (!table) return { columns: [], labels: new Map() };
  const columns = previewColumns(table, options);
  return { columns, labels: suggestedLabels(table, columns) };
}

/** All of the page's heavy work. The rows stay here, and only what fits on a screen is sent back. */
export class Engine {
  private readonly portfolios = new PortfolioCache();
  private answer?: Answer;

  async inspect(job: Job): Promise<Reading> {
    const sheets = await sheetsOf(job);
    const model = await modelOf(job.files).catch(() => ({}));
    let options = job.options as RiskOptions;
    let portfolio: Portfolio | undefined;
    try {
      options = await optionsOf(job);
      portfolio = await this.portfolios.read(job, options);
      const checked = await check(portfolio, options);
      return { checked, ...preview(portfolio.table, options), sheets, model, faults: [] };
    } catch (error) {
      const table = portfolio?.table ?? (await bareTable(job, options));
      return { ...preview(table, options), sheets, model, faults: faultsOf(error, job) };
    }
  }

  async run(job: Job, report: (progress: Progress) => void): Promise<{ figures?: Figures; faults: Fault[] }> {
    this.answer = undefined;
    try {
      const options = await optionsOf(job);
      const portfolio = await this.portfolios.read(job, options);
      const onProgress = (progress: Progress) => void report(progress);
      this.answer = await ANSWERS[job.question](portfolio, { ...options, onProgress }, job);
      return { figures: this.answer.figures, faults: [] };
    } catch (error) {
      return { faults: faultsOf(error, job) };
    }
  }

  rows(query: RowQuery): RowPage {
    return this.answer?.rows?.page(query) ?? { matches: 0, rows: [] };
  }

  async file(format: TableFormat | "json" | "scenarios"): Promise<Blob> {
    const { answer } = this;
    const pieces = await (format === "json"
      ? answer && jsonPieces(answer.result)
      : format === "scenarios"
        ? answer?.scenariosFile?.()
        : answer?.rowsFile?.(format));
    if (!pieces) throw new Error("There is no such result to download. Run first.");
    return new Blob([...pieces]);
  }
}
