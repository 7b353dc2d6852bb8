import { firstOptionIn } from "./wording.js";

/** Programs rely on these, so none is ever renamed. docs/notices.md explains each. */
export const NOTICE_CODES = [
  // How a file was read.
  "encoding",
  "stray-bytes",
  "sheet",
  "header-row",
  "rows-skipped",
  "quoted-lines",
  "hidden-cells",
  "total-kept",
  "total-differs",
  "column-role",
  "column-skipped",
  "column-unread",
  "decimal-mark",
  "unit",
  "suspect-unit",
  "empty-cells",
  "unnamed-rows",
  "dates",
  // What the book was taken to be.
  "unused-option",
  "pools",
  "mixed-currencies",
  "repeated-ids",
  "shared-obligors",
  "unnamed-obligors",
  "names-merged",
  "names-alike",
  "several-pds",
  "pd-from-ratings",
  "ratings-matched",
  "pd-span",
  "horizon",
  "short-positions",
  "in-default",
  "default-flag",
  "lgd-from-recovery",
  "lgd-from-option",
  "asset-correlation",
  "one-factor",
  "sector-factors",
  "obligor-matrix",
  "independent-factors",
  "eigenvalue-rounded",
  "rows-rescaled",
  "withdrawn-ratings",
  "default-state",
  "ratings-reordered",
  "instrument-kinds",
  "horizon-values",
  "curves-extended",
  "recovery-of-face",
  "asset-class",
  "maturity",
  "pd-floor",
  "case",
  // The model and the run.
  "stress",
  "lgd-model",
  "pool-lgd-approximated",
  "written-call",
  "recovery-on-best-curve",
  "thin-tail",
  "missed-tail",
  "low-level",
  "cap-reached",
  "contributions-doubtful",
  "biased-allocation",
  "method-warned",
  "kernel-fallback",
  "threads-fallback",
  "queue",
] as const;
export type NoticeCode = (typeof NOTICE_CODES)[number];

/** Something that the user should know of a run that went ahead. */
export interface Notice {
  code: NoticeCode;
  /** An assumption says how the input was understood. A warning says that a figure may be wrong. */
  severity: "assumption" | "warning";
  message: string;
  /** The option that it concerns, in camelCase. By default, the first that the message names. */
  option?: string;
}

const noticeOf =
  (severity: Notice["severity"]) =>
  (code: NoticeCode, message: string, option: string | undefined = firstOptionIn(message)): Notice => ({
    code,
    severity,
    message,
    ...(option && { option }),
  });

export const assumption = noticeOf("assumption");
export const warning = noticeOf("warning");

export function messagesOf(
  notices: readonly Pick<Notice, "severity" | "message">[],
  severity: Notice["severity"],
): string[] {
  return notices.filter((notice) => notice.severity === severity).map(({ message }) => message);
}
