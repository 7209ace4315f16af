import { method } from '../../shared/plugin.ts';
import { cg, measuredFw, measuredFwVr, scg, scgPlusPlus, shrunkenFw, smcg, smcgPlusPlus } from './growing.ts';
import { duFw, nonMonoFw, nonObliviousFw, unifiedFw } from './mixing.ts';
import {
  averagingOptions,
  fixedStepOptions,
  nonObliviousOptions,
  plainOptions,
  stationaryOptions,
  trackingOptions,
} from './options.ts';
import { classicalFw, twoPhaseFw } from './stationary.ts';

export const frankWolfePlugins = [
  method('cg', plainOptions, cg, 'Continuous greedy: the mean of T linear maxima.'),
  method('scg', averagingOptions, scg, 'Continuous greedy with momentum, for noisy gradients.'),
  method(
    'scg-plus-plus',
    trackingOptions,
    scgPlusPlus,
    'Continuous greedy on a gradient that is tracked by its differences.',
  ),
  method(
    'measured-fw',
    plainOptions,
    measuredFw,
    'Measured continuous greedy: each coordinate grows in proportion to the room it has left.',
  ),
  method(
    'measured-fw-vr',
    averagingOptions,
    measuredFwVr,
    'Measured continuous greedy with momentum, for noisy gradients.',
  ),
  method(
    'shrunken-fw',
    plainOptions,
    shrunkenFw,
    'Continuous greedy whose linear maxima stay within the room that is left.',
  ),
  method('smcg', averagingOptions, smcg, 'Shrunken Frank-Wolfe with momentum, for noisy gradients.'),
  method(
    'smcg-plus-plus',
    trackingOptions,
    smcgPlusPlus,
    'Shrunken Frank-Wolfe on a gradient that is tracked by its differences.',
  ),
  method(
    'non-mono-fw',
    fixedStepOptions,
    nonMonoFw,
    'Frank-Wolfe with a small fixed step from the lowest point, for any set and a non-monotone objective.',
  ),
  method(
    'du-fw',
    plainOptions,
    duFw,
    'Frank-Wolfe from the lowest point, with steps 1/(T + t) that leave half of the weight on it.',
  ),
  method(
    'non-oblivious-fw',
    nonObliviousOptions,
    nonObliviousFw,
    'Frank-Wolfe on a weighted sum of the gradients between 0 and x.',
  ),
  method(
    'unified-fw',
    averagingOptions,
    unifiedFw,
    'Frank-Wolfe with momentum, and one of four steps chosen by the objective and the set.',
  ),
  method(
    'classical-fw',
    stationaryOptions,
    classicalFw,
    'Frank-Wolfe as for a concave function. It returns the iterate that is nearest to stationary.',
  ),
  method(
    'two-phase-fw',
    stationaryOptions,
    twoPhaseFw,
    'The better of a stationary point x, and a stationary point of what x leaves room for.',
  ),
] as const;
