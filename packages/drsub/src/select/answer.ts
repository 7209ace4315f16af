// A result in the user's terms.
import type { Result, Selection } from '@drsub/runtime';
import { nearestAmong, type Distances } from '@drsub/similarity';
import { counted, type Limits } from './limits.ts';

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

type Warn = (message: string) => void;
type InDistance = Pick<SelectResult['selection'], 'totalDistance' | 'totalDistanceLowerBound'> &
  Partial<Pick<Selection, 'optimal' | 'gap'>>;

/** A gap of this share of the total distance no longer shows in its seven digits. */
const CLOSED = 1e-7;

const shown = (value: number): number => Number(value.toPrecision(7));

/** How far rounding in D − d may have moved a total, where that could show; otherwise 0. */
function blurOf(rows: number, largest: number, total: number, chosen: number): number {
  const step = Number.EPSILON * largest;
  // A total of 0 is true of repeated rows, and false where D has swallowed every distance. Only D tells them apart.
  const shows = total > 0 ? rows * step > CLOSED * total : chosen < rows && step > CLOSED;
  return shows ? rows * step : 0;
}

/** A selection's cost and gap as distances. `optimal` is judged afresh, since a large D makes any gap look closed. */
export function inDistance(selection: Selection, distances: Distances, warn: Warn): InDistance {
  const { indices, value, upperBound } = selection;
  // Row by row: taking the value from rows × D would lose a small total in the rounding of a large one.
  const nearest = nearestAmong(distances, indices).distances;
  const totalDistance = nearest.reduce((total, distance) => total + distance, 0);
  if (totalDistance === Infinity) {
    const unreached = [...nearest.keys()].filter((row) => nearest[row] === Infinity);
    const verdict = selection.optimal ? 'no set within the limits reaches more' : 'another set may reach more';
    if (indices.length > 0)
      warn(
        `no chosen item reaches ${counted(unreached.length, 'row')}, such as row ${unreached[0]}, so there is no total distance; ${verdict}`,
      );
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

/** Why a selection is smaller than the user will expect, if it is. `further` says that they gave a constraint. */
export function explainShortfall(
  size: number,
  itemCount: number,
  limits: Limits,
  { monotone, further }: { monotone: boolean; further: boolean },
): string | undefined {
  const { k, excluded, spending, quota } = limits;
  if (size === 0 && spending && monotone && !further) return `no item fits \`budget\` ${spending.budget}`;
  if (k === undefined || size >= k) return undefined;
  if (size + excluded.size === itemCount) {
    const source = excluded.size > 0 ? '`exclude` leaves' : 'the data has';
    return `\`k\` is ${k}, but ${source} only ${counted(size, 'item')}, so all are chosen`;
  }
  const broken = [spending && '`budget`', quota && '`perGroup`', further && '`constraint`']
    .filter(Boolean)
    .join(' or ');
  const reasons = [broken && `break ${broken}`, !monotone && 'not raise the value'].filter(Boolean).join(', or would ');
  return `\`k\` is ${k}, but beside the ${size} chosen, any further item would ${reasons}`;
}
