import type { BookOptions } from "../input/options.js";
import type { Table } from "../input/table.js";

/** A portfolio file, read into columns. It is plain data, and can be posted to a worker. */
export interface Portfolio {
  kind: "portfolio";
  table: Table;
  /** Those given when it was read. Options given to a run take their place. */
  options: BookOptions;
  /** The file's name and the SHA-256 of its bytes. */
  source: { name: string; sha256: string };
  readSeconds: number;
}
