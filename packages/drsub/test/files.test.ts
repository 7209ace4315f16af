import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sharedFile } from '@drsub/test-support';
import { afterAll, expect, test } from 'vitest';
import { solve } from '../src/node.ts';

const directory = mkdtempSync(join(tmpdir(), 'drsub-'));
afterAll(() => rmSync(directory, { recursive: true }));

async function choose(k, objective, content = undefined) {
  if (content !== undefined) writeFileSync(join(directory, 'data'), content);
  const problem = {
    objective: { file: 'data', ...objective },
    constraint: { type: 'cardinality', k },
    rounding: 'auto',
  };
  const { items, value } = (await solve(problem, { directory })).selection;
  return { items, value };
}

const facilities = { type: 'facility-location' };
const DISTANCES = ',a,b,c\na,0,1,4\nb,1,0,2\nc,4,2,0\n';
const SETS = 'item,element\na,x\na,y\nb,z\n';
const STAR = 'source,target,weight\nhub,a,2\nb,hub,3\nhub,c,1\n';

test.for([
  ['ratings are averaged', facilities, 'user,item,rating\nu,a,4\nv,a,2\nv,b,5\n', ['a'], 3],
  ['distances are summed', facilities, DISTANCES, ['b'], 3 * 4 - 3],
  ['a given aggregate wins', { ...facilities, aggregate: 'mean' }, DISTANCES, ['b'], 3],
  ['features', { ...facilities, as: 'features' }, 'id,x\np,0\nq,1\nr,3\n', ['q'], 3 * 9 - 5],
  ['similarities', { ...facilities, as: 'similarity' }, '[[1,5],[2,3]]', ['1'], 8],
  ['sets', { type: 'coverage' }, SETS, ['a'], 2],
  ['weights go by id', { type: 'coverage', weights: { z: 5, y: 1, x: 1 } }, SETS, ['b'], 5],
  ['a graph is covered', { type: 'coverage' }, STAR, ['hub'], 4],
  ['a graph is cut', { type: 'graph-cut' }, STAR, ['hub'], 6],
])('%s', async ([, objective, content, items, value]) => {
  expect(await choose(1, objective, content)).toEqual({ items, value });
});

test.for([
  [facilities, STAR, 'objective.as'],
  [{ ...facilities, as: 'distances', metric: 'cosine' }, DISTANCES, 'objective.metric'],
  [{ type: 'coverage', weights: [1, 2, 3] }, SETS, 'objective.weights'],
  [{ type: 'graph-cut', file: undefined, edges: [[0, 1]], header: true }, '', 'objective.header'],
])('%j is refused', async ([objective, content, path]) => {
  await expect(choose(1, objective, content)).rejects.toMatchObject({ badInput: true, path });
});

test('four members reach the whole karate club', async (context) => {
  const file = sharedFile(context, 'data/graphs/karate.mtx');
  expect((await choose(4, { type: 'coverage', file })).value).toBe(34);
});

test('drsub/data has the readers of content and of files', async () => {
  const { readData, readDataFile } = await import('drsub/data');
  writeFileSync(join(directory, 'sets'), SETS);
  for (const data of [await readData(SETS), await readDataFile(join(directory, 'sets'))]) {
    expect(data).toMatchObject({ kind: 'sets', labels: ['a', 'b'] });
  }
});
