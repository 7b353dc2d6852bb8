import type { PALETTE } from "../palette.js";
import type { DisplayTable } from "../tables/table.js";
import { html, type Content, type Markup } from "./markup.js";

export function section(title: string | undefined, ...contents: Content[]): Markup {
  return html`<section>
    <h2>${title}</h2>
    ${contents}
  </section>`;
}

export function note(text: string | undefined): Content {
  return text && html`<p class="note">${text}</p>`;
}

/** What a reader must not miss. */
export function callout(text: string): Content {
  return text && html`<p class="callout">${text}</p>`;
}

/** A legend's entry for one colour of the palette. */
export function key(colour: keyof typeof PALETTE, meaning: string): Markup {
  return html`<span class="key" style="--key: var(--${colour})">${meaning}</span> `;
}

function list(items: Content[]): Markup {
  return html`<ul>
    ${items.map((item) => html`<li>${item}</li>`)}
  </ul>`;
}

export function listSection(title: string, items: Content[]): Content {
  return items.length > 0 && section(title, list(items));
}

export function warningBox(warnings: Content[]): Content {
  return warnings.length > 0 && html`<div class="warning"><strong>Warnings</strong>${list(warnings)}</div>`;
}

export function table({ title, header, rows, total, textColumns = 1, note: advice }: DisplayTable): Markup {
  const kind = (column: number) => (column < textColumns ? "text" : "number");
  const heads = header?.map((cell, column) => html`<th scope="col" class="${kind(column)}">${cell}</th>`);
  const line = ([name, ...cells]: string[]) =>
    html`<tr>
      <th scope="row" class="text">${name}</th>
      ${cells.map((cell, index) => html`<td class="${kind(index + 1)}">${cell}</td>`)}
    </tr>`;
  // A table that scrolls on a narrow screen has to take the keyboard's focus.
  return html`<div class="scroll" tabindex="0" role="group" aria-label="${title ?? "Figures"}">
      <table>
        ${
          heads &&
          html`<thead>
            <tr>
              ${heads}
            </tr>
          </thead>`
        }
        <tbody>
          ${rows.map(line)}
        </tbody>
        ${
          total &&
          html`<tfoot>
            ${line(total)}
          </tfoot>`
        }
      </table>
    </div>
    ${note(advice)}`;
}

/** Draws the chart at each width, since scaling one down would make its text unreadable. The style picks one. */
export function figure(
  widths: number[],
  draw: (width: number) => Markup | undefined,
  caption: Content,
): Content {
  const charts = widths.map(draw);
  return (
    charts[0] &&
    html`<figure>
      ${charts}
      <figcaption>${caption}</figcaption>
    </figure>`
  );
}
