// Workbooks written tag by tag, for what no library's writer produces.
import { strToU8, zipSync } from "fflate";

export const cell = (attributes: string, value: string | number): string =>
  `<c ${attributes}><v>${value}</v></c>`;

/** Text that starts with < is a cell already. */
export function row(values: (string | number)[], attributes = ""): string {
  const cells = values.map((value) => {
    if (typeof value === "number") return cell("", value);
    return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  });
  return `<row ${attributes}>${cells.join("")}</row>`;
}

/** Style 1 has the `format`. `before` goes above each sheet's rows, and `after` below the styles. */
export function workbook(
  sheets: Record<string, string>,
  { format = "General", shared = "", properties = "", before = "", after = "" } = {},
): Uint8Array {
  const names = Object.keys(sheets);
  const code = format.replaceAll('"', "&quot;").replaceAll("<", "&lt;");
  const parts = {
    "xl/workbook.xml": `<workbook>${properties}<sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="s${at}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>${after}</styleSheet>`,
    "xl/sharedStrings.xml": `<sst>${shared}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet>${before}<sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
