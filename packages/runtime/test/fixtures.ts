import { definePlugin, slot } from '@drsub/core';
import * as z from 'zod';
import { createRuntime } from '../src/index.ts';

// The runtime knows no plugin, so its tests bring their own.
export const linear = (slope, declared = {}) => ({
  dimension: slope.length,
  monotone: true,
  value: (x) => slope.reduce((total, s, i) => total + s * x[i], 0),
  gradient: (_x, out) => out.set(slope),
  ...declared,
});

export const clamp = (dimension, lower = 0, upper = 1) => ({
  dimension,
  project: (y, out) => y.forEach((value, i) => (out[i] = Math.min(upper, Math.max(lower, value)))),
});

/** Steps of a tenth of the gradient. */
export const walker = (steps, declared = {}) => ({
  ...declared,
  start({ objective, constraint, oracle, random, start }) {
    const x = start?.slice() ?? new Float64Array(objective.dimension);
    const slope = new Float64Array(x.length);
    const gradient = oracle.observe(objective, random);
    return {
      steps,
      step() {
        gradient(x, slope);
        constraint.project(
          x.map((value, i) => value + slope[i] / 10),
          x,
        );
        return false;
      },
      current: () => x,
      answer: () => ({ x }),
    };
  },
});

export const plugin = (kind, name, create, shape?) =>
  definePlugin({ kind, name, description: `The ${name}.`, create, options: shape && z.object(shape) });

export const builtIns = [
  plugin('objective', 'linear', ({ slope }) => linear(slope), { slope: z.array(z.number()) }),
  plugin('objective', 'wrapper', ({ inner }, context) => context.resolve('objective', inner), {
    inner: slot('objective'),
  }),
  plugin('constraint', 'unit', (_, context) => clamp(context.dimension)),
  plugin('oracle', 'exact', () => ({ observe: (objective) => objective.gradient, deviation: () => 0 })),
  plugin('algorithm', 'walk', ({ steps }) => walker(steps), { steps: z.int().min(1).default(20) }),
];

export const runtimeWith = (plugins = []) =>
  createRuntime({ builtIns, plugins, defaults: { oracle: 'exact', algorithm: 'walk' } });

export const PROBLEM = { objective: { type: 'linear', slope: [1, 2] }, constraint: 'unit' };

export const run = (changes = {}, options = {}, plugins = []) =>
  runtimeWith(plugins).solve({ ...PROBLEM, ...changes }, options);
