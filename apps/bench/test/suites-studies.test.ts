import { solve } from 'drsub';
import { expect, test } from 'vitest';
import { withInstances } from '../src/plugins/index.ts';
import { listSuites } from '../src/suites/groups.ts';
import { numbers, plan, write } from './suites-support.ts';

const idsOf = (group) => listSuites(group).map(({ id }) => id);
const curvesOf = async (id) => {
  const [{ jobs }] = await plan([id]);
  return new Map((await numbers(jobs[0])).map(({ label, curve }) => [label, curve]));
};

test("a group's name plans its suites once each, and no name plans the paper's alone", async () => {
  const planned = async (names) => (await plan(names)).map(({ summary }) => summary.id);
  expect(await planned(['why', 'why-minimax-facility-monotone', 'beside'])).toEqual([
    ...idsOf('why'),
    ...idsOf('beside'),
  ]);
  expect(await planned([])).toEqual(idsOf('paper'));
  expect(idsOf('why')).toHaveLength(12);
});

test("each of the paper's online and non-monotone suites has one beside it", () => {
  const wanted = idsOf('paper').filter((id) => /^online|nonmonotone/.test(id));
  expect(idsOf('beside')).toEqual(wanted.map((id) => `beside-${id}`));
});

test.each([...idsOf('why'), ...idsOf('beside')])(
  "%s runs small: the paper's methods keep their curves, and every other has its own",
  async (id) => {
    const [ours, papers] = [await curvesOf(id), await curvesOf(id.replace(/^\w+-/, ''))];
    const shared = [...ours.keys()].filter((label) => papers.has(label));
    expect(shared.length).toBeGreaterThan(0);
    expect(ours.size).toBeGreaterThan(shared.length);
    for (const label of shared) expect(ours.get(label)).toEqual(papers.get(label));
    for (const curve of ours.values()) expect(curve.every(Number.isFinite)).toBe(true);
    expect(new Set([...ours.values()].map(String)).size).toBe(ours.size);
  },
);

test('a file may have the id of a derived suite, unless both are to run', async () => {
  const id = 'why-minimax-facility-monotone';
  const file = write({ version: 1, id, extends: 'minimax-attack-monotone' });
  expect(await plan([file])).toHaveLength(1);
  await expect(plan([file, 'why'])).rejects.toThrow(`another suite is called "${id}"`);
});

// The gradient is the weights at every point, so one step of 0.1 from 0 ends at 0.1 × mass × weights.
const altered = (type, transform) => ({ type, transform });
test.each([
  [altered('unit-mass', 'monotone'), 1],
  [altered('unit-mass', 'nonmonotone'), 1 / 2],
  [altered('unhalved', 'nonmonotone'), 3 / 8],
  [altered('unit-mass', altered('unhalved', 'nonmonotone')), 1],
])('%j reports %f of a plain step, and no guarantee', async (transform, share) => {
  const algorithm = { type: 'bga', iterations: 1, batch: 3, step: 0.1, output: 'last' };
  const problem = { objective: { type: 'linear', weights: [1, 2] }, constraint: 'box', algorithm, transform };
  const { x, guarantee } = await solve(problem, { plugins: withInstances([]) });
  expect([...x]).toEqual([expect.closeTo(0.1 * share, 12), expect.closeTo(0.2 * share, 12)]);
  expect(guarantee).toBeNull();
});
