// Gives each column of a portfolio its role.

import type { Problem } from "../input/error.js";
import type { Findings } from "../input/findings.js";
import type { Table } from "../input/table.js";
import { didYouMean, listOf, nameKey, quote, theOption } from "../input/wording.js";
import { type Guess, guessRole, type Mode, type Role, ROLES, suffixOf } from "./roles.js";

/** For each column: a role, "loading_<factor>", "value_<rating>" or "label". */
export type Assignment = string[];

const LABEL = "label";
/** Any of several columns will do for these, since they only name things. */
const NAMING_ROLES: Role[] = ["id", "obligor"];
const OPTIONAL_ROLES: Role[] = ["sector", "rating", "maturity", "asset_class", "turnover"];

/** Prefers the exact spelling. Gives -1 if no header has the name. */
export function findHeader(headers: readonly string[], name: string): number {
  const exact = headers.indexOf(name.trim());
  if (exact >= 0) return exact;
  const close = headers.findIndex((header) => nameKey(header) === nameKey(name));
  // A row of units adds them to the headers.
  const bare = headers.map((header) => nameKey(header.replace(/ \([^()]*\)$/, "")));
  const isOnly = bare.indexOf(nameKey(name)) === bare.lastIndexOf(nameKey(name));
  return close < 0 && isOnly ? bare.indexOf(nameKey(name)) : close;
}

function seriesRole(name: string, mode: Mode): string | undefined {
  const [factor, rating] = [
    suffixOf(name, "loading"),
    mode === "migration" ? suffixOf(name, "value") : undefined,
  ];
  return factor ? `loading_${factor}` : rating && `value_${rating}`;
}

function assignDeclared(
  table: Table,
  columns: Record<string, string>,
  mode: Mode,
  roles: Assignment,
  findings: Findings,
): Set<string> {
  const declared = new Set<string>();
  for (const [name, header] of Object.entries(columns)) {
    const role =
      guessRole(name, mode)?.role ?? seriesRole(name, mode) ?? ROLES.find((known) => known === name);
    const column = findHeader(table.headers, header);
    const refuse = (message: string): void =>
      findings.refuse({ code: "bad-option", option: "columns", file: table.name, message });
    if (!role) {
      refuse(
        `${theOption("columns")} names the role ${quote(name)}, which does not exist.${didYouMean(name, ROLES)} The roles are ${ROLES.join(", ")}, loading_<factor> and value_<rating>.`,
      );
      continue;
    }
    declared.add(role);
    if (header === "") continue;
    if (column < 0)
      refuse(
        `there is no column ${quote(header)} to read as ${role}.${didYouMean(header, table.headers)} The columns are ${listOf(table.headers)}.`,
      );
    else if (roles[column] !== LABEL)
      refuse(`column ${quote(header)} cannot be both ${roles[column]} and ${role}.`);
    else roles[column] = role;
  }
  return declared;
}

type Candidate = Guess & { column: number };

/** The candidates that remain in the running. More than one means that the user has to choose. */
function contenders(role: Role, candidates: Candidate[]): Candidate[] {
  const usual = candidates.filter(({ isLastResort }) => !isLastResort);
  const sorted = [...(usual.length > 0 ? usual : candidates)].sort((a, b) => a.rank - b.rank);
  const firm = sorted.filter(({ isLoose }) => !isLoose);
  if (NAMING_ROLES.includes(role)) return sorted.slice(0, 1);
  // An "Exposure" beside a "Balance" may be either. Only a column that says EAD settles it.
  if (role === "ead" && sorted[0].rank > 1) return sorted;
  return firm.length > 0 ? firm : sorted;
}

/** `isNeeded` says whether an undecided role stops the run. Otherwise its columns are labels. */
export function assignRoles(
  table: Table,
  columns: Record<string, string>,
  mode: Mode,
  findings: Findings,
  isNeeded: (role: Role) => boolean = (role) => !OPTIONAL_ROLES.includes(role),
): Assignment {
  const roles: Assignment = table.headers.map(() => LABEL);
  const declared = assignDeclared(table, columns, mode, roles, findings);
  const byRole = new Map<Role, Candidate[]>();
  table.headers.forEach((header, column) => {
    if (roles[column] !== LABEL) return;
    const series = seriesRole(header, mode);
    const guess = guessRole(header, mode);
    if (series) roles[column] = declared.has(series) ? LABEL : series;
    else if (guess && !declared.has(guess.role))
      byRole.set(guess.role, [...(byRole.get(guess.role) ?? []), { ...guess, column }]);
  });
  for (const [role, candidates] of byRole) {
    const headersOf = (some: Candidate[]): string[] => some.map(({ column }) => table.headers[column]);
    const left = contenders(role, candidates);
    const [header] = headersOf(left);
    if (left.length > 1) {
      const cure =
        new Set(headersOf(left)).size === 1
          ? "Rename or delete all but one"
          : `Choose one with ${theOption("columns", quote(`${role}=${header}`))}`;
      const meaning = role === "ead" ? "exposure" : role;
      if (isNeeded(role))
        findings.refuse({
          code: "bad-table",
          file: table.name,
          message: `the columns ${listOf(headersOf(left))} could each be the ${meaning}. ${cure}.`,
        });
      continue;
    }
    roles[left[0].column] = role;
    const passedOver = headersOf(candidates.filter((candidate) => candidate !== left[0]));
    const rather = passedOver.length > 0 ? `, rather than ${listOf(passedOver)}` : "";
    if (role === "asset_correlation" && left[0].rank > 1) {
      findings.assume(
        "column-role",
        `Column ${quote(header)} was read as the asset correlation, which is the square of the loading. If it holds loadings, say so with ${theOption("columns", quote(`loading=${header}`))}.`,
      );
    } else if (isNeeded(role) && (rather || nameKey(header) !== nameKey(role)))
      findings.assume("column-role", `Column ${quote(header)} was read as ${role}${rather}.`);
  }
  return roles;
}

export function missingColumn(table: Table, role: Role, what: string, alternative = ""): Problem {
  const likely = table.headers.find((header) =>
    header
      .toLowerCase()
      .split(/[^a-z]+/)
      .includes(role),
  );
  const cure = `Name one with ${theOption("columns", likely ? quote(`${role}=${likely}`) : `${role}=HEADER`)}${alternative && `, or ${alternative}`}`;
  const hint = table.headers.length === 1 ? ` If the file has more, set ${theOption("separator")}.` : "";
  return {
    code: "missing-column",
    file: table.name,
    message: `there is no ${role} column (${what}). ${cure}. The columns are ${listOf(table.headers)}.${hint}`,
  };
}
