import { DrsubError, definePlugin, parseOptions, slot, type Objective, type ReadyMade, type Vector } from '@drsub/core';
import { readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { gaussLegendre } from './gauss-legendre.ts';
import { tabulatedExtension } from './tabulated-extension.ts';

const plugin = 'filmus-ward';
const MOST_ITEMS = 16;
const NODES = 32;

const options = z.strictObject({
  objective: slot('objective').describe(`The set function f, read at the corners; at most ${MOST_ITEMS} items.`),
  variant: z.enum(['monotone', 'nonmonotone']).optional().describe('Which potential; by default the one that fits f.'),
});

/** The options of `filmusWard`. */
export type FilmusWardOptions = ReadyMade<z.input<typeof options>>;

/** The coefficient m(a, b) is the integral of this over p in [0, 1]. */
type Integrand = (p: number, a: number, b: number) => number;

const INTEGRANDS: Record<'monotone' | 'nonmonotone', Integrand> = {
  monotone: (p, a, b) => (Math.exp(p) / (Math.E - 1)) * p ** b * (1 - p) ** (a - b),
  nonmonotone: (p, a, b) => ((p / 2) ** b * (1 - p / 2) ** (a - b - 3)) / 8,
};

const sizeOf = (set: number): number => (set === 0 ? 0 : 1 + sizeOf(set & (set - 1)));

/** Replaces the entry of each set, as a bit mask, by the sum of the entries of its subsets. */
function sumOverSubsets(table: Vector): void {
  for (let bit = 1; bit < table.length; bit *= 2) {
    for (let set = 0; set < table.length; set++) if (set & bit) table[set] += table[set ^ bit];
  }
}

/** g at every set A, as a bit mask. The subsets B of one size share their coefficient, so one pass adds them all. */
function tabulate(f: Objective, integrand: Integrand): Vector {
  const { dimension } = f;
  const cornerOf = (set: number): Vector => Float64Array.from({ length: dimension }, (_, item) => (set >> item) & 1);
  const values = Float64Array.from({ length: 2 ** dimension }, (_, set) => f.value(cornerOf(set)));
  const sizes = Uint8Array.from(values, (_, set) => sizeOf(set));
  const [nodes, shares] = [new Float64Array(NODES), new Float64Array(NODES)];
  gaussLegendre(nodes, shares);
  const m = (a: number, b: number): number =>
    nodes.reduce((total, p, node) => total + shares[node] * integrand(p, a, b), 0);

  const table = new Float64Array(values.length);
  for (let size = 1; size <= dimension; size++) {
    const coefficients = Array.from({ length: dimension + 1 }, (_, whole) =>
      whole < size ? 0 : m(whole - 1, size - 1),
    );
    const sums = values.map((value, set) => (sizes[set] === size ? value - values[0] : 0));
    sumOverSubsets(sums);
    for (let set = 0; set < sums.length; set++) table[set] += coefficients[sizes[set]] * sums[set];
  }
  return table;
}

/**
 * The multilinear extension of g(A) = Σ_{B ⊆ A} m(|A| − 1, |B| − 1)·(f(B) − f(∅)), by enumeration. The non-monotone one
 * is the F of its transform, and the monotone one is e/(e − 1) times the F of its own. These are Theorem 5
 * (Section 3.2) and Theorem 3 (Section 3.1).
 */
export function filmusWard(input: FilmusWardOptions): Objective {
  const { objective, variant } = parseOptions(options, input, plugin);
  const f = readyMade<'objective'>(objective, plugin, ['objective']);
  if (f.dimension > MOST_ITEMS) {
    const message = `it lists every set, so it takes at most ${MOST_ITEMS} items, not ${f.dimension}; "potential" gives the same function at any size`;
    throw new DrsubError({ code: 'too-large', plugin, path: ['objective'], message });
  }
  return {
    ...tabulatedExtension(tabulate(f, INTEGRANDS[variant ?? (f.monotone ? 'monotone' : 'nonmonotone')])),
    monotone: f.monotone,
    gamma: f.gamma === 1 || f.multilinear ? f.gamma : undefined,
    multilinear: true,
    labels: f.labels,
  };
}

export const filmusWardPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The Filmus-Ward potential of a small set function, monotone or not, by enumeration.',
  options,
  create: (given, context) => filmusWard({ ...given, objective: context.resolve('objective', given.objective) }),
});
