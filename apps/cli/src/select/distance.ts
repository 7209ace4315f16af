import type { Selection } from 'drsub';
import type { ReportedSelection } from '../output/selection.ts';
import { formatNumber } from '../output/numbers.ts';
import { totalToNearest, type Distances } from './nearest.ts';

/** A gap of this share of the total distance no longer shows in its seven digits. */
const CLOSED = 1e-7;

/** How far rounding in D − d may have moved a total, where that could show; otherwise 0. */
function blurOf(rows: number, largest: number, total: number, chosen: number): number {
  const step = Number.EPSILON * largest;
  // A total of 0 is true of repeated rows, and false where D has swallowed every distance. Only D tells them apart.
  const shows = total > 0 ? rows * step > CLOSED * total : chosen < rows && step > CLOSED;
  return shows ? rows * step : 0;
}

/** A selection's cost and gap as distances. `optimal` is judged afresh, since a large D makes any gap look closed. */
export function asDistance(
  selection: Selection,
  chosen: ReadonlySet<number>,
  distances: Distances,
  warn: (message: string) => void,
): ReportedSelection {
  if (chosen.size === 0) return { ...selection, totalDistance: null, totalDistanceLowerBound: null };
  const totalDistance = totalToNearest(distances, chosen);
  const largest = (selection.value + totalDistance) / distances.rows;
  const blur = blurOf(distances.rows, largest, totalDistance, chosen.size);
  if (blur > 0) {
    warn(
      `beside the largest distance, ${formatNumber(largest)}, the others are rounded, so the total may be off by ` +
        `${formatNumber(blur)}; if it stands for "unreachable", use a smaller number`,
    );
  }
  if (selection.upperBound === null) return { ...selection, totalDistance, totalDistanceLowerBound: null };
  const gap = Math.min(totalDistance, selection.upperBound - selection.value + blur);
  const optimal = blur === 0 && (gap === 0 || (selection.optimal && gap <= CLOSED * totalDistance));
  return { ...selection, optimal, totalDistance, totalDistanceLowerBound: totalDistance - gap };
}
