// A workbook's parts (ECMA-376): which sheets it has, and where their cells, texts and styles are.

import { unzipSync } from "fflate";
import { fileError } from "../../input/findings.js";
import { refuseAbove } from "../size.js";
import { type Attributes, isTrue, tagsOf } from "./xml.js";

export interface Sheet {
  name: string;
  isHidden: boolean;
  unpack(): Uint8Array | undefined;
}

export interface Archive {
  sheets: Sheet[];
  /** Whether dates count from 1904, as old Macs did, and not from 1900. */
  isFrom1904: boolean;
  unpack(kind: "styles" | "sharedStrings"): Uint8Array | undefined;
}

const pathKey = (path: string): string => path.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
const linkOf = (links: Attributes[], kind: string): string | undefined =>
  links.find(({ Type }) => Type?.endsWith(`/${kind}`))?.Target;

export function openArchive(bytes: Uint8Array, file?: string): Archive {
  const unpack = (path: string): Uint8Array | undefined => {
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (pathKey(name) !== pathKey(path)) return false;
        // The archive states its sizes and the unpacker keeps to them, so an oversized part is refused unopened.
        refuseAbove("unpackedBytes", originalSize, file);
        return true;
      },
    });
    return Object.values(parts)[0];
  };
  const path = linkOf(tagsOf(unpack("_rels/.rels"), "Relationship"), "officeDocument") ?? "xl/workbook.xml";
  const index = /(?:work)?book[^/]*\.xml$/i.test(path) ? unpack(path) : undefined;
  if (!index) {
    throw fileError(
      file,
      "this is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
    );
  }
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const links = tagsOf(unpack(`${folder}_rels/${path.slice(folder.length)}.rels`), "Relationship");
  const follow = (target = ""): Uint8Array | undefined =>
    unpack(target.startsWith("/") ? target : folder + target.replace(/^\.\//, ""));
  return {
    sheets: tagsOf(index, "sheet").map(({ name = "", id, state = "" }) => ({
      name,
      isHidden: /hidden/i.test(state),
      unpack: () => follow(links.find(({ Id }) => Id === id)?.Target),
    })),
    isFrom1904: isTrue(tagsOf(index, "workbookPr")[0]?.date1904),
    unpack: (kind) => follow(linkOf(links, kind) ?? `${kind}.xml`),
  };
}
