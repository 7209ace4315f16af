import { z } from 'drsub';

/** Σ worth·(1 − e^−x): each further unit of effort on a task finds less. */
export function search({ worth }) {
  return {
    dimension: worth.length,
    monotone: true,
    gamma: 1,
    nonNegative: true,
    value: (x) => worth.reduce((total, each, i) => total - each * Math.expm1(-x[i]), 0),
    gradient(x, out) {
      for (let i = 0; i < x.length; i++) out[i] = worth[i] * Math.exp(-x[i]);
    },
  };
}

/** {x ≥ 0, Σx² ≤ limit}. A limit of at most 1 keeps it in the unit box. */
export function energy({ limit, dimension }) {
  const radius = Math.sqrt(limit);
  // Scales the positive part of y to the radius, or by less where it is shorter than `least`.
  const scale = (y, out, least) => {
    const length = Math.sqrt(y.reduce((total, entry) => total + Math.max(0, entry) ** 2, 0));
    for (let i = 0; i < y.length; i++) out[i] = y[i] > 0 ? (y[i] * radius) / Math.max(least, length) : 0;
  };
  return {
    dimension,
    downClosed: true,
    project: (y, out) => scale(y, out, radius),
    maximize: (direction, out) => scale(direction, out, 0),
  };
}

export default [
  {
    kind: 'objective',
    name: 'search',
    description: 'The worth found by spreading effort over tasks.',
    options: z.strictObject({ worth: z.array(z.number().min(0)).min(1) }).meta({ examples: [{ worth: [3, 1, 0, 2] }] }),
    create: search,
  },
  {
    kind: 'constraint',
    name: 'energy',
    description: 'A limit on the sum of squares.',
    options: z.strictObject({ limit: z.number().gt(0).max(1) }),
    create: ({ limit }, { dimension }) => energy({ limit, dimension }),
  },
];
