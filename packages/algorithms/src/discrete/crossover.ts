// Partition crossover (Whitley, Hains and Howe 2009) for a sum of maxima less costs. Two good sets differ in regions
// that share no row, and each is the better in some. The child takes the better side of each region.
import type { MaximaLessCosts, RunParts } from '@drsub/core';
import { isFeasibleSet } from '@drsub/core/derive';
import { fitWorkOf, marginOf, snapperOf } from '@drsub/core/internal';
import { NONE } from './walk.ts';

interface Region {
  /** The items that only one of the sets holds. */
  readonly items: number[];
  /** At least what the first set gains by taking the second's side, whatever it does in other regions. */
  gain: number;
  /** By how many items it then grows. */
  growth: number;
}

interface Child {
  readonly set: readonly number[];
  readonly work: number;
}

/** An item's side is the sum of the sets that hold it. */
const [FIRST, SECOND, BOTH] = [1, 2, 3];
/** How many other regions are tried to make room for one that does not fit alone. */
const PARTNERS = 4;

/** A feasible set that is worth at least `value`, as `first` is. */
export function crossover(
  { objective, constraint }: Pick<RunParts, 'objective' | 'constraint'>,
  maxima: MaximaLessCosts,
  first: { readonly set: readonly number[]; readonly value: number },
  second: readonly number[],
): Child {
  const sides = new Uint8Array(objective.dimension);
  for (const item of first.set) sides[item] += FIRST;
  for (const item of second) sides[item] += SECOND;
  const { regions, read } = regionsOf(maxima, sides);
  const snap = snapperOf(objective);
  const margin = marginOf(objective, first.value);
  const open = new Set(regions.sort((a, b) => snap(b.gain) - snap(a.gain)));
  let { set } = first;
  let work = read;

  function take(...taken: Region[]): boolean {
    const flipped = new Set(taken.flatMap(({ items }) => items));
    const child = [...set.filter((item) => !flipped.has(item)), ...second.filter((item) => flipped.has(item))];
    work += child.length * 100 + fitWorkOf(constraint) * (constraint.sets ? child.length : 1);
    if (!isFeasibleSet(constraint, child)) return false;
    set = child;
    for (const region of taken) open.delete(region);
    return true;
  }

  for (const region of open) {
    if (region.gain <= margin) break;
    if (take(region)) continue;
    const makesUp = (other: Region): boolean =>
      other !== region && other.growth === -region.growth && region.gain + other.gain > margin;
    work += 10 * open.size;
    for (const other of [...open].filter(makesUp).slice(0, PARTNERS)) if (take(region, other)) break;
  }
  return { set, work };
}

/** A row joins its best item in one set to its best in the other, unless both sets hold one of the two. */
function regionsOf(
  { utility, divisor, costs }: MaximaLessCosts,
  sides: Uint8Array,
): { regions: Region[]; read: number } {
  const { rows, offsets, indices, values } = utility;
  const parents = Int32Array.from(sides.keys());
  const rootOf = (item: number): number => {
    while (parents[item] !== item) {
      parents[item] = parents[parents[item]];
      item = parents[item];
    }
    return item;
  };
  const gains = costs.map((cost, item) => (sides[item] === FIRST ? cost : -cost));
  let read = 20 * (rows + sides.length);
  for (let row = 0; row < rows; row++) {
    let [own, other, gain] = [NONE, NONE, 0];
    for (let k = offsets[row], missing = BOTH; k < offsets[row + 1] && missing !== 0; k++, read++) {
      const item = indices[k];
      const found = sides[item] & missing;
      if (found === 0) continue;
      missing -= found;
      if (found !== BOTH) gain += found === FIRST ? -values[k] : values[k];
      if (sides[item] === FIRST) own = item;
      if (sides[item] === SECOND) other = item;
    }
    if (own !== NONE && other !== NONE) parents[rootOf(own)] = rootOf(other);
    if (own !== NONE || other !== NONE) gains[Math.max(own, other)] += gain / divisor;
  }
  const regions = new Map<number, Region>();
  for (const [item, side] of sides.entries()) {
    if (side !== FIRST && side !== SECOND) continue;
    const region = regions.get(rootOf(item)) ?? { items: [], gain: 0, growth: 0 };
    regions.set(rootOf(item), region);
    region.items.push(item);
    region.gain += gains[item];
    region.growth += side === FIRST ? -1 : 1;
  }
  return { regions: [...regions.values()], read };
}
