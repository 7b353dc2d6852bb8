/** Cells as plain text, for the terminal and HTML to lay out and escape each in its own way. */
export interface DisplayTable {
  title?: string;
  /** Absent for a list of names and values. */
  header?: string[];
  rows: string[][];
  /** A last row, set apart. */
  total?: string[];
  /** How many columns, from the left, hold words. The others hold numbers. One by default. */
  textColumns?: number;
  /** How to read the table. */
  note?: string;
}
