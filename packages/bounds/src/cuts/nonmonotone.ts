import { definePlugin, type Bound } from '@drsub/core';
import { heightOf } from '@drsub/core/internal';
import { addScaled, dot, interpolate } from '@drsub/core/vector';
import { proveByCuts, type Cutter, type Site } from './cut-proof.ts';

const NODES = 4;

/**
 * The boosting inequality, before it is integrated (the proof of Lemma 4, Appendix B.5): at any q, (1 − ‖q‖∞)·f(y) ≤ 2f(q) + ⟨∇f(q), y − q⟩. Summed along the
 * ray with the transform's weights, it becomes α·f(y) ≤ f(x/2) + ⟨∇F(x), y − x⟩. Each term holds on its own, so a few
 * nodes give a proof, where a quadrature of ∇F would have an error of unknown sign.
 */
function boosted({ value, gradient, domain }: Site): Cutter {
  const [origin, q, slope] = [0, 0, 0].map(() => new Float64Array(domain.length));
  return (x, out) => {
    let share = 0;
    out.constant = out.size = 0;
    out.slope.fill(0);
    for (let node = 0; node < NODES; node++) {
      const position = (node + 1 / 2) / (2 * NODES);
      const weight = 1 / (1 - position) ** 3;
      interpolate(origin, x, position, q);
      gradient(q, slope);
      const [twice, rise] = [2 * value(q), dot(slope, q)];
      share += weight * (1 - heightOf(q, domain));
      out.constant += weight * (twice - rise);
      out.size += weight * (Math.abs(twice) + Math.abs(rise));
      addScaled(out.slope, weight, slope, out.slope);
    }
    out.constant /= share;
    for (let i = 0; i < x.length; i++) out.slope[i] /= share;
  };
}

/**
 * Going up from x gains at most ∇f(x), and going down loses at least ∇f(u), so
 * f(y) ≤ f(x) + ⟨∇f(x), (y − x)⁺⟩ − ⟨∇f(u), (x − y)⁺⟩ (Nemhauser and Wolsey). That is convex in each yᵢ: take its chord.
 */
function chord({ value, gradient, domain }: Site): Cutter {
  let least: Float64Array | undefined;
  return (x, out) => {
    if (!least) gradient(domain, (least = new Float64Array(domain.length)));
    const [here, fall] = [value(x), dot(least, x)];
    out.constant = here - fall;
    out.size = Math.abs(here);
    gradient(x, out.slope);
    for (let i = 0; i < x.length; i++) {
      out.slope[i] += (least[i] - out.slope[i]) * Math.min(1, x[i] / domain[i]);
      out.size += Math.abs(least[i] * x[i]);
    }
  };
}

/** For a non-negative DR-submodular f that is not monotone. */
export function nonmonotoneBound(): Bound {
  return {
    prove(parts) {
      const { monotone, gamma, nonNegative } = parts.objective;
      if (monotone || gamma !== 1 || !nonNegative) return undefined;
      return proveByCuts(parts, (site) => [boosted(site), chord(site)], (NODES + 1) / 2);
    },
  };
}

export const nonmonotoneBoundPlugin = definePlugin({
  kind: 'bound',
  name: 'nonmonotone-bound',
  description: 'For a non-negative DR-submodular objective: the boosting inequality, mixed with modular bounds.',
  create: nonmonotoneBound,
});
