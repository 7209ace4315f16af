import { DrsubError, type Constraint, type Guarantee, type Move, type Vector } from '@drsub/core';
import { SUBMODULAR } from '../shared/ratios.ts';
import { MAX_ENTRIES } from './limits.ts';

/** Only of a multilinear objective is the best set as good as the best point. */
export const BY_SLOTS: Guarantee = {
  formula: '1 − 1/e',
  assumes: ['monotone', ...SUBMODULAR, 'multilinear'],
  ratio: () => 1 - 1 / Math.E,
};

/**
 * A partition matroid as slots, each with the items that may fill it: whatever one item from each slot makes a feasible
 * set. A group has as many slots as its limit, and they share one list. Any other constraint has none to give.
 */
export function slotsOf({ sets }: Constraint): (readonly number[])[] | undefined {
  if (!sets?.matroid || !sets.partition) return undefined;
  const { groupOf, limits } = sets.partition;
  const groups = limits.map((): number[] => []);
  const free: number[][] = [];
  groupOf.forEach((group, item) => (group < 0 ? free.push([item]) : groups[group].push(item)));
  const slots = groups.flatMap((items, group) => Array<number[]>(Math.min(limits[group], items.length)).fill(items));
  return [...slots, ...free];
}

export function checkSize(entries: number, plugin: string): void {
  if (entries <= MAX_ENTRIES) return;
  const message = `this method keeps a number for each item in each place of a set, and ${entries} are over the limit of ${MAX_ENTRIES}`;
  throw new DrsubError({ code: 'too-large', plugin, message });
}

/** A set that is drawn item by item. A round that names its items keeps them under any rounding, as an estimate needs. */
export class DrawnSet implements Move {
  readonly play: Vector;
  readonly queries: readonly Vector[];
  readonly items: number[] = [];

  constructor(dimension: number, queries: readonly Vector[] = []) {
    this.play = new Float64Array(dimension);
    this.queries = queries;
  }

  clear(): void {
    for (const item of this.items.splice(0)) this.play[item] = 0;
  }

  add(item: number): void {
    if (this.play[item] === 0) this.items.push(item);
    this.play[item] = 1;
  }
}

export function refuseConstraint(plugin: string, needed: string): never {
  const message = `this method needs ${needed}: whole limits on the unit box, and no least size`;
  throw new DrsubError({ code: 'missing-capability', plugin, message });
}
