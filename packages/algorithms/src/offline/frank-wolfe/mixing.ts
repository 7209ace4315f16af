// The methods that move a feasible point part of the way to each linear maximum.
import { parseOptions, type Guarantee, type OfflineAlgorithm, type RunParts } from '@drsub/core';
import { domainOf, lowestPointOf } from '@drsub/core/derive';
import { FEASIBILITY, heightOf } from '@drsub/core/internal';
import type * as z from 'zod';
import { underMomentum } from '../../shared/momentum.ts';
import { DOWN_CLOSED, GENERAL, GREEDY, HALF, SMALL_STEP, SUBMODULAR, assuming, ifExact } from '../../shared/ratios.ts';
import { LINEAR, frankWolfe, type Growth, type Mixing } from './engine.ts';
import { averaged, nonOblivious, sampled } from './estimates.ts';
import { MOST_POINTS, averagingOptions, fixedStepOptions, nonObliviousOptions, plainOptions } from './options.ts';
import type { DuFwOptions, NonMonoFwOptions, NonObliviousFwOptions, UnifiedFwOptions } from './options.ts';

function fromLowest(
  name: string,
  { iterations, batch }: z.output<typeof plainOptions>,
  size: Mixing['size'],
  guarantees: readonly Guarantee[],
): OfflineAlgorithm {
  return {
    needs: [...LINEAR, 'values'],
    ignores: ['start'],
    guarantees: () => ifExact(...guarantees),
    start(parts) {
      const move = { from: lowestPointOf(parts.constraint), size, output: 'best' } as const;
      return frankWolfe(name, parts, { iterations, move, estimate: sampled(parts, batch) });
    },
  };
}

/**
 * Frank-Wolfe with a small fixed step from the lowest point, for any set and a non-monotone objective (Mualem and
 * Feldman, 2023).
 */
export function nonMonoFw(input: NonMonoFwOptions = {}): OfflineAlgorithm {
  const { epsilon, ...given } = parseOptions(fixedStepOptions, input, 'non-mono-fw');
  const proven = epsilon <= SMALL_STEP && given.iterations >= Math.floor(Math.LN2 / epsilon);
  return fromLowest('non-mono-fw', given, () => epsilon, proven ? [GENERAL] : []);
}

/** Frank-Wolfe from the lowest point, with steps 1/(T + t) that leave half of the weight on it (after Du, 2022). */
export function duFw(input: DuFwOptions = {}): OfflineAlgorithm {
  const given = parseOptions(plainOptions, input, 'du-fw');
  return fromLowest('du-fw', given, (t) => 1 / (given.iterations + t), [GENERAL]);
}

/** (1 − ln ε)/ε². */
const stepsFor = (points: number): number => (1 + Math.log(points)) * points ** 2;

function pointsFor(iterations: number): number {
  let points = 1;
  while (points < MOST_POINTS && stepsFor(points + 1) <= iterations) points++;
  return points;
}

/** Frank-Wolfe on a weighted sum of the gradients between 0 and x (Mitra, Feldman and Karbasi, 2021). */
export function nonObliviousFw(input: NonObliviousFwOptions = {}): OfflineAlgorithm {
  const name = 'non-oblivious-fw';
  const { iterations, batch, points: pinned } = parseOptions(nonObliviousOptions, input, name);
  const points = pinned ?? pointsFor(iterations);
  const guarantee: Guarantee = {
    formula: '1 − 1/e − ε',
    assumes: ['monotone', ...SUBMODULAR],
    ratio: () => (points > 1 ? 1 - 1 / Math.E - 1 / points : null),
  };
  return {
    needs: [...LINEAR, 'values'],
    // A step of ε also loses O(ε) to the curvature of f, which falls only if ε follows `iterations`.
    guarantees: () => (pinned === undefined ? ifExact(guarantee) : []),
    start(parts) {
      const from = parts.start ?? lowestPointOf(parts.constraint);
      const move = { from, size: () => 1 / points, output: 'best' } as const;
      return frankWolfe(name, parts, { iterations, move, estimate: nonOblivious(parts, batch, points) });
    },
  };
}

function unifiedMove({ objective: { monotone }, constraint }: RunParts, iterations: number): Growth | Mixing {
  if (constraint.downClosed) return monotone ? 'additive' : 'shrunken';
  const from = lowestPointOf(constraint);
  if (monotone && heightOf(from, domainOf(constraint)) <= FEASIBILITY) return 'additive';
  const size = (monotone ? Math.log(iterations) / 2 : Math.LN2) / iterations;
  return { from, size: () => size, output: 'last' };
}

/**
 * Frank-Wolfe with momentum, and one of four steps chosen by the objective and the set (Pedramfar, Quinn and Aggarwal,
 * 2023).
 */
export function unifiedFw(input: UnifiedFwOptions = {}): OfflineAlgorithm {
  const name = 'unified-fw';
  const { iterations, batch, momentum = { scale: 2, offset: 3 } } = parseOptions(averagingOptions, input, name);
  return {
    needs: LINEAR,
    ignores: ['start'],
    guarantees: () => underMomentum(momentum, assuming(GREEDY, 'contains-origin'), HALF, DOWN_CLOSED, GENERAL),
    start: (parts) =>
      frankWolfe(name, parts, {
        iterations,
        move: unifiedMove(parts, iterations),
        estimate: averaged(parts, batch, momentum, iterations),
      }),
  };
}
