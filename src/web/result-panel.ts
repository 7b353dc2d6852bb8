import { describeModel, describeScope } from "../report/describe.js";
import { ContributionsTable } from "./contributions-table.js";
import { element, fill, save } from "./dom.js";
import type { EngineLink } from "./engine-link.js";
import type { View } from "./views.js";

const DOWNLOADS = {
  html: "report",
  csv: "rows",
  xlsx: "rows",
  json: "result",
  scenarios: "scenarios",
} as const;
type Format = keyof typeof DOWNLOADS;

/** The report's own sections, with the downloads and the table of every row. */
export class ResultPanel {
  readonly node = element("result");
  private readonly buttons = [...this.node.querySelectorAll<HTMLButtonElement>("[data-download]")];
  private readonly table = new ContributionsTable((query) => this.link.engine.rows(query));
  private view?: View;
  private width = 0;

  constructor(private readonly link: EngineLink) {
    for (const button of this.buttons) button.addEventListener("click", () => void this.download(button));
    // Charts are drawn again for a new width, since scaling would shrink their text.
    addEventListener("resize", () => this.width !== this.node.clientWidth && this.draw());
  }

  show(view: View): void {
    const { subject, names, background, rows } = (this.view = view);
    if (rows) this.table.reset(rows.levels, rows.first);
    element("all-rows").hidden = !rows;
    this.node.hidden = false;
    for (const button of this.buttons) {
      button.hidden = !names[DOWNLOADS[button.dataset.download as Format]];
      button.removeAttribute("aria-disabled");
    }
    element("result-title").textContent = subject.run.input?.name ?? "Result";
    element("result-model").textContent = describeModel(subject);
    element("result-scope").textContent = describeScope(subject);
    fill(element("download-error"), "");
    fill(element("background"), background);
    this.draw();
    element("result-title").focus({ preventScroll: true });
    element("main").scrollIntoView();
  }

  clear(): void {
    this.view = undefined;
    this.node.hidden = true;
  }

  private draw(): void {
    this.width = this.node.clientWidth;
    if (this.view) fill(element("figures"), this.view.figures(this.width));
  }

  private async download(button: HTMLButtonElement): Promise<void> {
    const { view } = this;
    if (!view || button.hasAttribute("aria-disabled")) return;
    const format = button.dataset.download as Format;
    const stem = (view.subject.run.input?.name ?? "portfolio").replace(/\.\w+$/, "");
    button.setAttribute("aria-disabled", "true");
    fill(element("download-error"), "");
    try {
      const content = format === "html" ? new Blob([view.report()]) : await this.link.engine.file(format);
      const extension = format === "scenarios" ? "csv" : format;
      save(`${stem}-${view.names[DOWNLOADS[format]]}.${extension}`, content);
    } catch (error) {
      fill(element("download-error"), (error as Error).message);
    } finally {
      button.removeAttribute("aria-disabled");
    }
  }
}
