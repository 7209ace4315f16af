import { DrsubError, definePlugin, parseOptions, schemas, slot } from '@drsub/core';
import type { Objective, ReadyMade, Transform, Vector } from '@drsub/core';
import { readyMade, spread } from '@drsub/core/internal';
import { addScaled, interpolate } from '@drsub/core/vector';
import * as z from 'zod';
import { MOST_NODES } from './estimates.ts';
import { monotone } from './monotone.ts';
import { nonmonotone } from './nonmonotone.ts';

const plugin = 'potential';

const options = z.strictObject({
  objective: slot('objective').describe('f.'),
  transform: slot('transform').optional().describe('The transform whose F this is; by default the one that fits f.'),
  anchor: schemas.numberOrVector().prefault(0).describe("Where the ray starts: the origin, or a set's lowest point."),
  nodes: z.int().min(1).max(MOST_NODES).default(32).describe('The nodes of the quadrature.'),
});

/** The options of `potential`. */
export type PotentialOptions = ReadyMade<z.input<typeof options>>;

function anchorOf(given: z.output<typeof options>['anchor'], dimension: number): Vector {
  const anchor = spread(given, dimension, plugin, ['anchor']);
  const outside = anchor.find((coordinate) => coordinate < 0 || coordinate > 1);
  if (outside === undefined) return anchor;
  throw new DrsubError({ code: 'invalid-input', plugin, path: ['anchor'], message: `${outside} is outside [0, 1]` });
}

function ruleOf(transform: Transform, nodes: number): { positions: Vector; weights: Vector } {
  if (transform.curve) {
    const message = 'it takes F along rays only, and this transform has a curve';
    throw new DrsubError({ code: 'missing-capability', plugin, path: ['transform'], message });
  }
  const [positions, weights] = [new Float64Array(nodes), new Float64Array(nodes)];
  transform.quadrature?.(positions, weights);
  if (positions.every((position) => position > 0)) return { positions, weights };
  const message = 'the value of F needs a transform with a quadrature() whose positions are above 0';
  throw new DrsubError({ code: 'missing-capability', plugin, path: ['transform'], message });
}

/**
 * The non-oblivious function itself, as an objective: F(x) = Σ (w/p)·(f(a + p(x − a)) − f(a)) over a quadrature's
 * positions p and weights w. Its gradient is the same rule's Σ w·∇f, so the two agree exactly at any number of nodes.
 * The integrals are those of Theorem 2 (Section 3.1) and Theorem 4 (Section 3.2).
 */
export function potential(input: PotentialOptions): Objective {
  const given = parseOptions(options, input, plugin);
  const f = readyMade<'objective'>(given.objective, plugin, ['objective']);
  if (f.estimated) {
    const message = 'F needs exact values of f between the corners, and this objective only estimates them';
    throw new DrsubError({ code: 'missing-capability', plugin, path: ['objective'], message });
  }
  const fitting = f.monotone ? monotone({ gamma: f.gamma }) : nonmonotone();
  const transform = readyMade<'transform'>(given.transform ?? fitting, plugin, ['transform']);
  const anchor = anchorOf(given.anchor, f.dimension);
  const { positions, weights } = ruleOf(transform, given.nodes);

  const [point, slope] = [new Float64Array(f.dimension), new Float64Array(f.dimension)];
  const base = f.value(anchor);
  const gradient = f.gradient?.bind(f);
  // Each coordinate of a point on the ray rises with the same coordinate of x, so positive weights keep f's shape.
  const positive = weights.every((weight) => weight >= 0);
  return {
    dimension: f.dimension,
    monotone: positive && f.monotone,
    gamma: positive ? f.gamma : undefined,
    multilinear: f.multilinear,
    labels: f.labels,
    value(x) {
      let total = 0;
      for (let node = 0; node < positions.length; node++) {
        interpolate(anchor, x, positions[node], point);
        total += (weights[node] / positions[node]) * (f.value(point) - base);
      }
      return total;
    },
    // Bounds trust a gradient, so differences of f must not pass for one.
    ...(gradient && {
      gradient(x, out) {
        out.fill(0);
        for (let node = 0; node < positions.length; node++) {
          interpolate(anchor, x, positions[node], point);
          gradient(point, slope);
          addScaled(out, weights[node], slope, out);
        }
      },
    }),
  };
}

export const potentialPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'The non-oblivious function F of another objective, with its value and gradient by quadrature.',
  options,
  create(given, context) {
    const objective = context.resolve('objective', given.objective);
    const transform =
      given.transform === undefined ? undefined : context.resolve('transform', given.transform, { objective });
    return potential({ ...given, objective, transform });
  },
});
