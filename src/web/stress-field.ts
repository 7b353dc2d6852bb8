import { html } from "../report/html/markup.js";
import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";

/** Each way to stress a factor, with the amount that it starts at. */
const KINDS = {
  fixed: { label: "at, in std. deviations", usual: "-2.33" },
  worst: { label: "in its worst", usual: "1%" },
};
type Kind = keyof typeof KINDS;

function partsOf(
  row: Element,
): [factor: HTMLSelectElement, kind: HTMLSelectElement, amount: HTMLInputElement] {
  const [factor, kind] = row.querySelectorAll("select");
  return [factor, kind, row.querySelectorAll("input")[0]];
}

/** A row for each stressed factor, which is picked from those that the portfolio has. */
export class StressField {
  private readonly list = element("stresses");
  private readonly adder = element<HTMLButtonElement>("add-stress");
  private factors: string[] = [];

  constructor() {
    this.adder.addEventListener("click", () => this.add());
    this.clear();
  }

  clear(): void {
    this.list.replaceChildren();
    this.offer([]);
  }

  /** A row keeps a factor that has gone, so that the stress is refused and not dropped. */
  offer(factors = this.factors): void {
    this.factors = factors;
    for (const row of this.list.children) {
      const [menu] = partsOf(row);
      const open = new Set([...this.free(menu), menu.value]);
      if (open.size !== menu.length || [...menu.options].some(({ value }) => !open.has(value)))
        fill(menu, choices(plainly([...open]), menu.value));
    }
    this.adder.disabled = this.free().length === 0;
  }

  /** In the words of the flag, for the library to check. */
  value(): string[] {
    return [...this.list.children]
      .map(partsOf)
      .map(
        ([factor, kind, amount]) =>
          `${factor.value}=${kind.value === "worst" ? "worst " : ""}${amount.value.trim()}`,
      );
  }

  /** The factors that no other row has taken. */
  private free(own?: HTMLSelectElement): string[] {
    const others = [...this.list.children].map((row) => partsOf(row)[0]).filter((menu) => menu !== own);
    return this.factors.filter((factor) => !others.some(({ value }) => value === factor));
  }

  private add(): void {
    const row = Object.assign(document.createElement("div"), { className: "stress" });
    const kinds = Object.entries(KINDS).map(([kind, { label }]) => [kind, label] as const);
    fill(
      row,
      html`<select aria-label="Stressed factor">
          ${choices(plainly(this.free()))}
        </select>
        <button type="button" aria-label="Remove this stress">Remove</button>
        <select aria-label="Kind of stress">
          ${choices(kinds)}
        </select>
        <input aria-label="Size of the stress" value="${KINDS.fixed.usual}" />`,
    );
    const [factor, kind, amount] = partsOf(row);
    kind.addEventListener("change", () => (amount.value = KINDS[kind.value as Kind].usual));
    factor.addEventListener("change", () => this.offer());
    row.querySelector("button")?.addEventListener("click", () => {
      row.remove();
      this.announce();
      this.adder.focus();
    });
    this.list.append(row);
    this.announce();
    factor.focus();
  }

  private announce(): void {
    this.offer();
    this.list.dispatchEvent(new Event("change", { bubbles: true }));
  }
}
