import { definePlugin, type Oracle } from '@drsub/core';
import { gradientOf } from '@drsub/core/derive';

/** ∇f itself, or its differences where the objective has no gradient. */
export function exact(): Oracle {
  return { observe: (objective, _random, domain) => gradientOf(objective, domain), deviation: () => 0 };
}

export const exactPlugin = definePlugin({
  kind: 'oracle',
  name: 'exact',
  description: 'The gradient itself, or its differences where the objective has none.',
  create: exact,
});
