import { DrsubError, createRandom, parseOptions, slot } from '@drsub/core';
import type { Gradient, Objective, ReadyMade, Vector } from '@drsub/core';
import { domainOf, gradientOf } from '@drsub/core/derive';
import { Ray, firstNonFinite, isRecord, readyMade } from '@drsub/core/internal';
import * as z from 'zod';

const plugin = 'boostedGradient';

const options = z.strictObject({
  objective: z.custom<Objective | Gradient>(
    (given) => typeof given === 'function' || (isRecord(given) && typeof given.value === 'function'),
    'expected a ready-made objective, or a function (x, out) that writes its gradient',
  ),
  transform: slot('transform'),
  constraint: slot('constraint'),
  batch: z.int().min(1).max(1e6).default(1),
  seed: z.int().default(0),
});

/** The options of `boostedGradient`. */
export type BoostedGradientOptions = ReadyMade<z.input<typeof options>>;

/** Both calls return `out`, which is a new vector if none is given. */
export interface BoostedGradient {
  /** An estimate of ∇F(x), from a new draw. */
  (x: ArrayLike<number>, out?: Vector): Vector;
  /** The point to report or play for x: the transform's ratio is about this point, and not about x. */
  reported(x: ArrayLike<number>, out?: Vector): Vector;
}

/** ∇F for a loop of your own, as `bga` estimates it. */
export function boostedGradient(input: BoostedGradientOptions): BoostedGradient {
  const { objective, batch, seed, ...given } = parseOptions(options, input, plugin);
  const constraint = readyMade<'constraint'>(given.constraint, plugin, ['constraint']);
  const ray = new Ray(readyMade<'transform'>(given.transform, plugin, ['transform']), constraint, batch);
  const { dimension } = constraint;
  const checkSize = (name: string, size: number): void => {
    if (size === dimension) return;
    const message = `its dimension is ${size}, but the constraint's is ${dimension}`;
    throw new DrsubError({ code: 'size-mismatch', plugin, path: [name], message });
  };
  if (typeof objective !== 'function') checkSize('objective', objective.dimension);
  const observe = typeof objective === 'function' ? objective : gradientOf(objective, domainOf(constraint));
  const gradient: Gradient = (x, out) => observe(x, out.fill(NaN));
  const random = createRandom(seed);
  // A copy, so that `out` may be x itself.
  const point = new Float64Array(dimension);

  const checked =
    (write: (out: Vector) => void, fault: string) =>
    (x: ArrayLike<number>, out: Vector = new Float64Array(dimension)): Vector => {
      checkSize('x', x.length);
      checkSize('out', out.length);
      point.set(x);
      checkFinite(point, 'x is not finite');
      write(out);
      checkFinite(out, fault);
      return out;
    };
  return Object.assign(
    checked((out) => ray.estimate(point, gradient, random, out), 'a gradient was not written, or is not finite,'),
    { reported: checked((out) => ray.report(point, out), 'the reported point is not finite') },
  );
}

function checkFinite(vector: Vector, fault: string): void {
  const at = firstNonFinite(vector);
  if (at >= 0) throw new DrsubError({ code: 'non-finite', plugin, message: `${fault} at coordinate ${at}` });
}
