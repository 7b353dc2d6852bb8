/** "book.xlsx#Matrix" names the sheet Matrix of book.xlsx. Any other name is a file's, whole. */
export function splitSheet(name: string): { file: string; sheet?: string } {
  const match = /^(.*?\.xl[st][xm])#(?![^\\/]*\.(?:xl[st][xm]|csv)$)([^\\/]+)$/is.exec(name);
  return match ? { file: match[1], sheet: match[2] } : { file: name };
}
