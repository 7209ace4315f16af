import { columns, count, grouped, printable } from '@drsub/terminal';
import type { Result } from 'drsub';
import type { Titles } from '../input/titles.ts';
import { nameItem, listSelection, type Report } from './selection.ts';
import { formatNumber, formatShare } from './numbers.ts';
import { verdictRows, type Row } from './verdict.ts';

/** The most coordinates of a point that are listed. */
const MOST_SHOWN = 12;

const ENDINGS: Record<Result['status'], string> = {
  converged: 'converged after',
  'iteration-limit': 'finished its',
  'time-limit': 'reached the time limit after',
  aborted: 'interrupted after',
};

/** A short point in full, and of a long one the largest coordinates. */
function listPoint({ x, items }: Report, titles: Titles | undefined): string[] {
  const table = (indices: readonly number[]): string[] =>
    columns(
      indices.map((i) => [nameItem(items[i], titles), formatNumber(x[i])]),
      '  ',
    );
  if (x.length <= MOST_SHOWN) return ['Point found, by item:', ...table([...x.keys()])];

  const used = [...x.keys()].filter((i) => x[i] !== 0).sort((i, j) => x[j] - x[i]);
  if (used.length === 0) return [`Point found: all ${count(x.length, 'coordinate')} are 0.`];
  const hidden = used.length - MOST_SHOWN;
  return [
    `Point found, by item, largest first (${grouped(used.length)} of ${count(x.length, 'coordinate')} not 0):`,
    ...table(used.slice(0, MOST_SHOWN)),
    ...(hidden > 0 ? [`  and ${grouped(hidden)} more; --json lists them all`] : []),
  ];
}

function listMinimizer(minimizer: readonly number[]): string[] {
  const hidden = minimizer.length - MOST_SHOWN;
  const shown = minimizer.slice(0, MOST_SHOWN).map((coordinate) => formatNumber(coordinate));
  return [
    `Minimizer found (${count(minimizer.length, 'coordinate')}):`,
    `  ${shown.join('  ')}`,
    ...(hidden > 0 ? [`  and ${grouped(hidden)} more; --json lists them all`] : []),
    '',
    'The best reply found to it follows.',
  ];
}

function explainGuarantee({ guarantee, status, minimizer }: Report): string {
  const cutShort = status === 'aborted' || status === 'time-limit';
  if (guarantee === null)
    return cutShort ? 'none, since the run was cut short' : 'none is known for this method on this problem';
  const share = formatShare(guarantee);
  if (minimizer) {
    const promise = `${share} of the best reply's value comes down to the minimax value or less`;
    return cutShort ? `in a full run, ${promise}; this one was cut short` : `as the run grows, ${promise}`;
  }
  return cutShort
    ? `${share} of the best possible value for a full run; this one was cut short`
    : `${share}: even at worst, the method approaches this share of the best possible value`;
}

/** A result as people read it. */
export function describeResult(result: Report, titles?: Titles): string {
  const { selection, status, iterations, seed, minimizer } = result;
  const answer = selection ?? result;
  const rows: Row[] = verdictRows(answer, status);
  if (selection?.problem) rows.unshift(['Problem', printable(selection.problem)]);
  if (selection && !selection.measure && formatNumber(result.value) !== formatNumber(selection.value)) {
    rows.push(['Before rounding', formatNumber(result.value)]);
  }
  // A bound speaks of this very answer, so beside one the worst case of the method is only noise.
  if ((answer.upperBound === null && selection?.totalDistance === undefined) || !selection?.measure)
    rows.push(['Guarantee', explainGuarantee(result)]);
  rows.push(['Run', `${ENDINGS[status]} ${count(iterations, 'iteration')}, seed ${seed}`]);
  const list = selection ? listSelection(selection, result.x.length, titles) : listPoint(result, titles);
  return [...(minimizer ? listMinimizer(minimizer) : []), ...list, '', ...columns(rows)].join('\n');
}
