import { DrsubError, type Description, type Method, type Transform } from '@drsub/core';

/** The transform that a boosted method takes by default. */
export const boostFor = ({ monotone }: { readonly monotone: boolean }): Description<'transform'> =>
  monotone ? 'monotone' : 'nonmonotone';

/** Declares `followsCurves`, but not to a copy: `{ ...bga(), start }` may have a loop of its own that knows only rays. */
export const followingCurves = <Own extends Method>(method: Own): Own =>
  Object.defineProperty(method, 'followsCurves', { value: true });

/** ∇f itself, for a method that takes no transform. */
export const PLAIN: Transform = {
  sample(_random, positions, weights) {
    positions.fill(1);
    weights.fill(1 / weights.length);
  },
};

export function requireTransform(transform: Transform | undefined, plugin: string): Transform {
  if (transform) return transform;
  throw new DrsubError({
    code: 'missing-capability',
    plugin,
    message: 'this method needs a transform among its parts',
  });
}
