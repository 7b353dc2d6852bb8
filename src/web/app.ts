import { proxy } from "comlink";
import type { Progress } from "../input/settings.js";
import { describeRun } from "../report/describe.js";
import { describeProgress } from "../shell/progress.js";
import { element } from "./dom.js";
import { EngineLink } from "./engine-link.js";
import type { Slot } from "./engine/job.js";
import { Faults } from "./faults.js";
import { Form } from "./form.js";
import { ReadingPanel } from "./reading-panel.js";
import { ResultPanel } from "./result-panel.js";
import { viewOf } from "./views.js";

/** What the page does when the user acts. */
export class App {
  readonly form = new Form();
  private readonly faults = new Faults();
  private readonly link = new EngineLink((text) => {
    this.cancel();
    this.faults.show([{ text }]);
  });
  private readonly result = new ResultPanel(this.link);
  private readonly reading = new ReadingPanel((header, before, role) => {
    this.form.setRole(header, before, role);
    void this.inspect();
  });
  /** Counts inspections, so that a slow answer cannot replace a later one. */
  private inspections = 0;
  private running?: object;

  useFile(slot: Slot, file: File | undefined): Promise<void> {
    if (slot !== "portfolio") {
      this.form.slots.set(slot, file);
      return this.inspect();
    }
    this.form.startPortfolio(file);
    return this.startAfresh();
  }

  useExample(name: string): Promise<void> {
    this.form.loadExample(name);
    return this.startAfresh();
  }

  /** No figure may outlive the inputs that it came from. */
  dropFigures(): void {
    if (this.running) this.cancel();
    if (this.result.node.hidden) return;
    this.result.clear();
    element("status").textContent = "";
    element("stale").hidden = false;
    this.reading.node.open = true;
  }

  async inspect(): Promise<void> {
    this.dropFigures();
    const job = this.form.job();
    const turn = ++this.inspections;
    if (!job.files.portfolio) return this.faults.show([]);
    const reading = await this.link.engine.inspect(job);
    if (turn !== this.inspections) return;
    this.reading.show(job.files.portfolio.file.name, reading);
    this.form.offer(reading);
    if (this.running) return;
    this.faults.show(reading.faults);
  }

  /** For when the user comes back from another program, which may have saved over a file. */
  async noticeEdits(): Promise<void> {
    if (await this.form.slots.haveChanged()) await this.inspect();
  }

  cancel(): void {
    this.link.stop();
    this.setRunning(undefined, this.running ? "Cancelled." : "");
  }

  async run(): Promise<void> {
    if (this.running) return;
    const job = this.form.job();
    const run = {};
    this.faults.show([]);
    this.result.clear();
    element("stale").hidden = true;
    this.setRunning(run, "Starting…");
    const onProgress = (progress: Progress) => {
      if (this.running !== run) return;
      Object.assign(element("progress"), { max: progress.total || 1, value: progress.done });
      element("status").textContent = describeProgress(progress);
    };
    const { figures, faults } = await this.link.engine.run(job, proxy(onProgress));
    this.setRunning(undefined, "");
    this.faults.show(faults);
    if (!figures) return this.noticeEdits().then(() => this.faults.goToFirst());
    this.reading.node.open = false;
    const view = viewOf(figures);
    this.result.show(view);
    element("status").textContent = describeRun(view.subject);
  }

  private startAfresh(): Promise<void> {
    this.cancel();
    this.result.clear();
    element("stale").hidden = true;
    this.faults.show([]);
    this.reading.start(this.form.slots.files().portfolio?.file.name);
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
