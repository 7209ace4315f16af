import { DrsubError } from '@drsub/core';
import type { Guarantee, LearnerParts, Need, OnlineAlgorithm, Policy } from '@drsub/core';
import { contains } from '@drsub/core/derive';
import { momentumAt, type Momentum } from '../../shared/momentum.ts';
import { PLAIN } from '../../shared/transform.ts';
import type { SettingsOf } from '../../steps/option.ts';
import { scheduleOf, stepSetting } from '../../steps/schedule.ts';
import { checkEntries } from '../limits.ts';
import { Engine } from './engine.ts';
import type { commonOptions } from './options.ts';
import type { Direction, Plan, Sampling } from './plan.ts';
import { probingSet } from './probing.ts';

/** What sets one method apart. */
interface Recipe {
  readonly direction: Direction;
  readonly sampling: Sampling;
  /** By default K = T^learners and L = T^block, or L = K where `block` is left out. */
  readonly powers: { readonly learners: number; readonly block?: number };
  readonly momentum: Momentum;
  /** They hold where K, L and δ are left to follow T. */
  readonly guarantees: readonly Guarantee[];
}

type Settings = Omit<SettingsOf<typeof commonOptions>, 'momentum'> & {
  readonly delta?: number;
  readonly epsilon?: number;
};

/** Whether an option holds still a number that the theorem moves with T. Its error would then never fall. */
function pins({ learners, block, delta }: Settings, { powers }: Recipe): boolean {
  const pinsLearners = learners !== undefined && powers.learners !== 0;
  const pinsBlock = block !== undefined && powers.block !== 0;
  return pinsLearners || pinsBlock || delta !== undefined;
}

export function assemble(name: string, settings: Settings, recipe: Recipe): OnlineAlgorithm {
  const probes = recipe.sampling === 'probes';
  const closure: Need[] = probes || recipe.direction === 'measured' ? ['down-closed'] : [];
  return {
    feedback: probes ? 'reward' : 'gradients',
    horizon: settings.horizon,
    needs: [probes ? 'values' : 'gradients', 'projection', ...closure],
    ignores: probes ? ['start', 'oracle'] : ['start'],
    guarantees: () => (pins(settings, recipe) ? [] : recipe.guarantees),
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

function refuse(plugin: string, option: string, message: string): never {
  throw new DrsubError({ code: 'invalid-input', plugin, path: [option], message });
}

/** K and L. Where each gradient takes a round of its own, L ≥ K, and a default gives way to a size that the user chose. */
function sizesOf(
  given: Settings,
  { sampling, powers }: Recipe,
  horizon: () => number,
): Pick<Plan, 'learners' | 'block'> {
  // 1000^(2/3) falls just short of 100 in floating point.
  const power = (exponent: number): number => (exponent === 0 ? 1 : Math.floor(horizon() ** exponent + 1e-9));
  const ownRounds = sampling !== 'queries';
  const mostLearners = ownRounds ? (given.block ?? Infinity) : Infinity;
  const learners = given.learners ?? Math.min(power(powers.learners), mostLearners);
  if (given.block !== undefined) return { learners, block: given.block };
  if (powers.block === undefined) return { learners, block: learners };
  return { learners, block: Math.max(power(powers.block), ownRounds ? learners : 1) };
}

function learn(name: string, settings: Settings, recipe: Recipe, parts: LearnerParts): Policy {
  const { constraint } = parts;
  const { direction, sampling } = recipe;
  const horizon = (): number =>
    settings.horizon ??
    parts.horizon ??
    refuse(name, 'horizon', 'this method plans for a number of rounds: set "horizon"');
  const { learners, block } = sizesOf(settings, recipe, horizon);
  checkEntries(learners, constraint.dimension, name, 'learners');
  if (sampling !== 'queries' && block < learners) {
    const message = `must be at least ${learners}, since each inner learner takes a round of its own, got ${block}`;
    refuse(name, 'block', message);
  }
  if (
    sampling === 'plays' &&
    direction === 'additive' &&
    !contains(constraint, new Float64Array(constraint.dimension))
  ) {
    const message = '"additive" plays points on the way from the origin, which is outside the set: use "convex"';
    refuse(name, 'direction', message);
  }

  const { delta, inner } =
    sampling === 'probes'
      ? probingSet(constraint, { name, delta: settings.delta, horizon })
      : { delta: 0, inner: constraint };
  const step = settings.step ?? 1 / Math.sqrt(Math.ceil(horizon() / block));
  const plan: Plan = {
    name,
    direction,
    sampling,
    learners,
    block,
    delta,
    epsilon: settings.epsilon ?? Math.LN2 / learners,
    momentum: (k) => momentumAt(recipe.momentum, k, learners),
    schedule: typeof step === 'number' ? step : scheduleOf(step, stepSetting(inner, PLAIN, 1), name),
  };
  return new Engine(plan, constraint, inner);
}
