import type { Curve, Oracle, Transform, Vector } from '@drsub/core';
import { describeValue, overlay } from '@drsub/core/internal';
import { blame, blaming, placed, type Source } from '../parts/blame.ts';
import { checkEntries, guardWriter, type Meter } from './checks.ts';

/** The oracle as methods see it: counted, and naming itself when an observation fails. */
export function guardOracle(oracle: Oracle, source: Source, { calls, deadline }: Meter): Oracle {
  const checkpoint = deadline.checkpoint();
  return overlay(oracle, {
    observe(objective, random, domain) {
      const gradient = blaming(source, () => oracle.observe(objective, random, domain));
      const observe = guardWriter(source, 'an observation', gradient);
      return (x, out) => {
        checkpoint();
        calls.observation++;
        observe(x, out);
      };
    },
  });
}

/** The transform as methods see it. A position off the ray would ask for a gradient outside the domain. */
export function guardTransform(transform: Transform, source: Source): Transform {
  return overlay(transform, {
    ...(transform.curve && { curve: guardCurve(transform.curve, source) }),
    sample(random, positions: Vector, weights: Vector) {
      try {
        transform.sample(random, positions.fill(NaN), weights.fill(NaN));
      } catch (error) {
        throw blame(source, error);
      }
      checkEntries(source, 'sample(), in its weights,', weights);
      for (let i = 0; i < positions.length; i++) {
        if (positions[i] >= 0 && positions[i] <= 1) continue;
        throw placed({
          code: 'plugin-failed',
          ...source,
          message: `sample() gave the position ${positions[i]}, outside [0, 1]`,
        });
      }
    },
  });
}

/** How far rounding may carry 1 − e^−s, or the like, past s. */
const ROUNDING = 1e-12;

/** A curve that raised a point could carry it out of the set. */
function guardCurve(curve: Curve, source: Source): Curve {
  const guarded =
    (member: 'value' | 'slope', holds: (found: number, s: number) => boolean, expected: string) => (s: number) => {
      let found: number;
      try {
        found = curve[member](s);
      } catch (error) {
        throw blame(source, error);
      }
      if (Number.isFinite(found) && holds(found, s)) return found;
      const message = `curve.${member}(${s}) gave ${describeValue(found)}, which is not ${expected}`;
      throw placed({ code: 'plugin-failed', ...source, message });
    };
  return overlay(curve, {
    value: guarded('value', (found, s) => found >= 0 && found <= s + ROUNDING, 'from 0 to its argument'),
    slope: guarded('slope', () => true, 'a finite number'),
  });
}
