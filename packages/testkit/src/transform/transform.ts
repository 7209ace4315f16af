import type { Random, Transform, Vector } from '@drsub/core';
import { firstNonFinite, guaranteesOf } from '@drsub/core/internal';
import { distance, largestMagnitude } from '@drsub/core/vector';
import { repeated, sameBits } from '../calls.ts';
import { cycle } from '../draws.ts';
import { CURVE_TERMS, curveMeans, curveProperties, curveTerms } from './curve.ts';
import { meetsGuarantee, rayMeans } from './guarantee.ts';
import { plain, runProperties, type Property } from '../property.ts';
import { showVector, type Check } from '../report.ts';
import { CERTAIN, Mean, hasMean } from '../statistics.ts';

type Rule = (positions: Vector, weights: Vector) => void;

const POWERS = 4;
const FINE = 256;

function filled(rule: Rule, batch: number): [positions: Vector, weights: Vector] {
  const [positions, weights] = [new Float64Array(batch).fill(NaN), new Float64Array(batch).fill(NaN)];
  rule(positions, weights);
  return [positions, weights];
}

/** Adds weight·h(position) to `out`, for each of some functions h. */
type Terms = (position: number, weight: number, out: Vector) => void;

const powers: Terms = (position, weight, out) => {
  for (let k = 0, term = weight; k < out.length; k++, term *= position) out[k] += term;
};

/** Writes Σ weight·h(position) for each function h: the estimate of ∇F where ∇f is that function of the position. */
function momentsOf(rule: Rule, batch: number, add = powers): (out: Vector) => void {
  const [positions, weights] = [new Float64Array(batch), new Float64Array(batch)];
  return (out) => {
    rule(positions, weights);
    out.fill(0);
    for (let i = 0; i < batch; i++) add(positions[i], weights[i], out);
  };
}

const leastBatch = (transform: Transform): number => transform.minimumBatch ?? 1;
const largeBatch = (transform: Transform): number => leastBatch(transform) + 6;
const batchesOf = (transform: Transform): number[] => [
  leastBatch(transform),
  leastBatch(transform) + 1,
  largeBatch(transform),
];

function sampler(transform: Transform, random: Random): Rule {
  return (positions, weights) => transform.sample(random, positions, weights);
}

/** The positions and weights of one sample, as one list. */
const drawn = (transform: Transform, random: Random): number[] =>
  filled(sampler(transform, random), largeBatch(transform)).flatMap((vector) => [...vector]);

function inRange(transform: Transform, method: string, ruleOf: (random: Random) => Rule): Property {
  return plain(`${method} in range`, 300, (random, index) => {
    const [positions, weights] = filled(ruleOf(random), cycle(batchesOf(transform), index));
    if (positions.every((position) => position >= 0 && position <= 1) && firstNonFinite(weights) < 0) return 'holds';
    const found = `positions ${showVector(positions)}, weights ${showVector(weights)}`;
    return { expected: `${method}() writes every position in [0, 1], and every weight finite`, found };
  });
}

/** The moments of ∇F by the best means there is, and a bound on their error. */
interface Reference {
  readonly target: Vector;
  readonly error: number;
}

function referenceOf(transform: Transform, random: Random, count = POWERS, terms = powers): Reference {
  const quadrature = transform.quadrature?.bind(transform);
  if (!quadrature) {
    const mean = new Mean(count, momentsOf(sampler(transform, random), largeBatch(transform), terms)).extendTo(40_000);
    const error = CERTAIN * largestMagnitude(mean.standardErrors());
    return { target: mean.value, error: error + 1e-9 * largestMagnitude(mean.value) };
  }
  const [rough, coarse, target] = [FINE / 4, FINE / 2, FINE].map((nodes) => {
    const moments = new Float64Array(count);
    momentsOf(quadrature, Math.max(leastBatch(transform), nodes), terms)(moments);
    return moments;
  });
  const error = 2 * Math.max(distance(rough, target), distance(coarse, target));
  return { target, error: error + 1e-9 * largestMagnitude(target) };
}

function isUnbiased(transform: Transform, { target, error }: Reference, random: Random): Property {
  const fixed = sameBits(drawn(transform, random.split(1)), drawn(transform, random.split(2)));
  // A fixed rule that promises no ratio need only near ∇F as the batch grows.
  const approximate = fixed && guaranteesOf(transform).length === 0;
  const name = transform.quadrature ? 'sample against quadrature' : 'same mean for every batch';
  const property = plain(name, 3, (stream, index) => {
    if (approximate && !transform.quadrature) return 'undecided';
    const batch = approximate ? Math.max(leastBatch(transform), FINE) : batchesOf(transform)[index];
    const label = (k: number): string => `Σ weight·position^${k} in a batch of ${batch}`;
    const claim = { target, slack: error, label, draws: approximate ? 10 : undefined };
    return hasMean(momentsOf(sampler(transform, stream), batch), claim);
  });
  return { ...property, undecided: 'it is a fixed rule, with no quadrature to compare' };
}

export function checkTransform(transform: Transform, random: Random): Check[] {
  const quadrature = transform.quadrature?.bind(transform);
  const { curve } = transform;
  const basic = [
    ...(curve ? curveProperties(curve, transform) : []),
    inRange(transform, 'sample', (stream) => sampler(transform, stream)),
    quadrature && inRange(transform, 'quadrature', () => quadrature),
    plain('reproducible', 5, (stream) => {
      const sample = (): number[] => drawn(transform, stream.split('twin'));
      return repeated('the same sample from the same stream', sample(), sample());
    }),
  ];
  return runProperties(random, basic, () => {
    const reference = referenceOf(transform, random.split('reference'));
    const [mass, first] = reference.target;
    const bent = curve && referenceOf(transform, random.split('curve'), CURVE_TERMS, curveTerms(curve));
    const means = bent ? curveMeans(bent.target, bent.error) : rayMeans(mass, first, reference.error);
    return [
      plain('positive mass', 1, () =>
        mass > 0 ? 'holds' : { expected: 'weights with a positive mean sum', found: String(mass) },
      ),
      isUnbiased(transform, reference, random),
      ...guaranteesOf(transform).map((guarantee) => meetsGuarantee(transform, guarantee, means)),
    ];
  });
}
