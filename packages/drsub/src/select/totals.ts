// A selection's value, bound and gap as total distances.
import type { Selection } from '@drsub/runtime';
import type { Warn } from './call.ts';
import type { Median } from './kinds/items.ts';
import { nameRows, rowsWhere, totalWeightOf, weightOf, weightedTotal } from './kinds/served.ts';
import { shown } from './wording.ts';

interface Totals extends Partial<Omit<Selection, 'contributions'>> {
  readonly totalDistance: number | null;
  readonly totalDistanceLowerBound: number | null;
  readonly contributions?: (number | null)[];
}

/** A gap of this share of the total distance no longer shows in its seven digits. */
const CLOSED = 1e-7;

/** How far rounding in D − d may have moved a total, where that could show; otherwise 0. */
function blurOf(weight: number, largest: number, total: number, areAllChosen: boolean): number {
  const step = Number.EPSILON * largest;
  // A total of 0 is true of repeated rows, and false where D has swallowed every distance. Only D tells them apart.
  const shows = total > 0 ? weight * step > CLOSED * total : !areAllChosen && step > CLOSED;
  return shows ? weight * step : 0;
}

/** `optimal` is judged afresh, since a large D makes any gap look closed. */
function judged(selection: Selection, totalDistance: number, { served, penalised }: Median, warn: Warn): Totals {
  const { indices, value, upperBound } = selection;
  const weight = totalWeightOf(served);
  const largest = (value + totalDistance) / weight;
  const blur = blurOf(weight, largest, totalDistance, indices.length >= served.count);
  if (blur > 0 && !penalised) {
    warn(
      `beside the largest distance, ${shown(largest)}, the others are rounded, so the total may be off by ` +
        `${shown(blur)}; if it stands for "unreachable", leave it blank or write Infinity`,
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

export function totalsOf(selection: Selection, median: Median, warn: Warn): Totals {
  const { served, penalised } = median;
  const { indices, optimal } = selection;
  // Row by row: taking the value from rows × D would lose a small total in the rounding of a large one.
  const nearest = median.nearest(indices);
  const unreached = rowsWhere(served, (row) => nearest.indices[row] < 0);
  if (unreached.length > 0 && indices.length > 0) {
    const more = served.weights ? 'more weight' : 'more';
    const verdict = optimal ? `no set within the limits reaches ${more}` : 'another set may reach more';
    warn(`no chosen item reaches ${nameRows(served, unreached)}, so there is no total distance; ${verdict}`);
  }
  const totals: Totals =
    unreached.length > 0
      ? { totalDistance: null, totalDistanceLowerBound: null }
      : judged(selection, weightedTotal(served, nearest.distances), median, warn);
  if (!penalised) return totals;

  // The prize for reaching a row is ours, and is taken out of every figure.
  const { totalDistance: total, totalDistanceLowerBound: least } = totals;
  const value = weightedTotal(
    served,
    nearest.distances.map((distance) => Math.max(0, penalised.largest - distance)),
  );
  const rises = new Map(indices.map((item) => [item, 0]));
  penalised.runnersUp(indices).forEach((runnerUp, row) => {
    const [item, weight] = [nearest.indices[row], weightOf(served, row)];
    if (item >= 0 && weight > 0) rises.set(item, (rises.get(item) ?? 0) + weight * (runnerUp - nearest.distances[row]));
  });
  return {
    gap: optimal ? 0 : null,
    ...totals,
    value,
    upperBound: total === null || least === null ? null : value + (total - least),
    contributions: Array.from(rises.values(), (rise) => (rise < Infinity ? rise : null)),
  };
}
