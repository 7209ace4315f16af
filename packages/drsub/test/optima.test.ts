import { readFileSync } from 'node:fs';
import { readPMedian, readSetCover, sharedFile, sum } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { solve } from '../src/node.ts';

function pMedian({ distances, p }, unit = 1) {
  const largest = Math.max(...distances.map((row) => Math.max(...row)));
  const utility = distances.map((row) => row.map((distance) => unit * largest - unit * distance));
  const problem = {
    objective: { type: 'facility-location', utility, aggregate: 'sum' },
    constraint: { type: 'cardinality', k: p },
    rounding: 'auto',
  };
  return solve(problem);
}

test.for([1, 2, 5, 6, 10, 15, 20, 25, 30, 40])(
  'pmed%i reaches its published optimum, with proof',
  async (number, context) => {
    const published = readFileSync(sharedFile(context, 'data/orlib-pmed/optima.csv'), 'utf8').match(
      new RegExp(`pmed${number},.*,(\\d+)`),
    )[1];
    const instance = readPMedian(sharedFile(context, `data/orlib-pmed/pmed${number}.txt`));
    const { selection } = await pMedian(instance);
    const cost = sum(instance.distances.map((row) => Math.min(...selection.items.map((item) => row[item]))));
    expect([cost, selection.items.length]).toEqual([Number(published), instance.p]);
    expect(selection.upperBound).toBeGreaterThanOrEqual(selection.value);
    expect(selection.optimal).toBe(true);
  },
);

test.for([5, 10])('pmed%i, which has many optima, gets the same one in any units', async (number, context) => {
  const instance = readPMedian(sharedFile(context, `data/orlib-pmed/pmed${number}.txt`));
  const { items } = (await pMedian(instance)).selection;
  for (const unit of [1e-7, 0.3048, 1609.344, 1e9])
    expect((await pMedian(instance, unit)).selection.items).toEqual(items);
});

test('20 columns of scp41 cover 144 rows, where greedy covers 141', async (context) => {
  const sets = readSetCover(sharedFile(context, 'data/orlib-scp/scp41.txt'));
  const problem = {
    objective: { type: 'coverage', sets },
    constraint: { type: 'cardinality', k: 20 },
    rounding: 'auto',
  };
  const covered = ({ selection }) => new Set(selection.items.flatMap((item) => sets[item])).size;
  expect([
    covered(await solve(problem)),
    covered(await solve({ ...problem, algorithm: 'greedy', bounds: [] })),
  ]).toEqual([144, 141]);
});
