import { createRandom } from '@drsub/core';
import {
  cornerOf,
  inner,
  integral,
  randomCoverage,
  randomCut,
  randomPoint,
  subsets,
  sum,
  written,
} from '@drsub/test-support';
import { identity, monotone, nonmonotone } from '@drsub/transforms';
import { describe, expect, it } from 'vitest';

const n = 4;
const origin = new Float64Array(n);
const corners = subsets(n).map((set) => cornerOf(set, n));
const along = (anchor, x, position) => anchor.map((from, i) => from + position * (x[i] - from));

function boostedGradient(transform, objective, anchor, x) {
  const [positions, weights] = [new Float64Array(12), new Float64Array(12)];
  transform.quadrature(positions, weights);
  const gradients = [...positions].map((position) => written(objective, 'gradient', along(anchor, x, position)));
  return origin.map((_, i) =>
    inner(
      weights,
      gradients.map((gradient) => gradient[i]),
    ),
  );
}

/** The least of ⟨∇F(x), y − x⟩ − α·f(y) + f(reported), over corners and random points. */
function leastSlack(transform, objective, anchor, random) {
  const ratio = transform.guarantees[0].ratio({ gamma: objective.gamma, lowest: Math.max(...anchor) });
  expect(ratio).toBeGreaterThan(0);
  const points = [...corners, ...Array.from({ length: 8 }, () => randomPoint(random, n))];
  const values = points.map(objective.value);
  return Math.min(
    ...points.flatMap((x) => {
      const slope = boostedGradient(transform, objective, anchor, x);
      const reported = objective.value(along(anchor, x, transform.reported ?? 1));
      return points.map((y, j) => inner(slope, y) - inner(slope, x) - ratio * values[j] + reported);
    }),
  );
}

/** s + c·s²/2 for s = ⟨a, x⟩ in [0, 1]: convex, with gradients that grow by 1 + c = 1/γ across the box. */
function weaklySubmodular(random, gamma) {
  const raw = randomPoint(random, n);
  const [a, c] = [raw.map((v) => v / sum(raw)), 1 / gamma - 1];
  const value = (x) => inner(a, x) + (c * inner(a, x) ** 2) / 2;
  return { gamma, value, gradient: (x, out) => out.set(a.map((v) => v * (1 + c * inner(a, x)))) };
}

describe('⟨∇F(x), y − x⟩ ≥ α·f(y) − f(reported)', () => {
  it.each([
    ['coverage', 1, (random) => randomCoverage(random, n)],
    ['coverage, with a γ below its own', 0.5, (random) => randomCoverage(random, n)],
    ['a 0.7-weak function', 0.7, (random) => weaklySubmodular(random, 0.7)],
    ['a 0.1-weak function', 0.1, (random) => weaklySubmodular(random, 0.1)],
  ])('holds for monotone on %s', (_, gamma, make) => {
    const random = createRandom(1);
    for (let trial = 0; trial < 8; trial++) {
      expect(leastSlack(monotone({ gamma }), make(random), origin, random)).toBeGreaterThan(-1e-12);
    }
  });

  it.each([0, 0.3, 0.9])('holds for nonmonotone on cuts, with x̲ up to %d', (height) => {
    const random = createRandom(2);
    for (let trial = 0; trial < 8; trial++) {
      const anchor = randomPoint(random, n, 0, height);
      expect(leastSlack(nonmonotone(), randomCut(random, n), anchor, random)).toBeGreaterThan(-1e-12);
    }
  });

  it.each([monotone(), nonmonotone()])('fails for a negative f, which the guarantee rules out (%#)', (transform) => {
    const negative = { gamma: 1, value: () => -1, gradient: (_, out) => out.fill(0) };
    expect(leastSlack(transform, negative, origin, createRandom(3))).toBeLessThan(0);
    expect(transform.guarantees[0].assumes).toContain('non-negative');
  });

  it("fails for a γ above the objective's, where no ratio is claimed", () => {
    const random = createRandom(4);
    const objective = weaklySubmodular(random, 0.1);
    expect(leastSlack(monotone(), { ...objective, gamma: 1 }, origin, random)).toBeLessThan(0);
    expect(monotone().guarantees[0].ratio({ gamma: 0.1, lowest: 0 })).toBeNull();
  });
});

it('gives the marginals of the Filmus-Ward potential at corners', () => {
  const objective = randomCoverage(createRandom(5), n);
  const share = (a, b) => integral((p) => Math.exp(p - 1) * p ** b * (1 - p) ** (a - b));
  const potential = (set) =>
    sum(
      subsets(n)
        .filter((part) => part.length > 0 && part.every((item) => set.includes(item)))
        .map((part) => share(set.length - 1, part.length - 1) * objective.value(cornerOf(part, n))),
    );
  for (const set of subsets(n - 1)) {
    const slope = boostedGradient(monotone(), objective, origin, cornerOf(set, n));
    expect(slope[n - 1]).toBeCloseTo(potential([...set, n - 1]) - potential(set), 9);
  }
});

it('states the ratios of the theorems', () => {
  const ratio = (transform, gamma, lowest) => transform.guarantees[0].ratio({ gamma, lowest });
  expect(ratio(identity(), 0.5, 0)).toBeCloseTo(1 / 5, 14);
  expect(ratio(monotone(), 1, 0)).toBeCloseTo(1 - 1 / Math.E, 14);
  expect(ratio(monotone({ gamma: 0.5 }), 1, 0)).toBeCloseTo(1 - Math.exp(-0.5), 14);
  expect(ratio(nonmonotone(), 1, 0.2)).toBeCloseTo(1 / 5, 14);
});

describe('the proven step', () => {
  const [L, sigma, diameter, radius, t] = [3, 0.7, 2, 5, 9];
  const terms = { smoothness: L, deviation: sigma, diameter, radius, batch: 1 };

  it.each([1, 0.3, 1e-6, 1e-18])('is 1/(σ_γ√t/diam + L_γ) at γ = %d', (gamma) => {
    // The constants as the integrals they come from, which do not cancel as γ nears 0.
    const weight = (z) => Math.exp(gamma * (z - 1));
    const variance =
      2 * (integral(weight) * sigma) ** 2 + (4 / 3) * (L * radius) ** 2 * integral((z) => weight(z) ** 2);
    for (const batch of [1, 4]) {
      const inverse = Math.sqrt((variance * t) / batch) / diameter + L * integral((z) => z * weight(z));
      expect(1 / monotone({ gamma }).provenStep({ ...terms, batch }, t)).toBeCloseTo(inverse, 8);
    }
  });

  it('is 1/(L√t) for nonmonotone, and 1/(L + σ√t/R) with R² = diam²/2 for the identity', () => {
    expect(nonmonotone().provenStep(terms, t)).toBeCloseTo(1 / 9, 14);
    expect(identity().provenStep(terms, t)).toBeCloseTo(1 / (L + (sigma * 3) / Math.SQRT2), 14);
  });
});
