import type { Objective, SetTracker, Terms, Vector } from '@drsub/core';
import { gradientOf, trackerOf } from '@drsub/core/derive';
import { addScaled } from '@drsub/core/vector';
import { checked, widening } from '../formula.ts';
import { invalid } from '../inputs.ts';
import { summedMinimax } from '../minimax/summed.ts';
import { declarationsOf, sharpened, type Part } from './declarations.ts';

/** Σ weight·objective, for parts of the given dimension. */
export function combination(
  plugin: string,
  parts: readonly Part[],
  { dimension, labels }: Pick<Objective, 'dimension' | 'labels'>,
): Objective {
  return widening(plugin, dimension, (upper) => {
    const wide = upper.some((bound) => bound > 1) ? parts.map((part) => widened(plugin, part, upper)) : parts;
    const { value, gradient } = checked(plugin, {
      dimension,
      value: (x) => wide.reduce((total, { objective, weight }) => total + weight * objective.value(x), 0),
      gradient: gradientOfSum(wide, upper),
    });
    const declared = declarationsOf(wide);
    const terms = termsOf(wide);
    // Differences must not pass for a formula, except that differences of an estimated value would be worthless.
    const hasGradient = declared.estimated === true || wide.every(({ objective }) => objective.gradient !== undefined);
    const sum = {
      ...declared,
      ...(labels && { labels }),
      ...(terms && { terms }),
      ...(hasGradient && { gradient }),
      dimension,
      value,
      track: () => trackSum(wide),
    };
    const minimax = summedMinimax(plugin, parts, (fixed) => combination(plugin, fixed, { dimension, labels }));
    // Sharpening looks at one point of the minimiser, and what it finds there need not hold at another.
    return minimax ? { ...sum, minimax } : sharpened(sum, upper);
  });
}

function widened(plugin: string, { objective, weight }: Part, upper: Vector): Part {
  if (objective.widen) return { objective: objective.widen(upper), weight };
  if (objective.multilinear) {
    invalid(
      plugin,
      [],
      'the constraint lets a coordinate go above 1, but a part is a multilinear extension, which lives on the unit box',
    );
  }
  return { objective, weight, unproven: true };
}

function gradientOfSum(parts: readonly Part[], upper: Vector): (x: Vector, out: Vector) => void {
  const gradients = parts.map(({ objective }) => gradientOf(objective, upper));
  const scratch = new Float64Array(upper.length);
  return (x, out) => {
    out.fill(0);
    for (let p = 0; p < parts.length; p++) {
      gradients[p](x, scratch);
      addScaled(out, parts[p].weight, scratch, out);
    }
  };
}

/** The parts' terms one after another, if all have them. */
function termsOf(parts: readonly Part[]): Terms | undefined {
  const lists = parts.flatMap(({ objective }) => objective.terms ?? []);
  if (lists.length < parts.length || lists.length === 0) return undefined;
  return {
    count: lists.reduce((total, { count }) => total + count, 0),
    addGradient(term, x, scale, out) {
      let p = 0;
      while (term >= lists[p].count) term -= lists[p++].count;
      lists[p].addGradient(term, x, scale * parts[p].weight, out);
    },
  };
}

function trackSum(parts: readonly Part[]): SetTracker {
  const trackers = parts.map(({ objective }) => trackerOf(objective));
  return {
    value: () => trackers.reduce((total, tracker, p) => total + parts[p].weight * tracker.value(), 0),
    marginal(item) {
      let total = 0;
      for (let p = 0; p < parts.length; p++) total += parts[p].weight * trackers[p].marginal(item);
      return total;
    },
    add: (item) => trackers.forEach((tracker) => tracker.add(item)),
    remove: (item) => trackers.forEach((tracker) => tracker.remove(item)),
  };
}
