// The directions that a Frank-Wolfe step may follow.
import type { Gradient, RunParts, Vector } from '@drsub/core';
import { domainOf } from '@drsub/core/derive';
import { addScaled, interpolate } from '@drsub/core/vector';
import { momentumAt, type Momentum } from '../../shared/momentum.ts';

/** Turns d, the direction of step t − 1 (0 at first), into that of step t, which starts at x. */
export type Estimate = (x: Vector, d: Vector, t: number) => void;

/** The mean of `batch` observations. Two with the same `stream` meet the same noise, call for call. */
function sampler({ objective, constraint, oracle, random }: RunParts, batch: number, stream = 'oracle'): Gradient {
  const gradient = oracle.observe(objective, random.split(stream), domainOf(constraint));
  if (batch === 1) return gradient;
  const one = new Float64Array(objective.dimension);
  return (x, out) => {
    out.fill(0);
    for (let i = 0; i < batch; i++) {
      gradient(x, one);
      addScaled(out, 1 / batch, one, out);
    }
  };
}

/** d = g(x). */
export function sampled(parts: RunParts, batch: number): Estimate {
  const gradient = sampler(parts, batch);
  return (x, d) => gradient(x, d);
}

/** d ← (1 − ρ_t)·d + ρ_t·g(x). */
export function averaged(parts: RunParts, batch: number, momentum: Momentum, iterations: number): Estimate {
  const gradient = sampler(parts, batch);
  const fresh = new Float64Array(parts.objective.dimension);
  return (x, d, t) => {
    gradient(x, fresh);
    interpolate(d, fresh, momentumAt(momentum, t, iterations), d);
  };
}

/**
 * d ← d + g(x) − g(x_before), with both under one draw of the noise. Twin observers share it: rewinding one stream
 * would not rewind an oracle that keeps state, such as a minibatch's shuffle.
 */
export function tracked(parts: RunParts, firstBatch: number, batch: number): Estimate {
  const first = sampler(parts, firstBatch, 'first');
  const [here, there] = [sampler(parts, batch), sampler(parts, batch)];
  const { dimension, estimated } = parts.objective;
  // Such an objective draws noise that no twin can share, and in a sum of differences it would pile up.
  if (estimated) return (x, d, t) => (t === 1 ? first : here)(x, d);
  const before = new Float64Array(dimension);
  const observed = new Float64Array(dimension);
  return (x, d, t) => {
    if (t === 1) {
      first(x, d);
    } else {
      there(before, observed);
      addScaled(d, -1, observed, d);
      here(x, observed);
      addScaled(d, 1, observed, d);
    }
    before.set(x);
  };
}

/** d = ε·Σ e^(εj − 1)·g(εj·x) over j = 1..1/ε, with 1/ε = `points`. */
export function nonOblivious(parts: RunParts, batch: number, points: number): Estimate {
  const gradient = sampler(parts, batch);
  const query = new Float64Array(parts.objective.dimension);
  const observed = new Float64Array(query.length);
  return (x, d) => {
    d.fill(0);
    for (let j = 1; j <= points; j++) {
      for (let i = 0; i < x.length; i++) query[i] = (j / points) * x[i];
      gradient(query, observed);
      addScaled(d, Math.exp(j / points - 1) / points, observed, d);
    }
  };
}
