// A result in the user's terms.
import { counted } from '@drsub/data/internal';
import type { Result, Selection } from '@drsub/runtime';
import { nearestAmong, type Distances } from '@drsub/similarity';
import type { Warn } from './call.ts';
import { option } from './errors.ts';
import type { Limits } from './limits.ts';
import type { Goal } from './objective.ts';
import type { Request } from './schema.ts';

export interface SelectResult extends Result {
  readonly selection: Selection & {
    /** What the value, or else the total distance, measures, in words for people. */
    readonly measure: string;
    /** For distances and features: from every row to its nearest chosen item. `null` where a row has none. */
    readonly totalDistance?: number | null;
    readonly totalDistanceLowerBound?: number | null;
    /** Present with `costs`. */
    readonly totalCost?: number;
  };
}

type InDistance = Pick<SelectResult['selection'], 'totalDistance' | 'totalDistanceLowerBound'> &
  Partial<Pick<Selection, 'optimal' | 'gap'>>;

/** What a selection came of. */
interface Run {
  readonly request: Request;
  readonly goal: Goal;
  readonly limits: Limits;
  readonly status: Result['status'];
  readonly monotone: boolean;
}

export function selectionOf(selection: Selection, run: Run, warn: Warn): SelectResult['selection'] {
  const { indices } = selection;
  const { measure, distances } = run.goal;
  const { spending } = run.limits;
  const shortfall = explainShortfall(indices.length, run);
  if (shortfall) warn(shortfall);
  return {
    ...selection,
    measure,
    ...(distances && inDistance(selection, distances(), warn)),
    ...(spending && { totalCost: indices.reduce((sum, item) => sum + spending.costs[item], 0) }),
  };
}

/** A gap of this share of the total distance no longer shows in its seven digits. */
const CLOSED = 1e-7;

/** Seven significant digits, but every digit of a whole part. */
const shown = (value: number): number =>
  value >= 1e7 && value < 1e15 ? Math.round(value) : Number(value.toPrecision(7));

/** How far rounding in D − d may have moved a total, where that could show; otherwise 0. */
function blurOf(rows: number, largest: number, total: number, chosen: number): number {
  const step = Number.EPSILON * largest;
  // A total of 0 is true of repeated rows, and false where D has swallowed every distance. Only D tells them apart.
  const shows = total > 0 ? rows * step > CLOSED * total : chosen < rows && step > CLOSED;
  return shows ? rows * step : 0;
}

function explainUnreached(nearest: Float64Array, optimal: boolean): string {
  const rows = [...nearest.keys()].filter((row) => nearest[row] === Infinity);
  const verdict = optimal ? 'no set within the limits reaches more' : 'another set may reach more';
  const unreached = `${counted(rows.length, 'row')}, such as row ${rows[0]}`;
  return `no chosen item reaches ${unreached}, so there is no total distance; ${verdict}`;
}

/** A selection's cost and gap as distances. `optimal` is judged afresh, since a large D makes any gap look closed. */
export function inDistance(selection: Selection, distances: Distances, warn: Warn): InDistance {
  const { indices, value, upperBound } = selection;
  // Row by row: taking the value from rows × D would lose a small total in the rounding of a large one.
  const nearest = nearestAmong(distances, indices).distances;
  const totalDistance = nearest.reduce((total, distance) => total + distance, 0);
  if (totalDistance === Infinity) {
    if (indices.length > 0) warn(explainUnreached(nearest, selection.optimal));
    return { totalDistance: null, totalDistanceLowerBound: null };
  }
  const largest = (value + totalDistance) / distances.rows;
  const blur = blurOf(distances.rows, largest, totalDistance, indices.length);
  if (blur > 0) {
    warn(
      `beside the largest distance, ${shown(largest)}, the others are rounded, so the total may be off by ` +
        `${shown(blur)}; if it stands for "unreachable", use a smaller number`,
    );
  }
  if (upperBound === null) return { totalDistance, totalDistanceLowerBound: null };
  const excess = Math.min(totalDistance, upperBound - value + blur);
  const optimal = blur === 0 && (excess === 0 || (selection.optimal && excess <= CLOSED * totalDistance));
  const least = totalDistance - excess;
  return {
    optimal,
    gap: optimal ? 0 : least > 0 ? excess / least : null,
    totalDistance,
    totalDistanceLowerBound: least,
  };
}

/** Why a selection is smaller than the user will expect, if it is. */
function explainShortfall(size: number, { request, goal, limits, status, monotone }: Run): string | undefined {
  const { k, budget, cut, kind = 'objective' } = request;
  const { excluded } = limits;
  if (status === 'aborted' || status === 'time-limit' || cut) return undefined;
  if (size === 0 && budget !== undefined && monotone && !request.constraint) return `no item fits \`budget\` ${budget}`;
  if (k === undefined || size >= k) return undefined;
  if (size + excluded.size === goal.labels.length) {
    const source = excluded.size > 0 ? '`exclude` leaves' : `${option(kind)} has`;
    return `\`k\` is ${k}, but ${source} only ${counted(size, 'item')}, so all are chosen`;
  }
  const set = (['budget', 'perGroup', 'constraint'] as const).filter((name) => request[name] !== undefined);
  const reasons = [set.length > 0 && `break ${set.map(option).join(' or ')}`, !monotone && 'not raise the value'];
  return `\`k\` is ${k}, but beside the ${size} chosen, any further item would ${reasons.filter(Boolean).join(', or would ')}`;
}
