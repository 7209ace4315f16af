import type { MinimaxAlgorithm } from '@drsub/core';
import { ProjectedAscent } from '../shared/projected-ascent.ts';
import { HALF, ifExact, ofAscent } from '../shared/ratios.ts';
import { boostFor, followingCurves, requireTransform } from '../shared/transform.ts';
import { parseSettings } from '../steps/option.ts';
import { descentOf } from './averaging.ts';
import { Extragradient } from './extragradient.ts';
import { bgdaOptions, descentAscentOptions, type BgdaOptions, type EgceOptions } from './options.ts';
import { maximizerOf, minimizerOf } from './players.ts';

/**
 * Boosted descent-ascent: the maximiser climbs F, and the minimiser descends f at the point reported for it. This is
 * Algorithm 4, whose ratios are Theorems 12 and 13 (Section 4.4).
 */
export function bgda(input: BgdaOptions = {}): MinimaxAlgorithm {
  const settings = parseSettings(bgdaOptions, input, 'bgda');
  return followingCurves<MinimaxAlgorithm>({
    needs: ['gradients', 'projection'],
    defaultTransform: boostFor,
    guarantees: (transform) => (settings.output === 'mean' ? ofAscent(transform, settings.direction) : []),
    descend(parts) {
      const transform = requireTransform(parts.transform, 'bgda');
      const minimizer = minimizerOf('bgda', settings, parts, transform);
      const maximizer = maximizerOf('bgda', settings, parts, transform);
      const [low, high] = [minimizer, maximizer].map(
        (side) => new ProjectedAscent(side.constraint, side.schedule, side.start, settings.direction),
      );
      const reported = new Float64Array(high.x.length);
      return descentOf(settings, {
        last: low.x,
        step(count) {
          count(low.x);
          maximizer.ray.report(high.x, reported);
          high.step(maximizer.direction(low.x, high.x));
          low.step(minimizer.direction(low.x, reported));
        },
      });
    },
  });
}

/**
 * Extra-gradient on the continuous extension: both sides look ahead, then move by the gradients found there (Adibi,
 * Mokhtari and Hassani, 2022).
 */
export function egce(input: EgceOptions = {}): MinimaxAlgorithm {
  const settings = parseSettings(descentAscentOptions, input, 'egce');
  return {
    needs: ['gradients', 'projection'],
    guarantees: () => (settings.output === 'mean' ? ifExact(HALF) : []),
    descend(parts) {
      const minimizer = minimizerOf('egce', settings, parts);
      const maximizer = maximizerOf('egce', settings, parts);
      const [low, high] = [new Extragradient(minimizer), new Extragradient(maximizer)];
      return descentOf(settings, {
        last: low.x,
        step(count) {
          low.look(minimizer.direction(low.x, high.x));
          high.look(maximizer.direction(low.x, high.x));
          low.move(minimizer.direction(low.ahead, high.ahead));
          high.move(maximizer.direction(low.ahead, high.ahead));
          count(low.ahead);
        },
      });
    },
  };
}
