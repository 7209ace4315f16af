import { expect, test, vi } from 'vitest';
import { pythonPeers } from '../src/python.ts';
import { runRace } from '../src/race.ts';
import { asMarkdown, asText, findingOf } from '../src/report.ts';

/** A race on a clock that only the contenders move, and that runs `slowdown(time)` times too fast. */
async function race(answers, slowdown = () => 1, others = {}) {
  let clock = 0;
  const costing = (cost, answer) => () => ((clock += cost * slowdown(clock)), answer);
  const contenders = { quick: costing(0.5, answers[0]), slow: costing(1.5, answers[1]), ...others };
  const job = { title: 'Job', contenders };
  return findingOf(job, await runRace(job, () => clock));
}

test('it reports the time of one call, and the ratio to the first contender', async () => {
  expect(asText(await race([1, 1])).split('\n')).toEqual(['Job', '  quick  500 µs', '  slow   3.00× (3.00–3.00)']);
});

test('a machine that slows down halfway does not move the ratio', async () => {
  expect((await race([1, 1], (time) => (time > 520 ? 4 : 1))).cells.slow).toBe('3.00× (3.00–3.00)');
});

test.each([
  [1, 1.001],
  [1, NaN],
  [[1, 2], [1]],
])('answers %j and %j stop the race', async (...answers) => {
  await expect(race(answers)).rejects.toThrow('slow and quick give different answers');
});

test('a peer may hold its own clock, and one that is absent gets no figure', async () => {
  const far = { repeat: async (calls) => ({ milliseconds: 5 * calls, answer: [1] }) };
  expect(asMarkdown([await race([1, 1], undefined, { far, gone: { skipped: 'absent' } })]).split('\n')).toEqual([
    '| Work | quick  | slow              | far               | gone            |',
    '| ---- | ------ | ----------------- | ----------------- | --------------- |',
    '| Job  | 500 µs | 3.00× (3.00–3.00) | 10.0× (10.0–10.0) | skipped: absent |',
  ]);
});

test('without a Python, its peers are skipped', async () => {
  vi.stubEnv('DRSUB_PYTHON', './no-such-python');
  const peers = pythonPeers('online.py', {});
  vi.unstubAllEnvs();
  expect(await peers.job('obga')).toEqual({ skipped: 'cannot run ./no-such-python' });
  peers.close();
});
