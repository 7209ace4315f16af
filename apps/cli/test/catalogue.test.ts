import { expect, test } from 'vitest';
import { folder } from './command.ts';
import { json } from './in-process.ts';

// Two pairs of near points, as features and as the similarities that those give.
const FILES = {
  'features.csv': 'id,size\na,0\nb,1\nc,3\nd,4\n',
  'similarity.csv': ',a,b,c,d\na,16,15,7,0\nb,15,16,12,7\nc,7,12,16,15\nd,0,7,15,16\n',
};

test.for([
  ['features', '{"type":"graph-cut","lambda":1.25}', ['a', 'd'], 76 - 1.25 * 32],
  ['similarity', '{"type":"graph-cut","lambda":1.25}', ['a', 'd'], 76 - 1.25 * 32],
  ['features', '{"type":"saturated-coverage","alpha":0.5}', ['b', 'c'], 19 + 25 + 25 + 19],
  ['similarity', '{"type":"saturated-coverage","alpha":0.5}', ['b', 'c'], 19 + 25 + 25 + 19],
  ['features', 'concave-features', ['c', 'd'], Math.sqrt(7)],
  ['similarity', 'concave-features', ['b', 'c'], 2 * Math.sqrt(22) + 2 * Math.sqrt(28)],
])('from %s, --objective %s finds the best pair', async ([kind, objective, items, value]) => {
  const cwd = folder(FILES);
  const { selection } = await json(['select', `${kind}.csv`, '--as', kind, '-k', '2', '--objective', objective], {
    cwd,
  });
  expect([selection.items, selection.value]).toEqual([items, expect.closeTo(value, 9)]);
});
