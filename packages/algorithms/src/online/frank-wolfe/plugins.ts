import { methodWithStep } from '../../shared/plugin.ts';
import {
  commonOptions,
  convexOptions,
  directedOptions,
  metaOptions,
  probeOptions,
  tradeOffOptions,
} from './options.ts';
import {
  banditFw,
  banditMfw,
  gmfw,
  measuredMfw,
  measuredMfwVr,
  metaFw,
  metaFwVr,
  monoFw,
  monoMfw,
  nonMonoMfw,
  sbfw,
} from './recipes.ts';

export const onlineFrankWolfePlugins = [
  methodWithStep(
    'meta-fw',
    metaOptions,
    metaFw,
    'Online Frank-Wolfe for monotone objectives, from T^α exact gradients a round.',
  ),
  methodWithStep(
    'meta-fw-vr',
    metaOptions,
    metaFwVr,
    'Online Frank-Wolfe for monotone objectives, with momentum against noise.',
  ),
  methodWithStep(
    'mono-fw',
    commonOptions,
    monoFw,
    'Online Frank-Wolfe for monotone objectives, from one gradient a round.',
  ),
  methodWithStep(
    'bandit-fw',
    probeOptions,
    banditFw,
    'Online Frank-Wolfe for monotone objectives, from one reward a round.',
  ),
  methodWithStep(
    'measured-mfw',
    metaOptions,
    measuredMfw,
    'Online measured Frank-Wolfe on down-closed sets, from T^α gradients a round.',
  ),
  methodWithStep(
    'measured-mfw-vr',
    metaOptions,
    measuredMfwVr,
    'Online measured Frank-Wolfe, with momentum against noise.',
  ),
  methodWithStep('mono-mfw', commonOptions, monoMfw, 'Online measured Frank-Wolfe, from one gradient a round.'),
  methodWithStep('bandit-mfw', probeOptions, banditMfw, 'Online measured Frank-Wolfe, from one reward a round.'),
  methodWithStep(
    'non-mono-mfw',
    convexOptions,
    nonMonoMfw,
    'Online Frank-Wolfe for non-monotone objectives on any convex set.',
  ),
  methodWithStep(
    'gmfw',
    tradeOffOptions,
    gmfw,
    'Online Frank-Wolfe in blocks, trading gradients a round against regret.',
  ),
  methodWithStep('sbfw', directedOptions, sbfw, 'Online Frank-Wolfe that sees gradients only at the points it plays.'),
] as const;
