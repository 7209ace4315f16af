import { sampleProblem } from '@drsub/testkit/internal';
import { expect, test } from 'vitest';
import { clamp, failed, failures, sector, sum } from './parts.ts';

const limit = sampleProblem(6).constraint;
const projecting = (project) => ({ dimension: 6, project: (y, out) => out.set(project(y)) });
const rough = (tolerance) => ({
  ...sector(),
  tolerance,
  project(y, out) {
    sector().project(y, out);
    out[0] += 1e-5 * Math.sin(1e3 * sum(y));
  },
});
const row = (values) => ({
  rows: values.length / 6,
  columns: 6,
  offsets: Int32Array.of(0, 6),
  indices: Int32Array.of(0, 1, 2, 3, 4, 5),
  values: Float64Array.from(values),
});
const withRow = (bound) => ({
  ...limit,
  rows: () => ({ A: row([1, 1, 1, 1, 1, 1]), b: Float64Array.of(bound), Aeq: row([]), beq: new Float64Array(0) }),
});
const withBall = (radius) => ({ ...limit, innerBall: () => ({ center: new Float64Array(6).fill(0.2), radius }) });

test.for([sector(1e-9), sector(1e9), sector(1, 1), sector(0), limit, rough(1e-5), withRow(2), withBall(0.2)])(
  'correct constraint %# passes',
  (constraint) => {
    for (const seed of [0, 1, 2]) expect(failures('constraint', constraint, { seed })).toEqual([]);
  },
);

let calls = 0;
const rescaled = (most) => (y) => y.map(clamp).map((entry, _, x) => entry * Math.min(1, most / sum(x)));
const forgetful = (y, out, warm) => limit.project(warm ? y.map((entry) => entry * 0.999) : y, out);

test.for([
  ['projection is nearest', projecting(rescaled(2))],
  ['projection is nearest', projecting(rescaled(1e-9))],
  ['feasible', projecting((y) => y.map((entry) => Math.max(0, entry)))],
  ['idempotent', projecting((y) => y.map((entry) => 0.999 * clamp(entry)))],
  ['idempotent', rough(undefined)],
  ['convex', projecting((y) => y.map((entry) => Math.round(clamp(entry))))],
  ['project', projecting((y) => y.fill(0.5))],
  ['project', projecting((y) => y.map((entry) => clamp(entry + 1e-12 * calls++)))],
  ['maximize', { ...limit, maximize: (_, out) => void (out[0] = 1) }],
  ['maximize against projection', { ...limit, maximize: (way, out) => limit.maximize(way.map(Math.abs), out) }],
  ['maximize against projection', { ...sector(1e-9), maximize: sector(0.99e-9).maximize }],
  ['down-closed', { ...projecting((y) => y.map((entry) => Math.max(0.01, clamp(entry)))), downClosed: true }],
  ['diameter', { ...limit, diameter: 1.98 }],
  ['lowest point', { ...limit, lowestPoint: () => new Float64Array(6).fill(0.01) }],
  ['inner ball', withBall(0.202)],
  ['rows', withRow(1.99)],
  ['rows', withRow(2.05)],
  ['sets against projection', { ...limit, sets: sampleProblem(7).constraint.sets }],
  ['set builder', { ...limit, sets: { build: () => ({ ...limit.sets.build(), remove() {} }) } }],
  ['matroid', { ...sector(1, 3), sets: sampleProblem(3).constraint.sets }],
  ['warm against cold', { ...limit, warmStart: () => new Float64Array(1), project: forgetful }],
])('a fault in "%s" is caught (%#)', ([name, constraint]) => {
  expect(failed('constraint', constraint)).toContain(name);
});
