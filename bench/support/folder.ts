import { mkdirSync, writeFileSync } from "node:fs";

export const FOLDER = "build/bench";
mkdirSync(FOLDER, { recursive: true });

/** Returns the file's path. */
export function save(name: string, text: string): string {
  writeFileSync(`${FOLDER}/${name}`, text);
  return `${FOLDER}/${name}`;
}
