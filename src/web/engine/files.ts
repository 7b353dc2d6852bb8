import { InputError } from "../../input/error.js";
import { parseModelFile, type ModelFile, type RiskOptions } from "../../input/options.js";
import { readPortfolio, readTable, type Portfolio, type Table } from "../../read/index.js";
import { refuseAbove } from "../../read/size.js";
import { forOneRun, overModel, TABLE_OPTIONS } from "../../shell/options.js";
import { readSideTable } from "../../shell/side-table.js";
import type { Job } from "./job.js";

async function bytesOf(file: File): Promise<Uint8Array> {
  refuseAbove("fileBytes", file.size, file.name);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError([{ file: file.name, message: "it has changed or moved. Choose it again." }]);
  });
  return new Uint8Array(buffer);
}

/** The form's options over the model file's, with the small tables read. */
export async function optionsOf({ files, options: chosen }: Job): Promise<RiskOptions> {
  const modelFile = files.model?.file;
  const model = modelFile
    ? parseModelFile(new TextDecoder().decode(await bytesOf(modelFile)), modelFile.name)
    : {};
  const options: ModelFile = { ...forOneRun(overModel(model, chosen)), report: undefined };
  for (const option of TABLE_OPTIONS) {
    const file = files[option]?.file;
    if (file) options[option] = await readSideTable(await bytesOf(file), file.name, options);
    else if (typeof model[option] === "string" && !(option in chosen)) {
      const message = `it names "${model[option]}", which a page cannot open by itself. Add that file too.`;
      throw new InputError([{ file: modelFile?.name, message }]);
    }
  }
  return options as RiskOptions;
}

/** Parses the portfolio again only when the file, or the way to decode it, has changed. */
export class PortfolioCache {
  private last?: { key: string; portfolio: Portfolio };

  async read({ files }: Job, options: ModelFile): Promise<Portfolio> {
    if (!files.portfolio) throw new InputError("Choose a portfolio first.");
    const { id, file } = files.portfolio;
    const key = JSON.stringify([
      id,
      options.sheet,
      options.encoding,
      options.separator,
      options.decimal,
      options.percent,
    ]);
    if (this.last?.key !== key) {
      const portfolio = await readPortfolio(await bytesOf(file), {
        ...(options as RiskOptions),
        name: file.name,
      });
      // The options of that moment must not outlive a change of the form.
      this.last = { key, portfolio: { ...portfolio, options: {} } };
    }
    return this.last.portfolio;
  }
}

/** The cells of a file that was refused as a portfolio, so that its columns can be given roles. */
export async function bareTable({ files }: Job, options: ModelFile): Promise<Table | undefined> {
  if (!files.portfolio) return undefined;
  const { sheet, encoding, separator } = options;
  return bytesOf(files.portfolio.file)
    .then((bytes) => readTable(bytes, { sheet, encoding, separator }))
    .catch(() => undefined);
}
