import { choices, plainly } from "./controls.js";
import { element, fill } from "./dom.js";
import { isReadable, type Job, type Slot } from "./engine/job.js";

/**
 * The chosen files. They are kept here and not in their inputs, because a browser reports no change when an
 * input is given the path that it holds already, even if the file has been edited since.
 */
export class FileSlots {
  private readonly chosen = new Map<Slot, { id: number; file: File }>();
  private lastId = 0;

  set(slot: Slot, file: File | undefined): void {
    if (file) this.chosen.set(slot, { id: ++this.lastId, file });
    else this.chosen.delete(slot);
    const input = element<HTMLInputElement>(`file-${slot}`);
    input.value = "";
    element(`file-name-${slot}`).textContent = file?.name ?? "";
    input.parentElement?.querySelector("button")?.toggleAttribute("hidden", !file);
    if (file) input.closest("details")?.setAttribute("open", "");
    this.offerSheets(slot, []);
  }

  clear(): void {
    for (const slot of this.chosen.keys()) this.set(slot, undefined);
  }

  /** Shows the menu where a workbook has several sheets. */
  offerSheets(slot: Slot, names: string[]): void {
    const menu = element<HTMLSelectElement>(`sheet-${slot}`);
    fill(menu, choices([["", "Detect"], ...plainly(names)], menu.value));
    menu.closest("div")?.toggleAttribute("hidden", names.length < 2);
  }

  files(): Job["files"] {
    const sheetOf = (slot: Slot) => element<HTMLSelectElement>(`sheet-${slot}`).value || undefined;
    return Object.fromEntries(
      [...this.chosen].map(([slot, held]) => [slot, { ...held, sheet: sheetOf(slot) }]),
    );
  }

  /** Whether any has been edited or moved since it was chosen. */
  async haveChanged(): Promise<boolean> {
    const readable = await Promise.all([...this.chosen.values()].map(({ file }) => isReadable(file)));
    return readable.includes(false);
  }
}
