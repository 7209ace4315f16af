import { checkPart } from '@drsub/testkit';
import { expect, test } from 'vitest';
import { failed, logarithm } from './parts.ts';

const good = {
  length: 1000,
  objective: (round) => logarithm(round + 1, 3),
  sum: (count) => logarithm((count * (count + 1)) / 2, 3),
};
const changed = (change) => ({ length: 1000, objective: (round) => ({ ...good.objective(round), ...change(round) }) });
let [calls, latest] = [0, 0];

test.for([good, { ...good, length: 1 }, { length: 1e9, objective: good.objective }])(
  'correct sequence %# passes every check',
  (sequence) => {
    const { passed, checks } = checkPart('sequence', sequence);
    expect(checks).not.toHaveLength(0);
    expect([passed, checks.filter(({ status }) => status !== 'passed')]).toEqual([true, []]);
  },
);

test.for([
  ['length', { ...good, length: 2.5 }],
  ['the same items in every round', { ...good, objective: () => null }],
  ['the same items in every round', changed((round) => (round === 999 ? { dimension: 4 } : {}))],
  ['the same items in every round', changed((round) => ({ labels: [...(round < 2 ? 'abc' : 'acb')] }))],
  ['the same round gives the same function', changed(() => logarithm(++calls, 3))],
  ['the same round gives the same function', changed((round) => ((latest = round), { value: (x) => latest * x[0] }))],
  ['sum against the rounds', { ...good, sum: (count) => good.sum(count + 1) }],
  ['sum against the rounds', { ...good, sum: (count) => good.sum(Math.min(count, 50)) }],
  ['sum against the rounds', { ...good, sum: () => logarithm(1, 4) }],
  ['round 999: smoothness', changed((round) => (round === 999 ? { smoothness: 1 } : {}))],
  ['sum(100): smoothness', { ...good, sum: (count) => ({ ...good.sum(count), smoothness: 3 }) }],
])('a fault in "%s" is caught (%#)', ([name, sequence]) => {
  expect(failed('sequence', sequence)).toEqual([name]);
});
