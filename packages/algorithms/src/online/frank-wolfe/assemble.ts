import { DrsubError } from '@drsub/core';
import type { Guarantee, LearnerParts, Need, OnlineAlgorithm, Policy } from '@drsub/core';
import { contains } from '@drsub/core/internal';
import type { z } from 'zod';
import { PLAIN } from '../../shared/ray.ts';
import { scheduleOf } from '../../steps/option.ts';
import { stepSetting } from '../../steps/setting.ts';
import { checkEntries } from '../limits.ts';
import { Engine } from './engine.ts';
import { momentumAt, type Momentum, type commonOptions } from './options.ts';
import type { Direction, Source } from './plan.ts';
import { probingSet } from './probing.ts';

/** What sets one method apart. */
export interface Recipe {
  readonly direction: Direction;
  readonly source: Source;
  readonly guarantee: Guarantee;
  /** By default K = T^learners and L = T^block, or L = K where `block` is left out. */
  readonly powers: { readonly learners: number; readonly block?: number };
  readonly momentum?: Momentum;
}

export type Settings = z.output<typeof commonOptions> & { readonly delta?: number; readonly epsilon?: number };

export function assemble(name: string, settings: Settings, recipe: Recipe): OnlineAlgorithm {
  const probes = recipe.source === 'probes';
  const closure: Need[] = probes || recipe.direction === 'measured' ? ['down-closed'] : [];
  return {
    feedback: probes ? 'reward' : 'gradients',
    horizon: settings.horizon,
    needs: [probes ? 'values' : 'gradients', 'projection', ...closure],
    ignores: probes ? ['start', 'oracle'] : ['start'],
    guarantees: () => [recipe.guarantee],
    learn(parts) {
      if (closure.length > 0 && !parts.constraint.downClosed) {
        throw new DrsubError({
          code: 'missing-capability',
          plugin: name,
          message: 'this method needs a down-closed set',
        });
      }
      return learn(name, settings, recipe, parts);
    },
  };
}

function learn(name: string, settings: Settings, recipe: Recipe, parts: LearnerParts): Policy {
  const { constraint } = parts;
  const { direction, source, powers } = recipe;
  const refuse = (option: string, message: string): never => {
    throw new DrsubError({ code: 'invalid-input', plugin: name, path: [option], message });
  };
  const horizon = (): number =>
    settings.horizon ?? parts.horizon ?? refuse('horizon', 'this method plans for a number of rounds: set "horizon"');
  // 1000^(2/3) falls just short of 100 in floating point.
  const power = (exponent: number): number => (exponent === 0 ? 1 : Math.floor(horizon() ** exponent + 1e-9));

  // Where each gradient takes a round of its own, a default gives way to a size that the user chose.
  const ownRounds = source !== 'queries';
  const learners = settings.learners ?? Math.min(power(powers.learners), (ownRounds && settings.block) || Infinity);
  const block =
    settings.block ?? (powers.block === undefined ? learners : Math.max(power(powers.block), ownRounds ? learners : 1));
  checkEntries(learners, constraint.dimension, name, 'learners');
  if (ownRounds && block < learners) {
    refuse('block', `must be at least ${learners}, since each inner learner takes a round of its own, got ${block}`);
  }
  if (source === 'plays' && direction === 'additive' && !contains(constraint, new Float64Array(constraint.dimension))) {
    refuse('direction', '"additive" plays points on the way from the origin, which is outside the set: use "convex"');
  }

  const { delta, inner } =
    source === 'probes'
      ? probingSet(constraint, { name, delta: settings.delta, horizon })
      : { delta: 0, inner: constraint };
  const step = settings.step ?? 1 / Math.sqrt(Math.ceil(horizon() / block));
  const rule = settings.momentum ?? recipe.momentum ?? false;
  const plan = {
    name,
    direction,
    source,
    learners,
    block,
    delta,
    epsilon: settings.epsilon ?? Math.LN2 / learners,
    momentum: (k: number) => momentumAt(rule, k, learners),
    schedule: typeof step === 'number' ? step : scheduleOf(step, stepSetting(inner, PLAIN, 1), name),
  };
  return new Engine(plan, constraint, inner);
}
