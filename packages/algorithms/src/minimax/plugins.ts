import { methodWithStep } from '../shared/plugin.ts';
import { bgda, egce } from './descent-ascent.ts';
import { egg, gg } from './gradient-greedy.ts';
import { bgdaOptions, descentAscentOptions, descentOptions } from './options.ts';

export const minimaxPlugins = [
  methodWithStep(
    'bgda',
    bgdaOptions,
    bgda,
    'Boosted descent-ascent, for a minimax problem over any matroid, monotone or not.',
  ),
  methodWithStep(
    'egce',
    descentAscentOptions,
    egce,
    'Extra-gradient on the continuous extension, for a minimax problem.',
  ),
  methodWithStep('gg', descentOptions, gg, 'Gradient greedy: the minimiser descends against the reply of greedy.'),
  methodWithStep(
    'egg',
    descentOptions,
    egg,
    'Extra-gradient greedy: the minimiser looks ahead, and descends against the reply of greedy there.',
  ),
] as const;
