import { definePlugin, parseOptions, type OfflineAlgorithm, type RunParts, type Search } from '@drsub/core';
import { marginOf } from '@drsub/core/internal';
import * as z from 'zod';
import { iterationsOption } from '../shared/options.ts';
import { checkFrom, fromOption } from './from.ts';
import { GrowingSet } from './growing-set.ts';

const options = z.strictObject({ from: fromOption, iterations: iterationsOption(10_000) });

/** The options of `swapSearch`. */
export type SwapSearchOptions = z.input<typeof options>;

function improve({ from, iterations }: z.output<typeof options>, parts: RunParts): Search {
  const set = new GrowingSet(parts, from);
  const { objective } = parts;
  const { tracker, rules } = set;
  const required = new Set(rules.required);
  const accepted = (...more: number[]): boolean => rules.accepts?.([...set.items, ...more]) ?? true;

  /** The fitting item of largest gain, if that is above `floor`; or −1. Gains within `margin` are ties, for the first. */
  function bestAbove(floor: number, margin: number): number {
    const gains = tracker.gains?.();
    let best = -1;
    for (let item = 0; item < set.corner.length; item++) {
      if ((gains && gains[item] <= floor) || !set.fits(item)) continue;
      const gain = gains ? gains[item] : tracker.marginal(item);
      if (gain > floor && (set.short || accepted(item))) {
        best = item;
        floor = gain + margin;
      }
    }
    return best;
  }

  /** A monotone objective takes gains of 0 too, and so fills its limit. */
  function add(margin: number): boolean {
    const item = bestAbove(set.short || objective.monotone ? -Infinity : margin, margin);
    if (item >= 0) set.add(item);
    return item >= 0;
  }

  /** Takes out the item that has waited longest, and puts back the best there is: itself, another, or none. */
  function replace(margin: number): boolean {
    const [leaving] = set.items;
    set.remove(leaving);
    const own = tracker.marginal(leaving);
    const found = required.has(leaving) ? -1 : bestAbove(own + margin, margin);
    const better = found >= 0 && found !== leaving && tracker.marginal(found) > own + margin ? found : -1;
    const dropped = better < 0 && own < -margin && !required.has(leaving) && !set.short && accepted();
    if (!dropped) set.add(better < 0 ? leaving : better);
    return better >= 0 || dropped;
  }

  /** Whether the last step found nothing to change, so that only a replacement can help. */
  let full = false;
  /** The replacements that have failed in a row. Once every item has had its turn, the set is a local optimum. */
  let unchanged = 0;
  return {
    steps: iterations,
    step() {
      const margin = marginOf(objective, tracker.value());
      const changed = full ? replace(margin) : add(margin);
      if (changed) unchanged = 0;
      else if (full) unchanged++;
      full = !changed;
      return full && unchanged >= set.items.length;
    },
    current: () => set.corner,
    answer: () => set.answer(),
  };
}

/** Local search: ends at a set that no single addition, removal or swap improves. */
export function swapSearch(input: SwapSearchOptions = {}): OfflineAlgorithm {
  const parsed = parseOptions(options, input, 'swap-search');
  return {
    needs: ['values', 'sets'],
    ignores: ['start', 'oracle'],
    start(parts) {
      checkFrom(parsed.from, parts.constraint, 'swap-search');
      return improve(parsed, parts);
    },
  };
}

export const swapSearchPlugin = definePlugin({
  kind: 'algorithm',
  name: 'swap-search',
  description: 'Improves a set until no single addition, removal or swap does.',
  options,
  create: swapSearch,
});
