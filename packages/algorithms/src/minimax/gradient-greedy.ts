import type { MinimaxAlgorithm, MinimaxParts, Vector } from '@drsub/core';
import { greedy } from '../discrete/greedy.ts';
import { ProjectedAscent } from '../shared/projected-ascent.ts';
import { parseSettings } from '../steps/option.ts';
import { descentOf, type Update } from './averaging.ts';
import { Extragradient } from './extragradient.ts';
import { descentOptions, type EggOptions, type GgOptions } from './options.ts';
import { minimizerOf, type Player } from './players.ts';

interface Against {
  /** −∇_m f(m, greedy(m)). */
  readonly downhill: (minimizer: Vector) => Vector;
  /** The weight of step t in the mean. */
  readonly weight: (t: number) => number;
}

function againstGreedy(
  name: string,
  input: GgOptions | EggOptions,
  updateOf: (minimizer: Player, against: Against) => Update,
): MinimaxAlgorithm {
  const settings = parseSettings(descentOptions, input, name);
  const replier = greedy();
  const reply = (parts: MinimaxParts, minimizer: Vector): Vector => {
    const search = replier.start({ ...parts, objective: parts.minimax.at(minimizer) });
    for (let taken = 0; taken < search.steps; taken++) if (search.step()) break;
    return search.answer().x;
  };
  return {
    needs: ['values', 'gradients', 'projection', 'sets'],
    ignores: ['start', 'oracle'],
    guarantees: () => (settings.output === 'mean' ? (replier.guarantees?.(undefined) ?? []) : []),
    descend(parts) {
      const minimizer = minimizerOf(name, settings, parts);
      const update = updateOf(minimizer, {
        downhill: (point) => minimizer.direction(point, reply(parts, point)),
        // γ_t, apart from what it owes to the gradients: a faint first one would otherwise outweigh the whole run.
        weight: (t) => minimizer.schedule(t, 1),
      });
      return descentOf(settings, update);
    },
  };
}

/** Gradient greedy: descends f at greedy's reply (Adibi, Mokhtari and Hassani, 2022). */
export const gg = (input: GgOptions = {}): MinimaxAlgorithm =>
  againstGreedy('gg', input, ({ constraint, schedule, start }, { downhill, weight }) => {
    const low = new ProjectedAscent(constraint, schedule, start);
    return {
      last: low.x,
      step(count, t) {
        low.step(downhill(low.x));
        count(low.x, weight(t));
      },
    };
  });

/**
 * Extra-gradient greedy: looks ahead, and moves by the gradient at greedy's reply there (Adibi, Mokhtari and Hassani,
 * 2022).
 */
export const egg = (input: EggOptions = {}): MinimaxAlgorithm =>
  againstGreedy('egg', input, (minimizer, { downhill, weight }) => {
    const low = new Extragradient(minimizer);
    return {
      last: low.x,
      step(count, t) {
        low.look(downhill(low.x));
        low.move(downhill(low.ahead));
        count(low.ahead, weight(t));
      },
    };
  });
