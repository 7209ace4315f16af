import { DrsubError, type Ball } from '@drsub/core';

/** λ and δ, and the last round that they serve. */
export interface Exploration {
  readonly rate: number;
  readonly delta: number;
  readonly until: number;
}

interface ExplorationOptions {
  readonly exploration?: number;
  readonly delta?: number;
  readonly horizon?: number;
}

/** The paper's d^⅓·T^−⅕ is above 1 until T passes d^(5/3), and neither λ nor δ/R may reach 1. */
const CEILING = 1 / 2;

/**
 * The exploration for each round. λ and δ/R follow d^⅓·T^−⅕, where T is the horizon, doubled as often as the round
 * needs. δ never grows, so each shrunk set holds the one before, and the learner carries on from where it stands. The
 * rate is that of Theorems 10 and 11 (Section 4.3), where it is δ itself and not δ/R.
 */
export function explorationOf({ center, radius }: Ball, given: ExplorationOptions): (round: number) => Exploration {
  if (!(radius > 0)) {
    const message = 'this method probes in every direction, so it needs a set with an interior, and none was found';
    throw new DrsubError({ code: 'missing-capability', plugin: 'bandit-bga', message });
  }
  if (given.delta !== undefined && given.delta >= radius) {
    const message = `must be less than ${radius}, the radius of the set's inner ball, got ${given.delta}`;
    throw new DrsubError({ code: 'invalid-input', plugin: 'bandit-bga', path: ['delta'], message });
  }
  return (round) => {
    let until = given.horizon ?? 1;
    while (until < round) until *= 2;
    const share = Math.min(CEILING, Math.cbrt(center.length) * until ** (-1 / 5));
    return { rate: given.exploration ?? share, delta: given.delta ?? share * radius, until };
  };
}
