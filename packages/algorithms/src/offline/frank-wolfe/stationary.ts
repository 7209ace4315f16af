// The methods that look for a stationary point of f.
import { DrsubError, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { diameterOf, domainOf, lowestPointOf } from '@drsub/core/derive';
import type * as z from 'zod';
import { DOWN_CLOSED, STATIONARY, ifExact } from '../../shared/ratios.ts';
import { LINEAR, frankWolfe, type Mixing } from './engine.ts';
import { sampled } from './estimates.ts';
import { stationaryOptions, type ClassicalFwOptions, type TwoPhaseFwOptions } from './options.ts';

type Settings = z.output<typeof stationaryOptions>;

function sizeOf(plugin: string, step: Settings['step'], { objective, constraint }: RunParts): Mixing['size'] {
  if (step === 'harmonic') return (t) => 2 / (t + 1);
  if (objective.smoothness === undefined) {
    const message = 'the step "gap" needs an objective that declares its "smoothness"; the step "harmonic" does not';
    throw new DrsubError({ code: 'missing-capability', plugin, message });
  }
  const curvature = objective.smoothness * diameterOf(constraint) ** 2;
  return (_, gap) => (gap > 0 ? Math.min(1, gap / curvature) : 0);
}

/**
 * Frank-Wolfe as for a concave function. It returns the iterate that is nearest to stationary (Bian and others, 2020).
 */
export function classicalFw(input: ClassicalFwOptions = {}): OfflineAlgorithm {
  const name = 'classical-fw';
  const { iterations, batch, step } = parseOptions(stationaryOptions, input, name);
  return {
    needs: LINEAR,
    guarantees: () => ifExact(STATIONARY),
    start(parts) {
      const from = parts.start ?? lowestPointOf(parts.constraint);
      const move = { from, size: sizeOf(name, step, parts), output: 'least-gap' } as const;
      return frankWolfe(name, parts, { iterations, move, estimate: sampled(parts, batch) });
    },
  };
}

/** The phases share the steps equally. */
function twoPhases(name: string, { iterations, batch, step }: Settings, parts: RunParts): Search {
  const { objective, constraint } = parts;
  const estimate = sampled(parts, batch);
  const from = new Float64Array(objective.dimension);
  const move = { from, size: sizeOf(name, step, parts), output: 'least-gap' } as const;
  const ceiling = domainOf(constraint);
  const first = frankWolfe(name, parts, { iterations: Math.ceil(iterations / 2), estimate, move });
  const second = frankWolfe(name, parts, {
    iterations: iterations - first.steps,
    estimate,
    move: { ...move, ceiling },
  });
  let t = 0;
  return {
    steps: iterations,
    step() {
      if (t++ === first.steps) {
        const taken = first.answer().x;
        for (let i = 0; i < ceiling.length; i++) ceiling[i] = Math.max(0, ceiling[i] - taken[i]);
      }
      return (t > first.steps ? second : first).step();
    },
    current: () => (t > first.steps ? second : first).current(),
    answer() {
      const [one, other] = [first.answer(), second.answer()];
      return objective.value(other.x) > objective.value(one.x) ? other : one;
    },
  };
}

/** The better of a stationary point x, and a stationary point of what x leaves room for (Bian and others, 2017). */
export function twoPhaseFw(input: TwoPhaseFwOptions = {}): OfflineAlgorithm {
  const name = 'two-phase-fw';
  const settings = parseOptions(stationaryOptions, input, name);
  return {
    needs: [...LINEAR, 'values', 'down-closed', 'capped-maximization'],
    ignores: ['start'],
    guarantees: () => ifExact(STATIONARY, { ...DOWN_CLOSED, formula: '1/4', ratio: () => 1 / 4 }),
    start: (parts) => twoPhases(name, settings, parts),
  };
}
