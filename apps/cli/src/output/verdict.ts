import type { Result } from 'drsub';
import type { ReportedSelection } from './selection.ts';
import { formatExcess, formatNumber, formatShare } from './numbers.ts';

export type Row = [string, string];

/** A selection, or a point. */
type Answer = Pick<ReportedSelection, 'value' | 'upperBound'> & Partial<ReportedSelection>;

const explained = (amount: number, measure: string | undefined): string =>
  measure ? `${formatNumber(amount)} (${measure})` : formatNumber(amount);

function whyNoBound(status: Result['status']): string {
  if (status === 'aborted') return 'none was proven before the run was interrupted';
  if (status === 'time-limit') return 'none was proven within the time limit';
  return 'none is proven: that takes an objective with a known γ, and for a point a constraint with maximize()';
}

/** A point's bound is raised by an allowance for rounding, and so never quite meets its value. */
const BILLIONTH = 1e-9;

function valueRows(
  { value, upperBound, optimal }: Answer,
  status: Result['status'],
  measure: string | undefined,
): Row[] {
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

function distanceRows(total: number, { totalDistanceLowerBound: least, optimal }: Answer, measure?: string): Row[] {
  const first: Row = ['Total distance', explained(total, measure)];
  if (typeof least !== 'number') return [first];
  const verdict = optimal
    ? 'optimal'
    : least > 0
      ? `at most ${formatExcess(total / least - 1)} above the least possible`
      : 'not proven close to the least possible';
  return [first, ['Lower bound', `${formatNumber(least)}, so this is ${verdict}`]];
}

/** How good an answer is, and how good any could be. */
export function verdictRows(answer: Answer, status: Result['status'], measure: string | undefined): Row[] {
  const { totalDistance, totalCost } = answer;
  const rows: Row[] =
    totalDistance === undefined
      ? valueRows(answer, status, measure)
      : totalDistance === null
        ? [['Total distance', 'none, since nothing is chosen']]
        : distanceRows(totalDistance, answer, measure);
  return totalCost === undefined ? rows : [...rows, ['Total cost', formatNumber(totalCost)]];
}
