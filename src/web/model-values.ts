// An empty field leaves the model file's value, so it shows that value and not the default.
import type { ModelFile } from "../input/options.js";

type Field = HTMLInputElement | HTMLSelectElement;

function textOf(value: unknown): string | undefined {
  const parts = [value].flat();
  if (parts.length === 0 || value === undefined) return undefined;
  return parts.some((part) => typeof part === "object")
    ? "from the model file"
    : `${parts.join("; ")} (model file)`;
}

function showIn(field: Field, value: unknown): void {
  if (field instanceof HTMLSelectElement) {
    const [usual] = field.options;
    usual.dataset.usual ??= usual.text;
    usual.text = textOf(value) ?? usual.dataset.usual;
  } else if (field.type === "checkbox") {
    field.indeterminate = value === true && !field.checked;
  } else {
    field.dataset.usual ??= field.placeholder;
    field.placeholder = textOf(value) ?? field.dataset.usual;
  }
}

export function showModelValues(fields: Iterable<Field>, model: ModelFile): void {
  // The form's own box decides whether there are contributions.
  const values: Record<string, unknown> = { ...model, contributions: undefined };
  for (const field of fields) {
    const [option, part] = field.name.split(".");
    showIn(field, part ? (values[option] as Record<string, unknown> | undefined)?.[part] : values[option]);
  }
}
