import { InputError } from "../../input/error.js";
import { fileError } from "../../input/findings.js";
import { parseModelFile, type ModelFile, type RiskOptions } from "../../input/options.js";
import { TABLE_OPTIONS } from "../../input/table.js";
import { readPortfolio, readTable, sheetNames, type Portfolio, type Table } from "../../read/index.js";
import { refuseAbove } from "../../read/size.js";
import { forOneRun, overModel } from "../../shell/options.js";
import { readSideTable } from "../../shell/side-table.js";
import { isReadable, nameIn, type Job, type Slot } from "./job.js";

function changed({ name }: File): InputError {
  return new InputError([{ file: name, message: "it has changed or moved. Choose it again." }]);
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  refuseAbove("fileBytes", file.size, file.name);
  const buffer = await file.arrayBuffer().catch(() => {
    throw changed(file);
  });
  return new Uint8Array(buffer);
}

export async function textOf(file: File): Promise<string> {
  return new TextDecoder().decode(await bytesOf(file));
}

export async function modelOf({ model }: Job["files"]): Promise<ModelFile> {
  return model ? parseModelFile(await textOf(model.file), model.file.name) : {};
}

/** The form's options over the model file's, with the small tables read. */
export async function optionsOf({ question, files, options: chosen }: Job): Promise<RiskOptions> {
  const modelFile = files.model?.file;
  const model = await modelOf(files);
  if (question === "what-if" && (model.add ?? model.each))
    throw fileError(modelFile?.name, 'a page takes its cases from the form. Leave out "add" and "each".');
  const options: ModelFile = { ...forOneRun(overModel(model, chosen)), report: undefined };
  for (const option of TABLE_OPTIONS) {
    const held = files[option];
    if (held) options[option] = await readSideTable(await bytesOf(held.file), nameIn(option, held), options);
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
    if (!(await isReadable(file))) throw changed(file);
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

/** The sheets of each chosen workbook. */
export async function sheetsOf({ files }: Job): Promise<Partial<Record<Slot, string[]>>> {
  const workbooks = Object.entries(files).filter(([, { file }]) => /\.xl\w+$/i.test(file.name));
  const sheets = workbooks.map(async ([slot, { file }]) => [
    slot,
    await bytesOf(file).then(sheetNames, () => []),
  ]);
  return Object.fromEntries(await Promise.all(sheets));
}

/** The cells of a file that was refused as a portfolio, so that its columns can be given roles. */
export async function bareTable({ files }: Job, options: ModelFile): Promise<Table | undefined> {
  if (!files.portfolio) return undefined;
  const { sheet, encoding, separator } = options;
  return bytesOf(files.portfolio.file)
    .then((bytes) => readTable(bytes, { sheet, encoding, separator }))
    .catch(() => undefined);
}
