import { definePlugin, type Bound } from '@drsub/core';
import { proveByCuts, type Cutter, type Site } from './cut-proof.ts';

/** f(y) ≤ f(x ∨ y) ≤ f(x) + (1/γ)⟨∇f(x), (y − x)⁺⟩ (Lemma 12, Appendix B.1), and (y − x)⁺ ≤ y ⊙ (1 − x/u). */
const tangent =
  ({ value, gradient, domain }: Site, gamma: number): Cutter =>
  (x, out) => {
    out.constant = value(x);
    out.size = Math.abs(out.constant);
    gradient(x, out.slope);
    for (let i = 0; i < x.length; i++)
      out.slope[i] = (Math.max(0, out.slope[i]) * Math.max(0, 1 - x[i] / domain[i])) / gamma;
  };

/** OPT ≤ f(x) + (1/γ)·max ⟨∇f(x) ⊙ (1 − x), y⟩, averaged over several x. */
export function monotoneBound(): Bound {
  return {
    prove(parts) {
      const { monotone, gamma } = parts.objective;
      return monotone && gamma ? proveByCuts(parts, (site) => [tangent(site, gamma)]) : undefined;
    },
  };
}

export const monotoneBoundPlugin = definePlugin({
  kind: 'bound',
  name: 'monotone-bound',
  description: 'For a monotone objective with a known γ: an average of linear bounds, from exact gradients.',
  create: monotoneBound,
});
