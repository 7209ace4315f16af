import type { Objective } from '@drsub/core';
import { describes, maximaOf, once } from '@drsub/core/internal';
import type { WorkCounter } from '../tree/domain.ts';
import type { Relaxation } from '../tree/relaxation.ts';
import { Core } from './core.ts';
import { Dual } from './dual.ts';
import { Volume, type Start } from './volume.ts';

/** The root's multipliers serve every node. A node starts warm, and splitting again gains more than a long descent. */
const ROOT = { iterations: 1500, patience: 15 };
const NODE = { iterations: 60, patience: 10 };
/** The most iterations, and entries read, between two estimates. */
const STRIDE = { iterations: 20, entries: 5e7 };
/** What copying an entry into a core costs, in entries read. */
const COPY_WORK = 4;

/** The Lagrangian relaxation of a sum of maxima less costs. At its best it is as tight as the linear relaxation. */
export function lagrangianRelaxation(objective: Objective, work: WorkCounter): Relaxation | undefined {
  const maxima = maximaOf(objective);
  if (!maxima || !describes(maxima, objective)) return undefined;
  const dualOf = once(() => new Dual(maxima, objective.grain, work));

  const from = (warm?: Start, inherited?: Core): Relaxation =>
    function* (domain, goal) {
      const dual = dualOf();
      const { unit, prices, subgradient } = dual;
      const { iterations, patience } = goal.isRoot ? ROOT : NODE;
      // A core made below the root is not passed on, so the waiting nodes hold no tables.
      let shared = inherited ?? new Core(dual.utility);
      let core = shared;
      const evaluate = (multipliers: Float64Array): number => dual.evaluate(multipliers, core.utility, domain);
      // With each multiplier at its row's largest utility, the bound is the value of every row at its best.
      const ceiling = warm ? Infinity : evaluate(dual.largest());
      const volume = new Volume(
        { evaluate, subgradient, vertex: domain.vertex },
        warm ?? { multipliers: dual.multipliersAt(goal.x) },
        patience,
      );
      const bound = (): number => Math.min(ceiling, volume.bound) * unit;

      for (let done = 0; done < iterations && !volume.stalled;) {
        if (domain.fixItems && !goal.prunes(bound())) {
          const whole = evaluate(volume.multipliers);
          domain.fixItems(prices, (loss) => goal.prunes((whole - loss) * unit));
        }
        const size = core.utility.values.length;
        const saved = (1 - core.entriesLeft(domain.sides) / size) * 2 * dual.read * Math.min(200, iterations - done);
        if (saved > COPY_WORK * size) {
          core = core.narrowed(domain.sides);
          work.done += COPY_WORK * size;
          if (goal.isRoot) shared = core;
        }
        // With no feasible value known, the steps aim a little below the bound.
        const known = goal.target > -Infinity ? goal.target / unit : volume.bound - 0.05 * dual.ceiling;
        // In whole grains the target is exact, so the steps do not depend on the data's units.
        const target = unit === objective.grain ? Math.round(known) : known;
        const until = { iterations: done + STRIDE.iterations, work: work.done + STRIDE.entries };
        for (; done < until.iterations && work.done < until.work && !goal.prunes(bound()); done++) volume.step(target);
        const { multipliers, direction, meanPoint } = volume;
        yield { bound: bound(), point: meanPoint, resume: from({ multipliers, direction, meanPoint }, shared) };
        if (subgradient.length === 0) return;
      }
    };
  return from();
}
