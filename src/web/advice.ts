/** Where each option that a message can name is found on the page. */
const PLACES: Record<string, string> = {
  columns: "the menus under “Read as”",
  copula: "“Copula”",
  decimal: "“Decimal mark”",
  df: "“Degrees of freedom”",
  encoding: "“Encoding”",
  factorCorrelation: "“Correlated sectors”",
  lgd: "“LGD of every row”",
  pdTable: "“PD by rating”",
  percent: "“Columns in bare percentages”",
  separator: "“Separator”",
  sheet: "“Sheet”",
  transitions: "“Transition matrix”",
};

/** Messages name options as the library and the command know them. */
export function inPageTerms(message: string): string {
  return message.replace(/the (\w+) option \(--(?:"[^"]*"|[^)])*\)/g, (named, option: string) =>
    Object.hasOwn(PLACES, option) ? PLACES[option] : named,
  );
}
