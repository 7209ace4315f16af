import { definePlugin, parseOptions, type LearnerParts, type OnlineAlgorithm, type Policy } from '@drsub/core';
import { interpolate, projected } from '@drsub/core/internal';
import { z } from 'zod';
import { batchOption } from '../shared/options.ts';
import { Ray, anchorOf, boostFor, requireTransform } from '../shared/ray.ts';
import { scheduleOf, stepOption, withStep } from '../steps/option.ts';
import { stepSetting } from '../steps/setting.ts';
import { DelayedClimber, playAnchorOf } from './delayed-climber.ts';
import { checkEntries, horizonOption } from './limits.ts';

const options = z.strictObject({
  batch: batchOption,
  step: stepOption,
  horizon: horizonOption.describe('The number of rounds to play on a single objective. The rule itself needs none.'),
});

export type OnlineAscentOptions = z.input<typeof options>;

/** Places in a memo. */
const DEPARTURE = 0;
const WEIGHTS = 1;

/** x ← P(x + η·Σ∇F_s(x_s)), over the rounds s whose feedback has just come. */
function ascend(name: string, { batch, step }: z.output<typeof options>, parts: LearnerParts): Policy {
  const { constraint } = parts;
  const { dimension } = constraint;
  const transform = requireTransform(parts.transform, name);
  const ray = new Ray(transform, anchorOf(transform, constraint), batch);
  checkEntries(ray.positions.length, dimension, name, 'batch');
  const playAnchor = playAnchorOf(transform, constraint);
  const estimate = new Float64Array(dimension);
  const climber = new DelayedClimber(
    constraint,
    scheduleOf(step, stepSetting(constraint, transform, ray.positions.length), name),
    parts.start ?? projected(constraint, estimate),
    DEPARTURE,
  );
  const play = new Float64Array(dimension);
  const queries = Array.from(ray.positions, () => new Float64Array(dimension));
  const move = { play, queries };

  return {
    memoLength: WEIGHTS + queries.length,
    ask(random, memo) {
      climber.advance();
      ray.draw(random);
      for (let i = 0; i < queries.length; i++) ray.point(climber.x, i, queries[i]);
      interpolate(playAnchor, climber.x, transform.reported ?? 1, play);
      climber.depart(memo);
      memo.set(ray.weights, WEIGHTS);
      return move;
    },
    tell(memo, { gradients }) {
      estimate.fill(0);
      for (let i = 0; i < queries.length; i++) {
        const weight = memo[WEIGHTS + i];
        const gradient = gradients[i];
        for (let j = 0; j < dimension; j++) estimate[j] += weight * gradient[j];
      }
      climber.receive(estimate, memo);
    },
    save: () => climber.save(),
    restore: (state) => climber.restore(state),
  };
}

function ascent(
  name: string,
  input: OnlineAscentOptions,
  defaultTransform: OnlineAlgorithm['defaultTransform'],
): OnlineAlgorithm {
  const parsed = parseOptions(options, input, name);
  return {
    feedback: 'gradients',
    horizon: parsed.horizon,
    needs: ['gradients', 'projection'],
    defaultTransform,
    guarantees: (transform) => transform?.guarantees ?? [],
    learn: (parts) => ascend(name, parsed, parts),
  };
}

/** Online gradient ascent, under any delays. */
export const oga = (input: OnlineAscentOptions = {}): OnlineAlgorithm => ascent('oga', input, () => 'identity');

/** Online boosted gradient ascent: the same rule, with the transform that fits the objectives. */
export const obga = (input: OnlineAscentOptions = {}): OnlineAlgorithm => ascent('obga', input, boostFor);

export const onlineAscentPlugins = [
  definePlugin({
    kind: 'algorithm',
    name: 'oga',
    description: 'Online gradient ascent on f, under any delays.',
    options,
    create: (given, context) => oga(withStep(given, context)),
  }),
  definePlugin({
    kind: 'algorithm',
    name: 'obga',
    description: 'Online boosted gradient ascent: regret O(√D) for a total delay D, from one gradient a round.',
    options,
    create: (given, context) => obga(withStep(given, context)),
  }),
] as const;
