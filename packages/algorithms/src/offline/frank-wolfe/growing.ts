// The methods that grow a point from 0 in T equal steps.
import { parseOptions, type Guarantee, type Need, type OfflineAlgorithm, type RunParts } from '@drsub/core';
import { hasExactGradients } from '@drsub/core/internal';
import { underMomentum } from '../../shared/momentum.ts';
import { DOWN_CLOSED, GREEDY, assuming, ifExact } from '../../shared/ratios.ts';
import { LINEAR, frankWolfe, type Growth } from './engine.ts';
import { averaged, sampled, tracked, type Estimate } from './estimates.ts';
import { MOST_SAMPLES, averagingOptions, plainOptions, trackingOptions } from './options.ts';
import type {
  CgOptions,
  MeasuredFwOptions,
  MeasuredFwVrOptions,
  ScgOptions,
  ScgPlusPlusOptions,
  ShrunkenFwOptions,
  SmcgOptions,
  SmcgPlusPlusOptions,
} from './options.ts';

const NEEDS: Record<Growth, readonly Need[]> = {
  additive: LINEAR,
  measured: [...LINEAR, 'down-closed'],
  shrunken: [...LINEAR, 'down-closed', 'capped-maximization'],
};

/** Holding back near the top of the box loses nothing where f is monotone. */
const HELD_BACK = [assuming(GREEDY, 'down-closed'), DOWN_CLOSED];
const RATIOS: Record<Growth, readonly Guarantee[]> = { additive: [GREEDY], measured: HELD_BACK, shrunken: HELD_BACK };

interface Growing {
  readonly move: Growth;
  readonly iterations: number;
  readonly guarantees: readonly Guarantee[];
  readonly estimateOf: (parts: RunParts) => Estimate;
}

const growing = (name: string, { move, iterations, guarantees, estimateOf }: Growing): OfflineAlgorithm => ({
  needs: NEEDS[move],
  ignores: ['start'],
  guarantees: () => guarantees,
  start: (parts) => frankWolfe(name, parts, { iterations, move, estimate: estimateOf(parts) }),
});

function plain(name: string, input: CgOptions, move: Growth): OfflineAlgorithm {
  const { iterations, batch } = parseOptions(plainOptions, input, name);
  const guarantees = ifExact(...RATIOS[move]);
  return growing(name, { move, iterations, guarantees, estimateOf: (parts) => sampled(parts, batch) });
}

function averaging(name: string, input: ScgOptions, move: Growth): OfflineAlgorithm {
  const { iterations, batch, momentum = { scale: 4, offset: 8 } } = parseOptions(averagingOptions, input, name);
  return growing(name, {
    move,
    iterations,
    guarantees: underMomentum(momentum, ...RATIOS[move]),
    estimateOf: (parts) => averaged(parts, batch, momentum, iterations),
  });
}

function tracking(name: string, input: ScgPlusPlusOptions, move: Growth): OfflineAlgorithm {
  const { iterations, batch, firstBatch } = parseOptions(trackingOptions, input, name);
  const [atFirst, later] = [iterations ** 2, iterations].map((count) => Math.min(MOST_SAMPLES, count));
  const enough = (firstBatch ?? atFirst) >= atFirst && (batch ?? later) >= later;
  return growing(name, {
    move,
    iterations,
    guarantees: enough ? RATIOS[move] : ifExact(...RATIOS[move]),
    estimateOf(parts) {
      const exact = hasExactGradients(parts.objective, parts.oracle);
      return tracked(parts, firstBatch ?? (exact ? 1 : atFirst), batch ?? (exact ? 1 : later));
    },
  });
}

/** Continuous greedy: the mean of T linear maxima (Bian, Mirzasoleiman, Buhmann and Krause, 2017). */
export const cg = (input: CgOptions = {}): OfflineAlgorithm => plain('cg', input, 'additive');

/** Continuous greedy with momentum, for noisy gradients (Mokhtari, Hassani and Karbasi, 2018 and 2020). */
export const scg = (input: ScgOptions = {}): OfflineAlgorithm => averaging('scg', input, 'additive');

/** Continuous greedy on a gradient that is tracked by its differences (Hassani, Karbasi, Mokhtari and Shen, 2020). */
export const scgPlusPlus = (input: ScgPlusPlusOptions = {}): OfflineAlgorithm =>
  tracking('scg-plus-plus', input, 'additive');

/**
 * Measured continuous greedy: each coordinate grows in proportion to the room it has left (Mitra, Feldman and Karbasi,
 * 2021).
 */
export const measuredFw = (input: MeasuredFwOptions = {}): OfflineAlgorithm => plain('measured-fw', input, 'measured');

/** Measured continuous greedy with momentum, for noisy gradients (the variant of `measuredFw` in Section 5.1). */
export const measuredFwVr = (input: MeasuredFwVrOptions = {}): OfflineAlgorithm =>
  averaging('measured-fw-vr', input, 'measured');

/** Continuous greedy whose linear maxima stay within the room that is left (Bian, Levy, Krause and Buhmann, 2017). */
export const shrunkenFw = (input: ShrunkenFwOptions = {}): OfflineAlgorithm => plain('shrunken-fw', input, 'shrunken');

/** Shrunken Frank-Wolfe with momentum, for noisy gradients (Mokhtari, Hassani and Karbasi, 2020). */
export const smcg = (input: SmcgOptions = {}): OfflineAlgorithm => averaging('smcg', input, 'shrunken');

/**
 * Shrunken Frank-Wolfe on a gradient that is tracked by its differences (Hassani, Karbasi, Mokhtari and Shen, 2020).
 */
export const smcgPlusPlus = (input: SmcgPlusPlusOptions = {}): OfflineAlgorithm =>
  tracking('smcg-plus-plus', input, 'shrunken');
