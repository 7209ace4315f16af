// Each kernel beside its plain twin, and beside ml-matrix where that does the same job. A kernel's time includes
// copying the vector in and the answer out.
import { createRandom, type Random } from '@drsub/core';
import { pairwiseSimilarities, expectedMaximum, linearMap, rowExcess, type RankedRows } from '@drsub/kernels';
import { Matrix } from 'ml-matrix';
import type { Contender, Race } from '../race.ts';

export default function* kernels(): Iterable<Race> {
  const random = createRandom(1);
  yield product('multiply', random, 52, 52);
  yield product('multiply', random, 1000, 1000);
  yield product('multiply', random, 10, 50);
  yield product('multiplyTransposed', random, 10, 50);
  yield product('multiplyTransposed', random, 1000, 1000);
  yield* facilities(random, 1200, 50, 11);
  yield* facilities(random, 16_000, 10_000, 6);
  yield* facilities(random, 1000, 1000, 1000);
  yield marginals(random, 1000, 1000);
  yield distances(random, 1000, 64);
}

const uniforms = (random: Random, length: number): Float64Array =>
  Float64Array.from({ length }, () => random.uniform());

function twins<Kernel extends { simd: boolean }>(
  create: (options: { simd: boolean }) => Kernel,
  contender: (kernel: Kernel) => Contender,
): Record<string, Contender> {
  const fast = create({ simd: true });
  if (!fast.simd) throw new Error('WebAssembly SIMD is not available here, so there is nothing to compare.');
  return { SIMD: contender(fast), 'plain twin': contender(create({ simd: false })) };
}

function product(method: 'multiply' | 'multiplyTransposed', random: Random, rows: number, columns: number): Race {
  const forward = method === 'multiply';
  const values = uniforms(random, rows * columns);
  const input = uniforms(random, forward ? columns : rows);
  const out = new Float64Array(forward ? rows : columns);
  const matrix = Matrix.from1DArray(rows, columns, values);
  const [left, right] = forward ? [matrix, Matrix.columnVector(input)] : [Matrix.rowVector(input), matrix];
  return {
    title: `${forward ? 'A·x' : 'Aᵀ·y'}, ${rows} × ${columns}`,
    contenders: {
      ...twins(
        (options) => linearMap({ rows, columns, values }, options),
        (map) => {
          const apply = map[method].bind(map);
          return () => (apply(input, out), out);
        },
      ),
      'ml-matrix': () => left.mmul(right).to1DArray(),
    },
  };
}

function* facilities(random: Random, users: number, items: number, meanRatings: number): Iterable<Race> {
  const ranked = rankedRatings(random, users, items, meanRatings);
  const out = new Float64Array(items);
  const size = `${users} × ${items} with ${ranked.values.length} ratings`;
  const race = (title: string, contender: (kernel: ReturnType<typeof expectedMaximum>) => Contender): Race => ({
    title: `Facility location ${title}, ${size}`,
    contenders: twins((options) => expectedMaximum(ranked, options), contender),
  });
  // Ten items' worth, spread over all items or settled on ten.
  const inside = uniforms(random, items).map((share) => (20 * share) / items);
  const corner = new Float64Array(items).fill(1, 0, 10);
  yield race('value', (kernel) => () => kernel.value(inside));
  yield race('gradient', (kernel) => () => (kernel.gradient(inside, out), out));
  yield race('gradient at a corner', (kernel) => () => (kernel.gradient(corner, out), out));
}

function marginals(random: Random, users: number, items: number): Race {
  const utilities = uniforms(random, items * users);
  const levels = uniforms(random, users);
  const out = new Float64Array(items);
  return {
    title: `Facility location marginals of all items, ${users} × ${items} dense`,
    contenders: twins(
      (options) => rowExcess({ rows: items, columns: users }, options),
      (kernel) => {
        kernel.values.set(utilities);
        return () => {
          for (let item = 0; item < items; item++) out[item] = kernel.above(item, levels);
          return out;
        };
      },
    ),
  };
}

function distances(random: Random, rows: number, columns: number): Race {
  const points = { rows, columns, values: uniforms(random, rows * columns) };
  return {
    title: `Squared distances of all pairs, ${rows} × ${columns}`,
    contenders: {
      SIMD: () => pairwiseSimilarities(points, 1).table.values,
      'plain twin': () => pairwiseSimilarities(points, 1, { simd: false }).table.values,
    },
  };
}

/** The number of a user's ratings is exponential about the mean, or all the items where the mean is that. */
function rankedRatings(random: Random, rows: number, columns: number, mean: number): RankedRows {
  const offsets = new Int32Array(rows + 1);
  const items = Array.from({ length: columns }, (_, item) => item);
  const indices: number[] = [];
  const values: number[] = [];
  for (let row = 0; row < rows; row++) {
    const count = mean === columns ? columns : Math.min(columns, Math.ceil(-mean * Math.log(1 - random.uniform())));
    for (let k = 0; k < count; k++) {
      const pick = k + Math.floor(random.uniform() * (columns - k));
      [items[k], items[pick]] = [items[pick], items[k]];
      indices.push(items[k]);
    }
    values.push(...uniforms(random, count).sort().reverse());
    offsets[row + 1] = indices.length;
  }
  return { rows, columns, offsets, indices: Int32Array.from(indices), values: Float64Array.from(values) };
}
