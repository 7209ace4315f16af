import type { Guarantee, OnlineAlgorithm } from '@drsub/core';
import { lags, shedsNoise, underMomentum, type Momentum } from '../../shared/momentum.ts';
import { DOWN_CLOSED, GENERAL, SMALL_STEP, SUBMODULAR, assuming } from '../../shared/ratios.ts';
import { parseSettings } from '../../steps/option.ts';
import { assemble } from './assemble.ts';
import {
  commonOptions,
  convexOptions,
  directedOptions,
  metaOptions,
  probeOptions,
  tradeOffOptions,
} from './options.ts';
import type {
  BanditFwOptions,
  BanditMfwOptions,
  GmfwOptions,
  MeasuredMfwOptions,
  MeasuredMfwVrOptions,
  MetaFwOptions,
  MetaFwVrOptions,
  MonoFwOptions,
  MonoMfwOptions,
  NonMonoMfwOptions,
  SbfwOptions,
} from './options.ts';
import type { Direction } from './plan.ts';

const RATIOS: Record<Direction, Guarantee> = {
  additive: { formula: '1 − 1/e', assumes: ['monotone', ...SUBMODULAR], ratio: () => 1 - 1 / Math.E },
  measured: DOWN_CLOSED,
  convex: GENERAL,
};

/** For a block whose G_k come from different rounds, and so are noisy even where each gradient is exact. */
const ifAveraged = (momentum: Momentum, guarantee: Guarantee): readonly Guarantee[] =>
  shedsNoise(momentum) && !lags(momentum) ? [guarantee] : [];

function meta(name: string, input: MetaFwOptions, direction: Direction, averages: boolean): OnlineAlgorithm {
  const { exponent = averages ? 3 / 4 : 1 / 2, ...settings } = parseSettings(metaOptions, input, name);
  const { momentum = averages && { scale: 1, offset: 3 } } = settings;
  return assemble(name, settings, {
    direction,
    sampling: 'queries',
    powers: { learners: exponent, block: 0 },
    momentum,
    guarantees: exponent > 0 ? underMomentum(momentum, RATIOS[direction]) : [],
  });
}

function mono(name: string, input: MonoFwOptions, direction: Direction): OnlineAlgorithm {
  const settings = parseSettings(commonOptions, input, name);
  const { momentum = { scale: 2, offset: 3, closing: 1.5 } } = settings;
  return assemble(name, settings, {
    direction,
    sampling: 'queries',
    powers: { learners: 3 / 5 },
    momentum,
    guarantees: ifAveraged(momentum, RATIOS[direction]),
  });
}

function bandit(name: string, input: BanditFwOptions, direction: Direction): OnlineAlgorithm {
  const settings = parseSettings(probeOptions, input, name);
  const { momentum = { scale: 2, offset: 2 } } = settings;
  return assemble(name, settings, {
    direction,
    sampling: 'probes',
    powers: { learners: 2 / 3, block: 7 / 9 },
    momentum,
    guarantees: ifAveraged(momentum, assuming(RATIOS[direction], 'down-closed')),
  });
}

/** Meta-Frank-Wolfe (Chen, Hassani and Karbasi, 2018). */
export const metaFw = (input: MetaFwOptions = {}): OnlineAlgorithm => meta('meta-fw', input, 'additive', false);

/** Meta-Frank-Wolfe with momentum (Chen, Harshaw, Hassani and Karbasi, 2018). */
export const metaFwVr = (input: MetaFwVrOptions = {}): OnlineAlgorithm => meta('meta-fw-vr', input, 'additive', true);

/** One gradient a round (Zhang, Chen, Hassani and Karbasi, 2019). */
export const monoFw = (input: MonoFwOptions = {}): OnlineAlgorithm => mono('mono-fw', input, 'additive');

/** One reward a round (Zhang, Chen, Hassani and Karbasi, 2019). */
export const banditFw = (input: BanditFwOptions = {}): OnlineAlgorithm => bandit('bandit-fw', input, 'additive');

/** `measuredMfwVr` without its momentum (the variant in Section 5.2). */
export const measuredMfw = (input: MeasuredMfwOptions = {}): OnlineAlgorithm =>
  meta('measured-mfw', input, 'measured', false);

/** Meta-MFW (Zhang, Deng, Chen, Zhou, Hu and Yang, 2023). */
export const measuredMfwVr = (input: MeasuredMfwVrOptions = {}): OnlineAlgorithm =>
  meta('measured-mfw-vr', input, 'measured', true);

/** Measured steps from one gradient a round (Zhang and others, 2023). */
export const monoMfw = (input: MonoMfwOptions = {}): OnlineAlgorithm => mono('mono-mfw', input, 'measured');

/** Measured steps from one reward a round (Zhang and others, 2023). */
export const banditMfw = (input: BanditMfwOptions = {}): OnlineAlgorithm => bandit('bandit-mfw', input, 'measured');

/** Convex steps from the lowest point (Mualem and Feldman, 2023). */
export function nonMonoMfw(input: NonMonoMfwOptions = {}): OnlineAlgorithm {
  const settings = parseSettings(convexOptions, input, 'non-mono-mfw');
  const { learners, epsilon, momentum = false } = settings;
  // Their step, f(x_(k+1)) ≥ (1 − 2ε)·f(x_k) + ε(1 − ε)^(k−1)·(1 − ‖x̲‖∞)·OPT, unrolled. It nears 1/4 at K·ε = ln 2.
  const reached = Math.min(1 / 4, (1 - epsilon) ** learners - (1 - 2 * epsilon) ** learners);
  const guarantee: Guarantee = {
    formula: '((1 − ε)^K − (1 − 2ε)^K)(1 − ‖x̲‖∞)',
    assumes: SUBMODULAR,
    ratio: ({ lowest }) => reached * (1 - lowest),
  };
  return assemble('non-mono-mfw', settings, {
    direction: 'convex',
    sampling: 'queries',
    powers: { learners: 0, block: 0 },
    momentum,
    // K is fixed, so any average lags for good.
    guarantees: epsilon <= SMALL_STEP && !momentum ? [guarantee] : [],
  });
}

/** Generalised Meta-Frank-Wolfe (Pedramfar, Nadew, Quinn and Aggarwal, 2024). */
export function gmfw(input: GmfwOptions = {}): OnlineAlgorithm {
  const { direction, exponent, momentum = false, ...settings } = parseSettings(tradeOffOptions, input, 'gmfw');
  return assemble('gmfw', settings, {
    direction,
    sampling: 'queries',
    powers: { learners: (1 + exponent) / 3, block: (1 - 2 * exponent) / 3 },
    momentum,
    guarantees: lags(momentum) ? [] : [RATIOS[direction]],
  });
}

/** Semi-bandit Frank-Wolfe (Pedramfar, Nadew, Quinn and Aggarwal, 2024). */
export function sbfw(input: SbfwOptions = {}): OnlineAlgorithm {
  const { direction, momentum = false, ...settings } = parseSettings(directedOptions, input, 'sbfw');
  const guarantee = direction === 'additive' ? assuming(RATIOS.additive, 'contains-origin') : RATIOS[direction];
  return assemble('sbfw', settings, {
    direction,
    sampling: 'plays',
    powers: { learners: 1 / 4, block: 1 / 2 },
    momentum,
    guarantees: lags(momentum) ? [] : [guarantee],
  });
}
