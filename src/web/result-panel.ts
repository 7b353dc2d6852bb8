import type { Digest } from "../report/digest.js";
import { riskDocument } from "../report/html/document.js";
import { backgroundSections, figureSections } from "../report/html/risk.js";
import { describeModel, describeScope } from "../report/describe.js";
import { inPageTerms } from "./advice.js";
import { ContributionsTable } from "./contributions-table.js";
import { element, fill, save } from "./dom.js";
import type { EngineLink } from "./engine-link.js";
import type { RiskFigures } from "./engine/engine.js";

const DOWNLOADS = { html: "report", csv: "contributions", xlsx: "contributions", json: "result" };
type Format = keyof typeof DOWNLOADS;

function forPage(digest: Digest): Digest {
  const [assumptions, warnings] = [digest.assumptions, digest.warnings].map((all) => all.map(inPageTerms));
  return { ...digest, assumptions, warnings };
}

/** The report's own sections, with the downloads and the table of every row. */
export class ResultPanel {
  readonly node = element("result");
  private readonly buttons = [...this.node.querySelectorAll<HTMLButtonElement>("[data-download]")];
  private readonly table = new ContributionsTable((query) => this.link.engine.rows(query));
  private digest?: Digest;
  private width = 0;

  constructor(private readonly link: EngineLink) {
    for (const button of this.buttons) button.addEventListener("click", () => void this.download(button));
    // Charts are drawn again for a new width, since scaling would shrink their text.
    addEventListener("resize", () => this.width !== this.node.clientWidth && this.draw());
  }

  show({ digest, levels, firstRows }: RiskFigures): void {
    this.table.reset(levels, firstRows);
    this.digest = digest;
    this.node.hidden = false;
    element("all-rows").hidden = !digest.contributions;
    for (const button of this.buttons) {
      button.hidden =
        !digest.contributions && DOWNLOADS[button.dataset.download as Format] === "contributions";
      button.removeAttribute("aria-disabled");
    }
    element("result-title").textContent = digest.run.input?.name ?? "Result";
    element("result-model").textContent = describeModel(digest);
    element("result-scope").textContent = describeScope(digest);
    fill(element("background"), backgroundSections(forPage(digest)));
    this.draw();
    element("result-title").focus({ preventScroll: true });
    element("main").scrollIntoView();
  }

  clear(): void {
    this.digest = undefined;
    this.node.hidden = true;
  }

  private draw(): void {
    this.width = this.node.clientWidth;
    if (this.digest) fill(element("figures"), figureSections(forPage(this.digest), [this.width]));
  }

  private async download(button: HTMLButtonElement): Promise<void> {
    if (!this.digest || button.hasAttribute("aria-disabled")) return;
    const format = button.dataset.download as Format;
    const stem = (this.digest.run.input?.name ?? "portfolio").replace(/\.\w+$/, "");
    button.setAttribute("aria-disabled", "true");
    fill(element("download-error"), "");
    try {
      const content =
        format === "html" ? new Blob([riskDocument(this.digest)]) : await this.link.engine.file(format);
      save(`${stem}-${DOWNLOADS[format]}.${format}`, content);
    } catch (error) {
      fill(element("download-error"), (error as Error).message);
    } finally {
      button.removeAttribute("aria-disabled");
    }
  }
}
