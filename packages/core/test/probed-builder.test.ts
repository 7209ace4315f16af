import { createRandom } from '@drsub/core';
import { setRulesOf } from '@drsub/core/derive';
import { inner, randomPoint } from '@drsub/test-support';
import { expect, it } from 'vitest';

/** A budget that gives only its projection, and counts the calls. */
function bareKnapsack(costs, budget) {
  const at = (y, price) => y.map((value, i) => Math.min(1, Math.max(0, value - price * costs[i])));
  const constraint = {
    dimension: costs.length,
    calls: 0,
    project(y, out) {
      constraint.calls++;
      let [low, high] = [0, inner(at(y, 0), costs) > budget ? 100 : 0];
      for (let turn = 0; turn < 70; turn++) {
        if (inner(at(y, (low + high) / 2), costs) > budget) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      out.set(at(y, high));
    },
  };
  return constraint;
}

it('says that an item fits exactly when its cost does, through any additions and removals', () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 10; trial++) {
    const costs = randomPoint(random, 9, 0.1, 2);
    const builder = setRulesOf(bareKnapsack(costs, 3)).build();
    const held = new Float64Array(9);
    for (let move = 0; move < 80; move++) {
      const item = random.integer(9);
      const fits = held[item] === 0 && inner(held, costs) + costs[item] <= 3;
      if (held[item] === 1) builder.remove(item);
      else expect(builder.fits(item)).toBe(fits);
      if (fits) builder.add(item);
      held[item] = Number(fits);
    }
  }
});

it('turns away all other items from a full set with two projections', () => {
  const constraint = bareKnapsack(new Float64Array(300).fill(1), 2);
  const builder = setRulesOf(constraint).build();
  builder.add(0);
  builder.add(1);
  expect([...Array(298).keys()].filter((i) => builder.fits(i + 2))).toEqual([]);
  expect(constraint.calls).toBe(2);
});
