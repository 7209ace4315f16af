import { count, printable } from '@drsub/terminal';
import type { Result } from 'drsub';
import type { ReportedSelection } from './selection.ts';
import { formatExcess, formatNumber, formatShare } from './numbers.ts';

export type Row = [string, string];

/** A selection, or a point. */
type Answer = Pick<ReportedSelection, 'value' | 'upperBound'> & Partial<ReportedSelection>;

const explained = (amount: number, measure: string | undefined): string =>
  measure ? `${formatNumber(amount)} (${printable(measure)})` : formatNumber(amount);

function whyNoBound(status: Result['status']): string {
  if (status === 'aborted') return 'none was proven before the run was interrupted';
  if (status === 'time-limit') return 'none was proven within the time limit';
  return 'none is proven: that takes an objective that rightly declares gamma, and for a point its gradient() and a constraint with maximize()';
}

/** A point's bound is raised by an allowance for rounding, and so never quite meets its value. */
const BILLIONTH = 1e-9;

function valueRows({ value, upperBound, optimal, measure }: Answer, status: Result['status']): Row[] {
  const first: Row = ['Value', explained(value, measure)];
  if (upperBound === null) return [first, ['Upper bound', whyNoBound(status)]];
  const gap = upperBound - value;
  const verdict =
    (optimal ?? gap <= BILLIONTH * Math.abs(value))
      ? 'optimal'
      : value > 0
        ? `at least ${formatShare(value / upperBound)} of the best possible`
        : `within ${formatNumber(gap)} of the best possible`;
  return [first, ['Upper bound', `${formatNumber(upperBound)}, so this is ${verdict}`]];
}

function distanceRows(total: number, { totalDistanceLowerBound: least, optimal, measure }: Answer): Row[] {
  const first: Row = ['Total distance', explained(total, measure)];
  if (typeof least !== 'number') return [first];
  const verdict = optimal
    ? 'optimal'
    : least > 0
      ? `at most ${formatExcess(total / least - 1)} above the least possible`
      : 'not proven close to the least possible';
  return [first, ['Lower bound', `${formatNumber(least)}, so this is ${verdict}`]];
}

function countRows(least: number, { indices = [], optimal, gap }: Answer): Row[] {
  const spare = indices.length - least;
  const verdict = optimal ? 'optimal' : `at most ${count(spare, 'item')} above the fewest possible`;
  return [['Lower bound', gap === null ? count(least, 'item') : `${count(least, 'item')}, so this is ${verdict}`]];
}

function mainRows(answer: Answer, status: Result['status']): Row[] {
  const { value, indices, totalDistance, totalWeight, countLowerBound } = answer;
  if (totalDistance === null)
    return [
      ['Total distance', indices?.length ? 'none, since some rows are not reached' : 'none, since nothing is chosen'],
    ];
  if (totalDistance !== undefined) return distanceRows(totalDistance, answer);
  const [first, bound] = valueRows(answer, status);
  if (totalWeight === undefined) return [first, bound];
  const covered: Row = ['Covered', `${formatShare(value / totalWeight)} of ${formatNumber(totalWeight)}`];
  return [first, covered, ...(countLowerBound === undefined ? [bound] : countRows(countLowerBound, answer))];
}

/** How good an answer is, and how good any could be. */
export function verdictRows(answer: Answer, status: Result['status']): Row[] {
  const rows = mainRows(answer, status);
  return answer.totalCost === undefined ? rows : [...rows, ['Total cost', formatNumber(answer.totalCost)]];
}
