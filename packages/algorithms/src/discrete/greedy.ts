import {
  definePlugin,
  parseOptions,
  type OfflineAlgorithm,
  type Objective,
  type RunParts,
  type Search,
} from '@drsub/core';
import { snapperOf } from '@drsub/core/internal';
import * as z from 'zod';
import { checkFrom, fromOption } from './from.ts';
import { GrowingSet } from './growing-set.ts';
import { lazyPicker, plainPicker } from './pickers.ts';
import { GREEDY_ON_MATROID, GREEDY_UNDER_SIZE_LIMIT } from './ratios.ts';

const options = z.strictObject({ from: fromOption });

/** The options of `greedy`. */
export type GreedyOptions = z.input<typeof options>;
/** The options of `lazyGreedy`. */
export type LazyGreedyOptions = z.input<typeof options>;

/** Adds the item of largest gain while one fits. A monotone objective takes gains of 0 too, and so fills its limit. */
function grow(parts: RunParts, first: readonly number[] | undefined, lazy: boolean): Search {
  const set = new GrowingSet(parts, first);
  const gains = new Float64Array(parts.objective.dimension);
  const snap = snapperOf(parts.objective);
  const pick = (lazy ? lazyPicker : plainPicker)(set, (item) => snap(set.tracker.marginal(item)), gains);
  const { capacity } = set;
  return {
    steps: Math.max(1, capacity - set.items.length),
    step() {
      const item = set.items.length < capacity ? pick() : -1;
      if (item < 0 || !(gains[item] > 0 || parts.objective.monotone || set.short)) return true;
      set.add(item);
      return set.items.length === capacity;
    },
    current: () => set.corner,
    answer: () => set.answer(),
  };
}

function greedyMethod(name: string, input: GreedyOptions, lazy: (objective: Objective) => boolean): OfflineAlgorithm {
  const { from } = parseOptions(options, input, name);
  return {
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => (from ? [] : [GREEDY_UNDER_SIZE_LIMIT, GREEDY_ON_MATROID]),
    start(parts) {
      checkFrom(from, parts.constraint, name);
      return grow(parts, from, lazy(parts.objective));
    },
  };
}

/** Lazy where the objective is known to be submodular, since the choices are then the same. */
export const greedy = (input: GreedyOptions = {}): OfflineAlgorithm =>
  greedyMethod('greedy', input, ({ gamma }) => gamma === 1);

/** Lazy whatever the objective declares. */
export const lazyGreedy = (input: LazyGreedyOptions = {}): OfflineAlgorithm =>
  greedyMethod('lazy-greedy', input, () => true);

export const greedyPlugins = [
  definePlugin({
    kind: 'algorithm',
    name: 'greedy',
    description: 'Adds the item of largest gain while one fits.',
    options,
    create: greedy,
  }),
  definePlugin({
    kind: 'algorithm',
    name: 'lazy-greedy',
    description:
      'Greedy that trusts old gains as bounds, even where the objective does not declare that they only fall.',
    options,
    create: lazyGreedy,
  }),
] as const;
