// What the model takes for granted, beyond how the input was read.

import type { Book } from "../book/book.js";
import { assumption, type Notice, type NoticeCode } from "../input/notice.js";
import { EXACT_POOL } from "../kernel/structs.js";
import type { BuiltModel } from "../model/build.js";
import { hasSystematicLgd, type Model } from "../model/model.js";

function hasLargeRandomPool({ count, steps: { start, concentration } }: Model): boolean {
  if (!concentration) return false;
  return count.some(
    (size, cohort) =>
      size > EXACT_POOL && concentration.subarray(start[cohort], start[cohort + 1]).some(Boolean),
  );
}

export function modelAssumptions({ migration, exposure }: Book, { model, stress }: BuiltModel): Notice[] {
  const writesCalls = migration?.instrument.some(
    (instrument, row) => exposure[row] < 0 && migration.instruments[instrument].kind === "call",
  );
  const notes: [holds: unknown, NoticeCode, string, option?: string][] = [
    [
      stress,
      "stress",
      `Every figure is conditional on the stress. The other factors follow through their correlations${model.law.shock ? ", and the t copula's shock stays random" : ""}.`,
      "stress",
    ],
    [
      hasSystematicLgd(model),
      "lgd-model",
      "LGDs rise with defaults, after Frye and Jacobs (2012). Each row's LGD is its average over all its defaults, so the expected loss is unchanged.",
      "lgdModel",
    ],
    [
      hasLargeRandomPool(model),
      "pool-lgd-approximated",
      `Where more than ${EXACT_POOL} equal obligors default at once, their average LGD is drawn from one beta distribution with its exact mean and variance.`,
    ],
    [
      writesCalls,
      "written-call",
      "A call with a negative face is written by the lender, so it keeps its riskless value whatever becomes of the counterparty.",
    ],
    [
      migration?.discounting.kind === "curves" && migration.recoveryOf === "treasury",
      "recovery-on-best-curve",
      "The forward curves have no riskless one, so recovery is a share of the value on the best rating's curve.",
    ],
  ];
  return notes
    .filter(([holds]) => holds)
    .map(([, code, message, option]) => assumption(code, message, option));
}
