import { batched } from "./pieces.js";

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Objects open out, and each item of a list takes one line. */
function* parts(value: unknown, indent: string): Generator<string> {
  const inner = `${indent}  `;
  if (Array.isArray(value) && isContainer(value[0])) {
    for (const [index, item] of value.entries())
      yield `${index ? "," : "["}\n${inner}${JSON.stringify(item)}`;
    yield `\n${indent}]`;
  } else if (isContainer(value) && !Array.isArray(value) && Object.values(value).some(isContainer)) {
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [index, [key, item]] of entries.entries()) {
      yield `${index ? "," : "{"}\n${inner}${JSON.stringify(key)}: `;
      yield* parts(item, inner);
    }
    yield `\n${indent}}`;
  } else {
    yield JSON.stringify(value);
  }
}

/** JSON in pieces: a million contributions come near the longest string that V8 allows. */
export function* jsonPieces(value: object): Generator<string> {
  yield* batched(parts(value, ""));
  yield "\n";
}
