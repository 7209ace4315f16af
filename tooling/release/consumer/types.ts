import { definePlugin, solve, z } from 'drsub';
import { cardinality } from 'drsub/constraints';
import { select } from 'drsub/select';

const objective = { type: 'monotone-trap', k: 2 } as const;
const result = await solve({ objective, constraint: { type: 'cardinality', k: 2 } });
export const value: number = result.value;

// @ts-expect-error A result has no such field.
export const missing = result.nothing;

// @ts-expect-error k is a number.
await solve({ objective, constraint: { type: 'cardinality', k: 'two' } });

// @ts-expect-error k is a number here too.
await select({ features: [[1]], k: 'two' });

// A package's declarations must be able to name the types of what it exports.
export const limit = cardinality({ dimension: 2, k: 1 });
export const plugin = definePlugin({
  kind: 'constraint',
  name: 'few',
  description: 'At most k items.',
  options: z.strictObject({ k: z.number() }),
  create: ({ k }) => cardinality({ dimension: 2, k }),
});
