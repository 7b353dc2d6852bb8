import { proxy } from "comlink";
import { EXAMPLES } from "../examples/index.js";
import type { Progress } from "../input/settings.js";
import { describeRun } from "../report/describe.js";
import { describeProgress } from "../shell/progress.js";
import { element } from "./dom.js";
import { EngineLink } from "./engine-link.js";
import { goToFault, showFaults } from "./faults.js";
import { Form } from "./form.js";
import { ReadingPanel } from "./reading-panel.js";
import { ResultPanel } from "./result-panel.js";

const SEGMENT_ROLES = ["label", "sector", "rating", "obligor", "instrument"];

/** What the page does when the user acts. */
export class App {
  readonly form = new Form();
  private readonly link = new EngineLink((text) => {
    this.cancel();
    showFaults([{ text }]);
  });
  private readonly result = new ResultPanel(this.link);
  private readonly reading = new ReadingPanel((header, before, role) => {
    this.form.setRole(header, before, role);
    void this.inspect();
  });
  /** Counts inspections, so that a slow answer cannot replace a later one. */
  private inspections = 0;
  private running?: object;

  usePortfolio(file: File | undefined): Promise<void> {
    this.form.startPortfolio(file);
    return this.startAfresh();
  }

  useExample(name: string): Promise<void> {
    this.form.loadExample(name, EXAMPLES[name].make());
    return this.startAfresh();
  }

  async inspect(): Promise<void> {
    this.form.refresh();
    this.result.markStale();
    const job = this.form.job();
    const turn = ++this.inspections;
    if (!job.files.portfolio) return showFaults([]);
    const reading = await this.link.engine.inspect(job);
    if (turn !== this.inspections) return;
    this.reading.show(job.files.portfolio.file.name, reading);
    const segments = reading.columns.filter(({ role }) => SEGMENT_ROLES.includes(role));
    if (reading.columns.length > 0 && !this.running)
      this.form.offerSegments(segments.map(({ header }) => header));
    showFaults(reading.faults);
  }

  async run(): Promise<void> {
    if (this.running) return;
    const job = this.form.job();
    const run = {};
    showFaults([]);
    this.result.clear();
    this.setRunning(run, "Starting…");
    const onProgress = (progress: Progress) => {
      if (this.running !== run) return;
      Object.assign(element("progress"), { max: progress.total || 1, value: progress.done });
      element("status").textContent = describeProgress(progress);
    };
    const { digest, faults } = await this.link.engine.run(job, proxy(onProgress));
    this.setRunning(undefined, digest ? describeRun(digest) : "");
    showFaults(faults);
    if (!digest) return goToFault(faults[0]);
    this.reading.node.open = false;
    await this.result.show(digest);
  }

  cancel(): void {
    this.link.stop();
    this.setRunning(undefined, this.running ? "Cancelled." : "");
  }

  private startAfresh(): Promise<void> {
    this.cancel();
    this.result.clear();
    showFaults([]);
    this.reading.start(this.form.job().files.portfolio?.file.name);
    return this.inspect();
  }

  private setRunning(run: object | undefined, status: string): void {
    const changes = run !== this.running;
    this.running = run;
    element<HTMLFieldSetElement>("fields").disabled = element("roles").inert = Boolean(run);
    element("run").hidden = Boolean(run);
    element("cancel").hidden = element("progress").hidden = !run;
    element("progress").removeAttribute("value");
    // A screen reader should hear the outcome, not every step of the count.
    element("status").ariaBusy = String(Boolean(run));
    element("status").textContent = status;
    if (changes) element(run ? "cancel" : "run").focus();
  }
}
