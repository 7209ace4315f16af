import { definePlugin, z, type Context, type Objective, type Random, type Vector } from 'drsub';
import { checkEntries, side, uniformVector } from './draws.ts';

const options = z.strictObject({
  dimension: side().describe('n, the number of coordinates.'),
  monotone: z.boolean().describe('If so, h = −H·1 and c = 0. Otherwise h is uniform in [0, 1] and c = n.'),
});

/** ½xᵀHx + hᵀx + c, with H row after row. */
interface Terms {
  readonly H: Vector;
  readonly h: Vector;
  c: number;
}

function drawTerms({ dimension: n, monotone }: z.output<typeof options>, random: Random): Terms {
  checkEntries(n, n);
  const H = new Float64Array(n * n);
  // Mirroring keeps each entry uniform, which the mean of a matrix and its transpose would not.
  for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) H[i * n + j] = H[j * n + i] = -random.uniform();
  if (!monotone) return { H, h: uniformVector(n, random), c: n };
  const h = new Float64Array(n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) h[i] -= H[i * n + j];
  return { H, h, c: 0 };
}

function addTerms(total: Terms, { H, h, c }: Terms): void {
  for (let k = 0; k < H.length; k++) total.H[k] += H[k];
  for (let i = 0; i < h.length; i++) total.h[i] += h[i];
  total.c += c;
}

const objectiveOf = ({ H, h, c }: Terms, context: Context): Objective =>
  context.resolve('objective', {
    type: 'quadratic',
    H: { rows: h.length, columns: h.length, values: H.slice() },
    h,
    c,
  });

/** The instances of Appendix G.1. */
export const randomQuadratic = definePlugin({
  kind: 'objective',
  name: 'random-quadratic',
  description: 'A quadratic whose H is symmetric and uniform in [−1, 0].',
  options,
  create: (given, context) => objectiveOf(drawTerms(given, context.random), context),
});

/** The instances of Appendix G.2. */
export const quadraticRounds = definePlugin({
  kind: 'sequence',
  name: 'quadratic-rounds',
  description: 'A new random quadratic in each round.',
  options: options.extend({ rounds: side().describe('T, the number of rounds.') }),
  create({ rounds, ...shape }, context) {
    const termsOf = (round: number): Terms => drawTerms(shape, context.random.split(round));
    let running: { total: Terms; count: number } | undefined;
    return {
      length: rounds,
      objective: (round) => objectiveOf(termsOf(round), context),
      sum(count) {
        if (!running || running.count > count) running = { total: termsOf(0), count: 1 };
        while (running.count < count) addTerms(running.total, termsOf(running.count++));
        return objectiveOf(running.total, context);
      },
    };
  },
});
