import { DrsubError, type SparseMatrix, type Vector } from '@drsub/core';
import { describeValue, isList } from '@drsub/core/internal';
import { transpose } from '@drsub/core/vector';
import { checkItems, checkSigns, invalid, weightsFor } from '../inputs.ts';
import { checkSet, type Element, type Lists, type WeightsByName } from './sets.ts';

const plugin = 'coverage';

/** The most that a Map holds. */
const MAX_NAMED_ELEMENTS = 2 ** 24;

interface Incidence {
  /** A row for each element, with its weight under each item that covers it: the utilities of a facility location. */
  readonly byElement: SparseMatrix;
  /** Whether no weight is negative. */
  readonly sound: boolean;
}

interface Numbered {
  /** May repeat a column within a row. */
  readonly byItem: SparseMatrix;
  /** The element that a column stands for. */
  readonly elementOf: (column: number) => Element;
}

export function incidenceOf(
  sets: Lists | SparseMatrix,
  weights: Vector | WeightsByName | undefined,
  allowNegative: boolean,
): Incidence {
  const isMatrix = 'offsets' in sets;
  checkItems(plugin, 'sets', isMatrix ? sets.rows : sets.length);
  if (isMatrix && isList(weights)) weightsFor(plugin, weights, sets.columns, 'column of sets');
  const { byItem, elementOf } = isMatrix ? { byItem: sets, elementOf: Number } : numbered(sets);
  const { rows, columns, offsets, indices, values } = transpose(byItem);
  const weightOf = new Float64Array(rows);
  const starts = new Int32Array(rows + 1);
  const lookUp = weights ? lookerUp(weights) : () => 1;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    // The items of a row are in rising order, so a repeat follows its first.
    for (let k = offsets[row], last = -1; k < offsets[row + 1]; k++) {
      if (values[k] !== 0 && indices[k] !== last) last = indices[count++] = indices[k];
    }
    starts[row + 1] = count;
    if (count === starts[row]) continue;
    weightOf[row] = lookUp(elementOf(row));
    values.fill(weightOf[row], starts[row], count);
  }
  const keyOf = (row: number): Element => (isList(weights) ? Number(elementOf(row)) : String(elementOf(row)));
  return {
    byElement: {
      rows,
      columns,
      offsets: starts,
      indices: indices.subarray(0, count),
      values: values.subarray(0, count),
    },
    sound: checkSigns(plugin, weightOf, allowNegative, (row) => ['weights', keyOf(row)]),
  };
}

function lookerUp(weights: Vector | WeightsByName): (element: Element) => number {
  const byName = isList(weights) ? undefined : composed(weights);
  return (element) => {
    if (!byName && Object.hasOwn(weights, element)) return (weights as WeightsByName)[element];
    const weight = byName?.get(String(element).normalize());
    if (weight !== undefined) return weight;
    const advice = isList(weights) ? `: an array of ${weights.length} serves the whole numbers below that` : '';
    invalid(plugin, ['weights'], `has no entry for the element ${describeValue(element)}${advice}`);
  };
}

/** The weights under one spelling of each name. */
function composed(weights: WeightsByName): Map<string, number> {
  const byName = new Map<string, number>();
  for (const [name, weight] of Object.entries(weights)) {
    const other = byName.get(name.normalize()) ?? weight;
    if (other !== weight)
      invalid(plugin, ['weights', name], `is ${weight}, but the same name in another Unicode spelling has ${other}`);
    byName.set(name.normalize(), weight);
  }
  return byName;
}

/** Small whole numbers are their own columns. Other elements are numbered as they come. */
function numbered(sets: Lists): Numbered {
  const offsets = new Int32Array(sets.length + 1);
  let largest = 0;
  for (let item = 0; item < sets.length; item++) {
    const set = sets[item];
    offsets[item + 1] = offsets[item] + set.length;
    for (let k = 0; k < set.length; k++) largest = Math.max(largest, typeof set[k] === 'string' ? Infinity : +set[k]);
  }
  const indices = new Int32Array(offsets[sets.length]);
  const common = { rows: sets.length, offsets, indices, values: new Float64Array(indices.length).fill(1) };
  if (largest <= indices.length) {
    sets.forEach((set, item) => indices.set(set as ArrayLike<number>, offsets[item]));
    return { byItem: { ...common, columns: largest + 1 }, elementOf: Number };
  }
  const columns = new Map<string, number>();
  const elements: Element[] = [];
  for (let item = 0, next = 0; item < sets.length; item++) {
    for (let k = 0; k < sets[item].length; k++) {
      // As in the keys of `weights`, 7 and "7" are one element. So are the two spellings of a letter with an accent.
      const name = String(sets[item][k]).normalize();
      let column = columns.get(name);
      if (column === undefined) {
        if (columns.size === MAX_NAMED_ELEMENTS) refuseTooMany();
        columns.set(name, (column = elements.push(sets[item][k]) - 1));
      }
      indices[next++] = column;
    }
  }
  return { byItem: { ...common, columns: elements.length }, elementOf: (column) => elements[column] };
}

/** A column for each element that is in some set or among `others`, which come first. Small whole numbers keep their order. */
export function numberedSets(
  lists: readonly unknown[],
  others: readonly Element[],
): { sets: SparseMatrix; elements: string[] } {
  lists.forEach(checkSet);
  const { byItem, elementOf } = numbered([others, ...(lists as Lists)]);
  const isUsed = new Uint8Array(byItem.columns);
  for (const column of byItem.indices) isUsed[column] = 1;
  const elements: string[] = [];
  const places = Int32Array.from(isUsed, (used, column) => (used ? elements.push(String(elementOf(column))) - 1 : -1));
  const sets = { rows: lists.length, columns: elements.length, offsets: new Int32Array(lists.length + 1) };
  const indices = new Int32Array(byItem.indices.length - others.length);
  const lastItem = new Int32Array(elements.length).fill(-1);
  for (let item = 0, k = others.length, next = 0; item < lists.length; sets.offsets[++item] = next) {
    for (; k < byItem.offsets[item + 2]; k++) {
      const place = places[byItem.indices[k]];
      if (lastItem[place] < item) lastItem[(indices[next++] = place)] = item;
    }
  }
  const size = sets.offsets[lists.length];
  return { sets: { ...sets, indices: indices.subarray(0, size), values: byItem.values.subarray(0, size) }, elements };
}

function refuseTooMany(): never {
  const message = `has more than ${MAX_NAMED_ELEMENTS} distinct elements; to go past that, number them from 0`;
  throw new DrsubError({ code: 'too-large', plugin, path: ['sets'], message });
}
