import type { DirectionRule, Random, State, Vector } from '@drsub/core';
import { firstNonFinite } from '@drsub/core/internal';
import { distance, norm } from '@drsub/core/vector';
import { repeated } from './calls.ts';
import { cycle, range, vectorOf } from './draws.ts';
import { forAll, plain, runProperties, type Property } from './property.ts';
import { show, showVector, type Check } from './report.ts';

const STEPS = 20;
const LONG = 6000;

/** A run of the rule from empty memory, which gives the direction for each gradient in turn. */
function begin(rule: DirectionRule, dimension: number): (gradient: Vector) => Vector {
  const memory: State = Object.freeze(
    Object.fromEntries((rule.memory ?? []).map((name) => [name, new Float64Array(dimension)])),
  );
  let t = 0;
  return (gradient) => {
    const out = new Float64Array(dimension).fill(NaN);
    rule.direct(gradient.slice(), out, memory, ++t);
    return out;
  };
}

/** The first is 0, as at a stationary start, and so is a third of the other entries. */
const gradientsOf = (random: Random, dimension: number, scale = 1): Vector[] =>
  range(STEPS).map((t) => vectorOf(dimension, () => (t > 0 && random.integer(3) ? scale * random.normal() : 0)));

/** Under a steady gradient, any other direction can rest at a point that is not stationary. */
function followsSteadyGradient(rule: DirectionRule): Property {
  return plain('follows a steady gradient', 1, () => {
    const gradient = Float64Array.of(3, -1, 0.5);
    const next = begin(rule, gradient.length);
    const total = new Float64Array(gradient.length);
    for (let t = 0; t < LONG; t++) next(gradient).forEach((entry, i) => (total[i] += t < LONG / 2 ? 0 : entry));
    const found = `a sum of directions ${showVector(total)} for the gradient ${showVector(gradient)}`;
    if (!total.every((entry, i) => entry * gradient[i] > 0)) return { expected: "the gradient's signs", found };
    const unit = (vector: Vector): Vector => vector.map((entry) => entry / norm(vector));
    if (rule.preconditioned || distance(unit(total), unit(gradient)) < 1e-3) return 'holds';
    return { expected: 'a multiple of the gradient, unless the rule declares "preconditioned"', found };
  });
}

/** Rare large gradients outweigh frequent small ones, which misleads a rule that forgets sizes (Reddi et al., 2018). */
function keepsRegret(rule: DirectionRule): Property {
  return plain('keeps regret', 2, (_random, index) => {
    const sign = index === 0 ? 1 : -1;
    const next = begin(rule, 1);
    let [x, squares, regret] = [1 / 2, 0, 0];
    for (let t = 0; t < LONG; t++) {
      const gradient = sign * (t % 3 === 0 ? 3 : -1);
      regret += gradient * (Math.max(0, sign) - x);
      const [direction] = next(Float64Array.of(gradient));
      squares += direction ** 2;
      if (squares > 0) x = Math.min(1, Math.max(0, x + direction / Math.sqrt(2 * squares)));
    }
    if (regret < LONG / 6) return 'holds';
    const expected = `little regret on [0, 1] for the gradients ${3 * sign}, ${-sign}, ${-sign}, repeated`;
    return { expected, found: `${show(regret / LONG)} a round, where the worst point has 1/3` };
  });
}

export function checkDirection(rule: DirectionRule, random: Random, dimension: number): Check[] {
  const basic = [
    plain('finite', 6, (stream, index) => {
      const next = begin(rule, dimension);
      return forAll(gradientsOf(stream, dimension, cycle([1, 1e-9, 1e9], index)), (gradient) => {
        const direction = next(gradient);
        if (firstNonFinite(direction) < 0) return 'holds';
        const found = `${showVector(direction)} for the gradient ${showVector(gradient)}`;
        return { expected: 'direct() writes a finite number to every entry', found };
      });
    }),
    plain('no memory of its own', 3, (stream) => {
      const [gradients, others] = [gradientsOf(stream, dimension), gradientsOf(stream, dimension)];
      const [alone, shared, other] = range(3).map(() => begin(rule, dimension));
      const first = gradients.flatMap((gradient) => [...alone(gradient)]);
      const second = gradients.flatMap((gradient, t) => {
        other(others[t]);
        return [...shared(gradient)];
      });
      return repeated('the same directions while it also serves another run', first, second);
    }),
  ];
  return runProperties(random, basic, () => [followsSteadyGradient(rule), rule.keepsRegret && keepsRegret(rule)]);
}
