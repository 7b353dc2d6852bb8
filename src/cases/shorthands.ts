// The cases that the options `add` and `each` stand for.

import { BLANK } from "../book/labels.js";
import { isObject, isText } from "../input/rules.js";
import { quote, theOption } from "../input/wording.js";
import type { WhatIfCase, WhatIfOptions } from "./case.js";
import { caseError, copyOf, type Draft, findColumn } from "./draft.js";
import { labelKey } from "./select.js";

type Named = [name: string, given: WhatIfCase];

function casesOfColumn(draft: Draft, name: unknown, isAlone: boolean): Named[] {
  if (!isText(name)) throw caseError(`${theOption("each")}: expected the name of a column.`);
  const { column } = findColumn(copyOf(draft), name);
  if (column.isNumeric)
    throw caseError(
      `${theOption("each")} needs a column of labels, and ${quote(column.header)} holds figures.`,
    );
  const labels = new Map<string, string>();
  for (const row of draft.rows) {
    const label = String(column.at(row)) || BLANK;
    if (!labels.has(labelKey(column, label))) labels.set(labelKey(column, label), label);
  }
  if (labels.size === 1)
    throw caseError(
      `every row has the same ${quote(column.header)}. Give ${theOption("each")} another column.`,
    );
  return [...labels.values()].flatMap((label): Named[] => {
    const [segment, selector] = [isAlone ? label : `${name} ${label}`, { [column.header]: label }];
    return [
      [`without ${segment}`, { remove: selector }],
      [`${segment} alone`, { only: selector }],
    ];
  });
}

export function shorthandCases({ add, each = [] }: WhatIfOptions, draft: () => Draft): Named[] {
  const table = isObject(add) && "table" in add ? add.table : add;
  const added = isObject(table) && "name" in table && table.name ? table.name : "rows";
  const columns = [each].flat();
  return [
    ...(add === undefined ? [] : [[`add ${added}`, { add }] satisfies Named]),
    ...columns.flatMap((name) => casesOfColumn(draft(), name, columns.length === 1)),
  ];
}
