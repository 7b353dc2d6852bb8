/**
 * The places of the `shown` largest items, largest first. One pass that keeps the leaders, since sorting a
 * million rows to show ten would be felt.
 */
export function leaders<Item>(items: Item[], shown: number, sizeOf: (item: Item) => number): number[] {
  const top: number[] = [];
  items.forEach((item, at) => {
    const size = sizeOf(item);
    let place = top.length;
    while (place > 0 && sizeOf(items[top[place - 1]]) < size) place--;
    if (place >= shown) return;
    top.splice(place, 0, at);
    if (top.length > shown) top.pop();
  });
  return top;
}

export function sumOf<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

export function without<Item>(items: Item[], places: number[]): Item[] {
  const left = new Set(places);
  return items.filter((_, at) => !left.has(at));
}

export const ROWS_SHOWN = 10;
export const SEGMENTS_SHOWN = 20;
