import { checkPart } from '@drsub/testkit';

export const sum = (x) => x.reduce((total, entry) => total + entry, 0);
export const clamp = (entry) => Math.min(1, Math.max(0, entry));

export const failures = (kind, part, options?) =>
  checkPart(kind, part, options).checks.filter(({ status }) => status === 'failed');
export const failed = (kind, part, options?) => failures(kind, part, options).map(({ name }) => name);

/** scale·ln(1 + Σx). */
export const logarithm = (scale = 1, dimension = 6) => ({
  dimension,
  monotone: true,
  gamma: 1,
  nonNegative: true,
  smoothness: scale * dimension,
  value: (x) => scale * Math.log1p(sum(x)),
  gradient: (x, out) => void out.fill(scale / (1 + sum(x))),
});

/** {x ≥ 0, ‖x‖ ≤ radius}. */
export function sector(radius = 1, dimension = 4) {
  const scaled = (y, out, least) => {
    const length = Math.hypot(...y.map((entry) => Math.max(0, entry)));
    y.forEach((entry, i) => (out[i] = entry > 0 ? (entry * radius) / Math.max(least, length) : 0));
  };
  return {
    dimension,
    downClosed: true,
    diameter: Math.SQRT2 * radius,
    bounds: { lower: new Float64Array(dimension), upper: new Float64Array(dimension).fill(radius) },
    project: (y, out) => scaled(y, out, radius),
    maximize: (direction, out) => scaled(direction, out, 0),
  };
}

/** An algorithm that is done at once, with `answer(parts)`. */
export const answering = (answer) => ({
  start(parts) {
    const x = answer(parts);
    return { steps: 1, step: () => true, current: () => x, answer: () => ({ x }) };
  },
});
