// A result in the user's terms.
import { relativeGap } from '@drsub/core/internal';
import type { Result, Selection } from '@drsub/runtime';
import { wasCutShort } from '@drsub/runtime/internal';
import type { Warn } from './call.ts';
import type { Data } from './data.ts';
import { within } from './errors.ts';
import type { Cover } from './kinds/items.ts';
import { totalWeightOf } from './kinds/served.ts';
import type { Limits } from './limits.ts';
import type { Goal } from './objective.ts';
import type { Request } from './schema.ts';
import type { Solved } from './solver.ts';
import { totalsOf } from './totals.ts';
import { describeProblem, explainShortfall } from './wording.ts';

/** What `select` returns, and `drsub select --json` prints: the result of a run, with its `selection` in the data's terms. */
export interface SelectResult extends Omit<Result, 'selection'> {
  readonly selection: Omit<Selection, 'contributions'> & {
    /** For each item, what the set would lose without it: `null` if some row would then be unreachable. */
    readonly contributions: (number | null)[];
    /** The problem that was solved, in one line for people. */
    readonly problem: string;
    /** What the value, or else the total distance, measures, in words for people. */
    readonly measure: string;
    /** For distances and features: weight × distance from every row to its nearest chosen item. `null` where a row has none. */
    readonly totalDistance?: number | null;
    readonly totalDistanceLowerBound?: number | null;
    /** With `radius` or `reach`: the weight of all the rows, of which `value` is covered. */
    readonly totalWeight?: number;
    /** With `reach`: no fewer items cover that share. `optimal` and `gap` are then about the count. */
    readonly countLowerBound?: number;
    /** Present with `costs`. */
    readonly totalCost?: number;
    /** If asked for: for each served row, the index of its chosen item, or −1. */
    readonly assignments?: number[];
    /** With `assignments`, for distances and features: how far each row is from its item, or `null`. */
    readonly assignmentDistances?: (number | null)[];
    /** With `assignments`: the id of each served row, where the data names them. */
    readonly rowLabels?: string[];
  };
}

/** What a selection came of. */
interface Run {
  readonly request: Request;
  readonly data: Data | undefined;
  readonly goal: Goal;
  readonly limits: Limits;
  readonly fills: boolean;
}

function assignmentsOf({ served, assign }: Data, chosen: readonly number[]): Partial<SelectResult['selection']> {
  const { indices, distances } = assign(chosen);
  const { labels } = served();
  return {
    assignments: Array.from(indices),
    ...(distances && {
      assignmentDistances: Array.from(distances, (distance) => (distance < Infinity ? distance : null)),
    }),
    ...(labels && { rowLabels: [...labels] }),
  };
}

/** The cheapest bounds add up overlapping gains, and so may exceed all the weight that there is. */
function sharesOf(
  { value, upperBound, optimal }: Selection,
  { served }: Cover,
  { reach }: Request,
): Partial<SelectResult['selection']> {
  const totalWeight = totalWeightOf(served);
  if (upperBound !== null && upperBound <= totalWeight) return { totalWeight };
  const bound = Math.max(value, totalWeight);
  const isBest = optimal || value === bound;
  const verdict = reach === undefined && { optimal: isBest, gap: isBest ? 0 : relativeGap(bound, value) };
  return { totalWeight, upperBound: bound, ...verdict };
}

export function answerOf(solved: Solved, { request, data, goal, limits, fills }: Run, warn: Warn): SelectResult {
  const { selection: found, ...result } = solved;
  const { indices } = found;
  const { measure, median, cover } = goal;
  const { spending } = limits;
  const shortfall = !wasCutShort(result) && explainShortfall(indices.length, request, goal, limits, fills);
  if (shortfall) warn(shortfall);
  const selection = {
    ...found,
    problem: describeProblem(request, goal, limits, fills),
    measure,
    ...(median && totalsOf(found, median, warn)),
    ...(cover && (request.radius ?? request.reach) !== undefined && sharesOf(found, cover, request)),
    ...(spending && { totalCost: indices.reduce((sum, item) => sum + spending.costs[item], 0) }),
    ...(data && request.assignments && within(data.kind, () => assignmentsOf(data, indices))),
  };
  if (!median?.penalised) return { ...result, selection };
  const x = result.x.map(() => 0);
  for (const item of indices) x[item] = 1;
  return { ...result, x, value: selection.value, upperBound: null, guarantee: null, selection };
}
