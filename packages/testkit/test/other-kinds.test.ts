import { checkPart } from '@drsub/testkit';
import { expect, test } from 'vitest';
import { answering, failed, failures } from './parts.ts';

const noisy = (noise, sigma) => ({
  deviation: (dimension) => sigma * Math.sqrt(dimension),
  observe: (objective, random) => (x, out) => {
    objective.gradient(x, out);
    for (let i = 0; i < out.length; i++) out[i] += noise(random, i);
  },
});
const leaning = noisy((random, i) => random.normal() + (i === 2 ? 0.03 : 0), 1.01);
const lopsided = noisy((random) => (random.uniform() < 1e-3 ? 999 : -1), Math.sqrt(999));

/** The weight e^{z − 1}, with z drawn from `quantile`. */
const boosted = (ratio, quantile = (u) => Math.log1p(u * (Math.E - 1))) => ({
  sample(random, positions, weights) {
    positions.set(positions.map(() => quantile(random.uniform())));
    weights.fill((1 - 1 / Math.E) / weights.length);
  },
  quadrature(positions, weights) {
    positions.set(positions.map((_, i) => (i + 0.5) / positions.length));
    weights.set(positions.map((z) => Math.exp(z - 1) / positions.length));
  },
  guarantees: [{ formula: 'α', assumes: ['monotone', 'dr-submodular', 'non-negative'], ratio: () => ratio }],
});
const unboosted = (ratio) => ({ ...boosted(ratio, () => 1), quadrature: undefined });
/** The same weight on the curve 1 − e^−s. */
const curved = (ratio, changes) => ({
  ...boosted(0),
  guarantees: undefined,
  curve: {
    value: (s) => 1 - Math.exp(-s),
    slope: (s) => Math.exp(-s),
    guarantees: [{ formula: 'α', assumes: ['dr-submodular', 'non-negative'], ratio: () => ratio }],
    ...changes,
  },
});
const entrywise = (map, declared) => ({ ...declared, direct: (gradient, out) => out.set(gradient.map(map)) });
let calls = 0;

test.for([
  ['oracle', noisy((random) => 1e9 * random.normal(), 1e9)],
  ['oracle', lopsided],
  ['oracle', { ...leaning, biased: true }],
  ['transform', boosted(1 - 1 / Math.E)],
  ['transform', { ...boosted(1 - 1 / Math.E), quadrature: undefined }],
  ['transform', unboosted(1 / 2)],
  ['transform', curved(1 / Math.E)],
  ['transform', { ...curved(1 / Math.E), quadrature: undefined }],
  ['direction', entrywise((g) => 2 * g, { keepsRegret: true })],
  ['direction', entrywise(Math.sign, { preconditioned: true })],
])('a correct %s passes (%#)', ([kind, part]) => {
  for (const seed of [0, 1, 2]) expect(failures(kind, part, { seed, dimension: 3 })).toEqual([]);
});

test.for([
  ['oracle', 'unbiased', leaning],
  ['oracle', 'deviation', noisy((random) => random.normal(), 0.97)],
  ['oracle', 'reproducible', noisy(() => Math.sin(calls++), 1)],
  ['transform', 'sample in range', boosted(0.5, (u) => 1.02 * u)],
  ['transform', 'sample against quadrature', boosted(0.5, (u) => u ** 0.7)],
  ['transform', 'guarantee α', boosted(0.65)],
  ['transform', 'guarantee α', unboosted(0.52)],
  ['transform', 'guarantee α', curved(0.38)],
  ['transform', 'guarantee α', curved(1 / Math.E, { value: (s) => s, slope: () => 1 })],
  ['transform', 'slope of the curve', curved(1 / Math.E, { slope: () => 1 })],
  ['transform', 'curve in range', curved(0.1, { value: Math.expm1, slope: Math.exp })],
  ['transform', 'guarantees inside the curve', { ...curved(0.1), guarantees: [] }],
  ['direction', 'finite', entrywise((g) => g / Math.abs(g))],
  ['direction', 'no memory of its own', entrywise((g) => g / ++calls)],
  ['direction', 'follows a steady gradient', entrywise(Math.sign)],
  ['direction', 'follows a steady gradient', entrywise((g) => -g, { preconditioned: true })],
  ['direction', 'keeps regret', entrywise(Math.sign, { preconditioned: true, keepsRegret: true })],
  ['algorithm', 'feasible', answering(() => new Float64Array(5).fill(0.41))],
  ['algorithm', 'reproducible', answering(() => new Float64Array(5).fill(1 / (10 + calls++)))],
  ['rounding', 'feasible', { prepare: () => (x) => [...x.keys()].filter((i) => x[i] > 0.3) }],
  ['step', 'finite and not negative', { schedule: () => (t) => 1 / Math.log(t) }],
  ['step', 'no memory', { schedule: () => () => 1 / ++calls }],
])('a fault of the %s in "%s" is caught (%#)', ([kind, name, part]) => {
  expect(failed(kind, part)).toContain(name);
});

test('what is not a part is refused', () => {
  expect(() => checkPart('objectiv', {})).toThrow(/the kinds with checks are objective/);
  expect(() => checkPart('objective', { kind: 'objective', create() {} })).toThrow(/this is a plugin/);
  expect(() => checkPart('constraint', { project() {} })).toThrow(/"dimension" must be/);
});
