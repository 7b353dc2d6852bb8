import { isRecord } from "../cases/check.js";
import { fileError } from "../input/findings.js";
import { parseJson } from "../input/model-file.js";

/** JSON.parse would keep the last of two cases, or of two steps, that have one name. */
function refuseRepeatedKeys(text: string, path: string): void {
  const open: Set<string>[] = [];
  for (const [token, key, colon] of text.matchAll(/("(?:[^"\\]|\\.)*")\s*(:?)|[{}]/g)) {
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon && open.at(-1)!.has(key))
      throw fileError(path, `${key} stands twice in one object. Rename or merge them.`);
    else if (colon) open.at(-1)!.add(key);
  }
}

/** The cases of a file, by name. The files that they name are still to be read. */
export function parseCases(text: string, path: string): Record<string, unknown> {
  const cases = parseJson(text, path, "a file of cases");
  if (!isRecord(cases))
    throw fileError(
      path,
      'expected the cases as an object by name, such as { "deal": { "add": "deal.csv" } }.',
    );
  refuseRepeatedKeys(text, path);
  return cases;
}
