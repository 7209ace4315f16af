import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sharedFile } from '@drsub/test-support';
import { expect, test } from 'vitest';
import { minimizerSchema, problemSchema } from '../../../packages/runtime/src/run/problem.ts';
import { root } from '../samples/read.js';
import { problemFaults, shipped } from '../validate.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const jsonIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? join(folder, name) : []));
const base = { objective: { type: 'linear', weights: [1, 2] }, constraint: 'box' };

test('the schema has the fields that the runtime reads', () => {
  expect(Object.keys(shipped.properties)).toEqual(Object.keys(problemSchema.shape));
  expect(Object.keys(shipped.properties.minimizer.properties)).toEqual(Object.keys(minimizerSchema.shape));
});

test('it accepts every problem in the examples', () => {
  const folders = readdirSync(join(root, 'examples')).map((name) => join(root, 'examples', name));
  const problems = folders.flatMap(jsonIn).filter((path) => 'objective' in read(path));
  expect(problems.length).toBeGreaterThanOrEqual(3);
  for (const path of problems) expect(problemFaults(read(path)), path).toEqual([]);
});

test('it accepts the valid shared cases, and refuses the misspelt one', (context) => {
  const folder = sharedFile(context, 'cases');
  const valid = jsonIn(folder).filter((path) => read(path).expect.exit === 0);
  expect(valid.length).toBeGreaterThan(0);
  for (const path of valid) expect(problemFaults(read(path).problem), path).toEqual([]);
  expect(problemFaults(read(join(folder, 'misspelt-option.json')).problem)).not.toEqual([]);
});

test.each([
  { constraint: 'theirs' },
  { constraint: { type: 'theirs', anything: 1 } },
  { constraint: { type: 'intersection', constraints: ['box', 'theirs', { type: 'cardinality', k: 1 }] } },
  { algorithm: { type: 'bga', step: 0.1 }, bounds: ['monotone-bound'], rounding: 'auto' },
  { objective: { type: 'facility-location', file: 'ratings.csv', delimiter: ';' } },
])('it accepts %j', (change) => expect(problemFaults({ ...base, ...change })).toEqual([]));

test.each([
  [{ algorithm: { type: 'bga', iteratons: 5 } }, 'iteratons'],
  [{ algorithm: { type: 'bga', step: { type: 'inverse-sqrt', scael: 1 } } }, 'scael'],
  [
    { constraint: { type: 'intersection', constraints: [{ type: 'cardinality', k: '1' }] } },
    '/constraint/constraints/0/k',
  ],
  [{ constraint: 'cardinality' }, '/constraint'],
  [{ constraint: { k: 1 } }, 'type'],
  [{ constraint: { type: 'matroid', independent: 'a function' } }, '/constraint/independent'],
  [{ objective: 'facility-location' }, '/objective'],
  [{ objective: { type: 'facility-location' } }, 'utility'],
  [{ objective: { type: 'facility-location', utility: [[1]], file: 'ratings.csv' } }, 'oneOf'],
  [{ sede: 1 }, 'sede'],
  [{ version: 2 }, '/version'],
])('it refuses %j', (change, named) => expect(problemFaults({ ...base, ...change }).join('\n')).toContain(named));
