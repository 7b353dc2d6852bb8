// JSON Schemas, from the types and their comments.
import { mkdirSync, writeFileSync } from "node:fs";
import { createGenerator } from "ts-json-schema-generator";

const RESULTS = {
  result: ["Result", "What `credit-tail risk --json` prints"],
  "what-if-result": ["WhatIfResult", "What `credit-tail what-if --json` prints"],
  "basel-result": ["BaselResult", "What `credit-tail basel --json` prints"],
};

const Numeral = {
  description: 'A number as text, such as "1e6" or "45%".',
  type: "string",
  pattern: String.raw`^\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*%?\s*$`,
};
/** The library's type also covers a table that has been read, which JSON cannot hold. */
const TableInput = { description: "A table: its rows, or a record by name.", type: ["array", "object"] };

/** A model file takes what a flag does: a number as text, and one item in place of a list. */
function asWritten({ description, ...type }) {
  const forms = (type.anyOf ?? [type]).flatMap((form) => {
    if (form.format === "date-time") return [];
    if (form.type === "number") return [form, { $ref: "#/definitions/Numeral" }];
    if (form.type !== "array") return [form];
    const items = asWritten(form.items);
    return [{ ...form, items }, items];
  });
  return { description, ...(forms.length > 1 ? { anyOf: forms } : forms[0]) };
}

const eachAsWritten = (properties) =>
  Object.fromEntries(Object.entries(properties).map(([name, type]) => [name, asWritten(type)]));

/** Those definitions that `schema` refers to, directly or through others. */
function usedDefinitions(schema, all, used = {}) {
  for (const [, name] of JSON.stringify(schema).matchAll(/"#\/definitions\/(\w+)"/g))
    if (!used[name]) usedDefinitions((used[name] = all[name]), all, used);
  return used;
}

function modelFileSchema({ definitions, ...schema }, pluralOfFlag) {
  const { description, ...headers } = schema.properties.columns;
  const pairs = { type: "array", items: { description: "As role=Header.", type: "string", pattern: "=" } };
  const properties = eachAsWritten({
    $schema: { type: "string" },
    ...schema.properties,
    columns: { description, anyOf: [headers, pairs] },
  });
  for (const [singular, plural] of Object.entries(pluralOfFlag)) properties[singular] = properties[plural];
  const shortRate = definitions.ShortRateOptions;
  const ShortRateOptions = { ...shortRate, properties: eachAsWritten(shortRate.properties) };
  const all = { ...definitions, Numeral, TableInput, ShortRateOptions };
  return { title: "A model file", ...schema, properties, definitions: usedDefinitions(properties, all) };
}

/** Later releases add fields to a result, which a reader should let pass. */
const openEnded = (key, value) => (key === "additionalProperties" && value === false ? undefined : value);

export function writeSchemas(folder, pluralOfFlag) {
  const generator = createGenerator({
    path: "src/{result,input/model-file}.ts",
    tsconfig: "tsconfig.json",
    skipTypeCheck: true,
    topRef: false,
  });
  const write = (name, schema, replacer) =>
    writeFileSync(`${folder}/${name}.json`, `${JSON.stringify(schema, replacer, 2)}\n`);
  mkdirSync(folder, { recursive: true });
  write("model-file", modelFileSchema(generator.createSchema("ModelFile"), pluralOfFlag));
  for (const [name, [type, title]] of Object.entries(RESULTS))
    write(name, { title, ...generator.createSchema(type) }, openEnded);
}
