// The markup of one control. `data-option` says which option it sets, and `data-name` what a message calls it.
import { html, type Content, type Markup } from "../report/html/markup.js";
import type { Slot } from "./engine/job.js";

function errorBox(id: string): Markup {
  return html`<div id="${id}" class="error" role="alert"></div>`;
}

export function field(option: string, name: string, control: (errorId: string) => Markup): Markup {
  const id = `option-error-${option}`;
  return html`<div data-option="${option}" data-name="${name}">${control(id)}${errorBox(id)}</div>`;
}

export function text(
  option: string,
  label: string,
  placeholder = "",
  type: "text" | "date" = "text",
): Markup {
  return field(
    option,
    label,
    (id) =>
      html`<label
        >${label}
        <input type="${type}" name="${option}" placeholder="${placeholder}" aria-describedby="${id}"
      /></label>`,
  );
}

export function checkbox(option: string, label: string, isChecked = false): Markup {
  return field(
    option,
    label,
    (id) =>
      html`<label
        ><input
          type="checkbox"
          name="${option}"
          aria-describedby="${id}"
          ${isChecked && "checked"}
        />${label}</label
      >`,
  );
}

export function choices(
  values: readonly (readonly [value: string, label: string])[],
  selected?: string,
): Content {
  return values.map(([value, label]) =>
    value === selected
      ? html`<option value="${value}" selected>${label}</option>`
      : html`<option value="${value}">${label}</option>`,
  );
}

/** A menu's entries that read as their values. */
export function plainly(names: readonly string[]): [string, string][] {
  return names.map((name) => [name, name]);
}

export function select(option: string, label: string, usual: string, others: [string, string][]): Markup {
  return field(
    option,
    label,
    (id) =>
      html`<label
        >${label}
        <select name="${option}" aria-describedby="${id}">
          ${choices([["", usual], ...others])}
        </select></label
      >`,
  );
}

/** The input is emptied after each choice (see FileSlots), so the file's name is shown beside it. */
export function filePicker(slot: Slot, label: string): Markup {
  return html`<label for="file-${slot}">${label}</label>
    <div class="slot">
      <input id="file-${slot}" type="file" aria-describedby="file-error-${slot} file-name-${slot}" />
      <span id="file-name-${slot}"></span>
      <button type="button" data-remove="${slot}" aria-label="Remove: ${label}" hidden>Remove</button>
    </div>
    <div hidden data-option="${slot}.sheet" data-name="Sheet">
      <label
        >Sheet
        <select id="sheet-${slot}"></select
      ></label>
    </div>`;
}

export function file(slot: Slot, label: string): Markup {
  return html`<div data-slot="${slot}" data-option="${slot}" data-name="${label}">
    ${filePicker(slot, label)}${errorBox(`file-error-${slot}`)}
  </div>`;
}

export function pairs(...fields: Markup[]): Markup {
  return html`<div class="pair">${fields}</div>`;
}

export function folded(title: string, ...fields: Markup[]): Markup {
  return html`<details>
    <summary>${title}</summary>
    ${fields}
  </details>`;
}
