import type { Objective, Vector } from '@drsub/core';
import { once } from '@drsub/core/internal';
import { boundOf, type Cut } from '../tree/cut.ts';
import type { Domain, WorkCounter } from '../tree/domain.ts';
import type { Relaxation } from '../tree/relaxation.ts';
import { Cutter, type Order } from './cuts.ts';
import { Mixture } from './mixture.ts';

/** The rounds, each of which adds a cut, the steps of mixing in a round, and the entries after which none starts. */
const ROOT = { rounds: 40, steps: 30, work: 4e8 };
const NODE = { rounds: 2, steps: 12, work: 4e7 };
/** The cuts that are kept, and the entries of them all. */
const POOL = { root: 40, inherited: 10, entries: 2e7 };
/** The sets at which cuts are tried hold these shares of the mean point's items, largest first. */
const SHARES = [0.2, 0.45, 0.7, 1, 1.4];
const ORDERS: readonly Order[] = ['adding first', 'removing first'];

/** For any submodular objective: mixtures of linear bounds from its marginals, tightened by the items that are fixed. */
export function marginalRelaxation(objective: Objective, work: WorkCounter, effort = 1): Relaxation {
  const cutterOf = once(() => new Cutter(objective, work, effort));
  const mostCuts = Math.max(2, Math.floor(POOL.entries / objective.dimension));

  const from = (inherited: readonly Cut[]): Relaxation =>
    function* (domain, goal) {
      const cutter = cutterOf();
      const { rounds, steps, work: allowed } = goal.isRoot ? ROOT : NODE;
      const until = work.done + allowed;
      const free = domain.free;
      const mixture = new Mixture(domain, work);
      for (const cut of [...inherited, cutter.enter(domain)]) mixture.add(cut);
      if (inherited.length === 0) {
        const known = free.filter((item) => goal.x[item] >= 1 / 2);
        for (const cut of ORDERS.map((order) => cutter.cutAt(known, order))) if (cut) mixture.add(cut);
      }

      for (let round = 0; ; round++) {
        const { bound, best, meanPoint } = mixture;
        if (best && domain.fixItems && !goal.prunes(bound)) {
          const whole = boundOf(best, domain);
          domain.fixItems(best.slope, (loss) => goal.prunes(whole - loss));
        }
        const kept = mixture.recent(Math.min(POOL.root, mostCuts)).slice(0, POOL.inherited);
        yield { bound, point: meanPoint, resume: from(best ? [best, ...kept] : kept) };
        if (round === rounds || (round > 0 && work.done > until)) return;
        const cut = round > 0 ? separate(cutter, mixture, free) : undefined;
        if (cut) mixture.add(cut);
        for (let step = 0; step < steps && (step < 2 || work.done < until) && !goal.prunes(mixture.bound); step++)
          mixture.step();
      }
    };
  return from([]);
}

/** A cut that is below all the others at the mean point, among those at sets of the point's largest items. */
function separate(cutter: Cutter, mixture: Mixture, free: Domain['free']): Cut | undefined {
  const point: Vector = mixture.meanPoint;
  const support = free.filter((item) => point[item] > 0).sort((a, b) => point[b] - point[a]);
  const count = support.reduce((total, item) => total + point[item], 0);
  let lowest: { height: number; added?: number[]; order: Order } = { height: mixture.height, order: ORDERS[0] };
  for (const size of new Set(SHARES.map((share) => Math.min(support.length, Math.ceil(share * count))))) {
    const added = support.slice(0, size);
    for (const order of ORDERS) {
      // Items outside the support have no part in the height.
      const cut = cutter.cutAt(added, order, support);
      const height = cut ? mixture.heightOf(cut) : Infinity;
      if (height < lowest.height) lowest = { height, added, order };
    }
  }
  return lowest.added && cutter.cutAt(lowest.added, lowest.order);
}
