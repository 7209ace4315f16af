import { definePlugin, type Transform, type Vector } from '@drsub/core';

function atTheEnd(positions: Vector, weights: Vector): void {
  // A loop, since `fill` would allocate for its fraction.
  for (let i = 0; i < weights.length; i++) {
    positions[i] = 1;
    weights[i] = 1 / weights.length;
  }
}

/**
 * F = f: no boosting. The ratio and the step are those of Hassani, Soltanolkotabi and Karbasi (2017). The ratio is
 * restated as Lemma 1 (Section 3.1).
 */
export function identity(): Transform {
  return {
    sample: (_random, positions, weights) => atTheEnd(positions, weights),
    quadrature: atTheEnd,
    provenStep: ({ smoothness, deviation, batch, diameter }, t) =>
      1 / (smoothness + (deviation * Math.sqrt((2 * t) / batch)) / diameter),
    guarantees: [
      {
        formula: 'γ²/(1 + γ²)',
        assumes: ['monotone', 'weakly-dr-submodular', 'non-negative'],
        ratio: ({ gamma }) => gamma ** 2 / (1 + gamma ** 2),
      },
    ],
  };
}

export const identityPlugin = definePlugin({
  kind: 'transform',
  name: 'identity',
  description: 'No boosting: climb f itself.',
  create: identity,
});
