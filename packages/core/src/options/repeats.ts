const precedes = (a: string, b: string): boolean => a.length < b.length || (a.length === b.length && a < b);

/** The place of the first label that an earlier one equals, or −1. */
export function firstRepeat(labels: readonly string[]): number {
  // Hashing millions of labels takes seconds, and so many are as a rule numbered: in rising order, they are distinct.
  let rising = 1;
  while (rising < labels.length && precedes(labels[rising - 1], labels[rising])) rising++;
  if (rising >= labels.length) return -1;
  const seen = new Set<string>();
  return labels.findIndex((label, place) => seen.add(label).size === place);
}
