import { DrsubError, type Minimax, type Objective, type Vector } from '@drsub/core';
import { addScaled } from '@drsub/core/vector';
import type { Part } from './part.ts';

/** The second argument of a weighted sum, which all the parts that have one share. It starts where the first does. */
export function summedMinimax(
  plugin: string,
  parts: readonly Part[],
  combine: (parts: readonly Part[]) => Objective,
): Minimax | undefined {
  const sides = parts.flatMap(({ objective: { minimax }, weight }) => (minimax ? [{ minimax, weight }] : []));
  if (sides.length === 0) return undefined;
  const { dimension, start } = sides[0].minimax;
  const odd = sides.find(({ minimax }) => minimax.dimension !== dimension);
  if (odd) {
    const message = `the parts share one minimiser, but give it the dimensions ${dimension} and ${odd.minimax.dimension}`;
    throw new DrsubError({ code: 'size-mismatch', plugin, path: ['objectives'], message });
  }
  const scratch = new Float64Array(dimension);
  const gradient = (minimizer: Vector, x: Vector, out: Vector): void => {
    out.fill(0);
    for (const { minimax, weight } of sides) {
      minimax.gradient?.(minimizer, x, scratch.fill(NaN));
      addScaled(out, weight, scratch, out);
    }
  };
  return {
    dimension,
    start,
    at: (minimizer) =>
      combine(parts.map((part) => ({ ...part, objective: part.objective.minimax?.at(minimizer) ?? part.objective }))),
    ...(sides.every(({ minimax }) => minimax.gradient !== undefined) && { gradient }),
    convexOver: (set) => sides.every(({ minimax, weight }) => weight > 0 && minimax.convexOver?.(set) === true),
  };
}
