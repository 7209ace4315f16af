import type { Random, Transform, Vector } from '@drsub/core';
import { distance, firstNonFinite, largestMagnitude } from '@drsub/core/internal';
import { repeated, sameBits } from '../calls.ts';
import { cycle } from '../draws.ts';
import { meetsGuarantee, type Moments } from './guarantee.ts';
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

/** Writes Σ weight·positionᵏ for each power k: the estimate of ∇F where ∇f is that power of the position. */
function momentsOf(rule: Rule, batch: number): (out: Vector) => void {
  const [positions, weights] = [new Float64Array(batch), new Float64Array(batch)];
  return (out) => {
    rule(positions, weights);
    out.fill(0);
    for (let i = 0; i < batch; i++) {
      for (let k = 0, term = weights[i]; k < out.length; k++, term *= positions[i]) out[k] += term;
    }
  };
}

export function checkTransform(transform: Transform, random: Random): Check[] {
  const least = transform.minimumBatch ?? 1;
  const batches = [least, least + 1, least + 6];
  const sampler =
    (stream: Random): Rule =>
    (positions, weights) =>
      transform.sample(stream, positions, weights);
  const quadrature = transform.quadrature?.bind(transform);
  const drawn = (stream: Random): number[] => filled(sampler(stream), least + 6).flatMap((vector) => [...vector]);

  const inRange = (name: string, ruleOf: (stream: Random) => Rule): Property =>
    plain(`${name} in range`, 300, (stream, index) => {
      const [positions, weights] = filled(ruleOf(stream), cycle(batches, index));
      if (positions.every((position) => position >= 0 && position <= 1) && firstNonFinite(weights) < 0) return 'holds';
      const found = `positions ${showVector(positions)}, weights ${showVector(weights)}`;
      return { expected: `${name}() writes every position in [0, 1], and every weight finite`, found };
    });

  /** The moments of ∇F by the best means there is, and a bound on their error. */
  const reference = (): { target: Vector; error: number } => {
    if (!quadrature) {
      const mean = new Mean(POWERS, momentsOf(sampler(random.split('reference')), least + 6)).extendTo(40_000);
      const error = CERTAIN * largestMagnitude(mean.standardErrors());
      return { target: mean.value, error: error + 1e-9 * largestMagnitude(mean.value) };
    }
    const [rough, coarse, target] = [FINE / 4, FINE / 2, FINE].map(
      (nodes) => new Mean(POWERS, momentsOf(quadrature, Math.max(least, nodes))).extendTo(1).value,
    );
    const error = 2 * Math.max(distance(rough, target), distance(coarse, target));
    return { target, error: error + 1e-9 * largestMagnitude(target) };
  };

  const basic = [
    inRange('sample', sampler),
    quadrature && inRange('quadrature', () => quadrature),
    plain('reproducible', 5, (stream) =>
      repeated('the same sample from the same stream', drawn(stream.split('twin')), drawn(stream.split('twin'))),
    ),
  ];
  return runProperties(random, basic, () => {
    const { target, error } = reference();
    const moments: Moments = { mass: target[0], first: target[1], error };
    const guarantees = transform.guarantees ?? [];
    // A fixed rule that promises no ratio need only near ∇F as the batch grows.
    const approximate = guarantees.length === 0 && sameBits(drawn(random.split(1)), drawn(random.split(2)));
    const unbiased = plain(
      quadrature ? 'sample against quadrature' : 'same mean for every batch',
      3,
      (stream, index) => {
        const batch = approximate ? Math.max(least, FINE) : batches[index];
        if (approximate && !quadrature) return 'undecided';
        const label = (k: number): string => `Σ weight·position^${k} in a batch of ${batch}`;
        return hasMean(momentsOf(sampler(stream), batch), {
          target,
          slack: error,
          label,
          draws: approximate ? 10 : undefined,
        });
      },
    );
    return [
      plain('positive mass', 1, () =>
        target[0] > 0 ? 'holds' : { expected: 'weights with a positive mean sum', found: String(target[0]) },
      ),
      { ...unbiased, undecided: 'it is a fixed rule, with no quadrature to compare' },
      ...guarantees.map((guarantee) => meetsGuarantee(transform, guarantee, moments)),
    ];
  });
}
