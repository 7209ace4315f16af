import type { Bounds, Partition, SetBuilder, SetRules, SparseMatrix, Vector } from '@drsub/core';
import { indicator, transpose } from '@drsub/core/vector';
import { packRows, type Row } from '../rows.ts';
import { Balance } from '../rules/balance.ts';
import { admits, isWholeBox, requiredBy } from '../rules/groups.ts';
import { leniencyOf } from '../slack.ts';
import { holdsOn } from './presolve/reduce.ts';

/**
 * Rows with no negative entry are checked item by item, since what breaks one breaks it in every larger set. The
 * others can be judged only on a finished set.
 */
export function rowRules(rows: readonly Row[], box: Bounds): SetRules {
  const { lower } = box;
  const n = lower.length;
  const unitBox = { lower: new Float64Array(n), upper: new Float64Array(n).fill(1) };
  const binding = rows.filter((row) => !holdsOn(row, unitBox));
  const isPacking = ({ values, limit }: Row): boolean => limit >= 0 && values.every((entry) => entry >= 0);
  const packing = binding.filter(isPacking);
  const others = binding.filter((row) => !isPacking(row));
  const barred = Uint8Array.from(lower, (_, j) => Number(!admits(box, j)));
  const partition = partitionOf(packing, barred);
  const byItem = transpose(packRows(n, packing).A);
  const slacks = packing.map(slackOf);
  const leniencies = others.map(({ values, limit }) => leniencyOf(values, limit));
  const balances = (): Balance[] => packing.map(({ limit }, r) => new Balance(limit, slacks[r]));

  return {
    build: () => packingBuilder(byItem, balances(), barred),
    required: requiredBy(box),
    atLeast: others.reduce((most, row) => Math.max(most, fewestItems(row)), 0),
    matroid: partition !== undefined && others.length === 0 && isWholeBox(box) && packing.every(hasWholeLimit),
    ...(partition && { partition }),
    ...(packing.length === 1 &&
      !barred.includes(1) && { knapsack: { costs: denseOf(packing[0], n), budget: packing[0].limit } }),
    ...(others.length > 0 && {
      accepts(items) {
        const corner = indicator(items, n);
        return others.every((row, r) => holdsAt(row, leniencies[r], corner));
      },
    }),
  };
}

const slackOf = ({ values, limit }: Row): number => leniencyOf(values, limit) * Math.abs(limit);

/** Each row is a budget, and `byItem` lists what each item costs in each. */
function packingBuilder(
  { offsets, indices, values }: SparseMatrix,
  balances: readonly Balance[],
  barred: Uint8Array,
): SetBuilder {
  const change = (item: number, sign: number): void => {
    for (let k = offsets[item]; k < offsets[item + 1]; k++) balances[indices[k]].spend(sign * values[k]);
  };
  return {
    fits(item) {
      for (let k = offsets[item]; k < offsets[item + 1]; k++) {
        if (values[k] > 0 && !balances[indices[k]].covers(values[k])) return false;
      }
      return barred[item] === 0;
    },
    add: (item) => change(item, 1),
    remove: (item) => change(item, -1),
  };
}

/** Entries of both signs can cancel, so the slack is a share of the terms, and not of the limit. */
function holdsAt({ indices, values, limit }: Row, leniency: number, corner: Vector): boolean {
  const balance = new Balance(limit, 0);
  let size = 0;
  for (let k = 0; k < indices.length; k++) {
    if (corner[indices[k]] === 0) continue;
    balance.spend(values[k]);
    size += Math.abs(values[k]);
  }
  return balance.covers(-leniency * size);
}

/** No set with fewer items brings the row down to a negative limit. */
function fewestItems({ values, limit }: Row): number {
  const steepest = values.reduce((least, entry) => Math.min(least, entry), 0);
  return limit < 0 && steepest < 0 ? Math.ceil((limit / steepest) * (1 - 2 * leniencyOf(values, limit))) : 0;
}

const countOf = (row: Row): number => Math.floor((row.limit + slackOf(row)) / row.values[0]);
const hasWholeLimit = (row: Row): boolean => row.limit - countOf(row) * row.values[0] <= slackOf(row);

/** Present where the rows are disjoint and each has equal entries. Barred items form a last group with no room. */
function partitionOf(packing: readonly Row[], barred: Uint8Array): Partition | undefined {
  const groupOf = new Int32Array(barred.length).fill(-1);
  for (const [group, { indices, values }] of packing.entries()) {
    if (indices.some((j, k) => groupOf[j] >= 0 || values[k] !== values[0])) return undefined;
    for (const j of indices) groupOf[j] = group;
  }
  const limits = packing.map(countOf);
  if (!barred.includes(1)) return { groupOf, limits };
  return { groupOf: groupOf.map((group, j) => (barred[j] ? limits.length : group)), limits: [...limits, 0] };
}

function denseOf({ indices, values }: Row, columns: number): Vector {
  const dense = new Float64Array(columns);
  indices.forEach((j, k) => (dense[j] = values[k]));
  return dense;
}
