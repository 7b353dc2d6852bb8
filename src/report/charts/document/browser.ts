export function chartDocument(): Document {
  return document;
}
