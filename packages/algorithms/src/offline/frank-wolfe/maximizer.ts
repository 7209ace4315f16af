import { DrsubError, type Constraint, type Vector } from '@drsub/core';
import { boundsOf } from '@drsub/core/derive';
import { Ranking, firstNonFinite } from '@drsub/core/internal';

/** The linear maximum for one run, over the set or over its part below `ceiling`. */
export function maximizer(name: string, constraint: Constraint, ceiling?: Vector): (d: Vector, out: Vector) => void {
  const warm = constraint.warmStart?.();
  if (!ceiling) {
    const maximize = constraint.maximize?.bind(constraint) ?? lacks(name, 'maximize()', '"bga" needs none');
    return (d, out) => maximize(d, out, warm);
  }
  const advice = '"measured-fw" and "measured-fw-vr" reach 1/e without it';
  const maximizeBelow =
    constraint.maximizeBelow?.bind(constraint) ?? belowInGroups(constraint) ?? lacks(name, 'maximizeBelow()', advice);
  return (d, out) => {
    maximizeBelow(d, ceiling, out.fill(NaN), warm);
    requireFinite(out, "the result of the constraint's maximizeBelow()", name);
  };
}

/** A partition matroid is known from its set rules alone: each group's limit goes to its largest entries. */
function belowInGroups(constraint: Constraint): Constraint['maximizeBelow'] {
  const { matroid, partition } = constraint.sets ?? {};
  if (!matroid || !partition) return undefined;
  const { groupOf, limits } = partition;
  const { upper } = boundsOf(constraint);
  const ranking = new Ranking(groupOf.length);
  const room = new Float64Array(limits.length);
  return (direction, ceiling, out) => {
    room.set(limits);
    out.fill(0);
    ranking.start(direction);
    while (ranking.size > 0) {
      const item = ranking.take();
      const group = groupOf[item];
      out[item] = Math.min(1, upper[item], ceiling[item], group < 0 ? 1 : room[group]);
      if (group >= 0) room[group] -= out[item];
    }
  };
}

function lacks(plugin: string, member: string, advice: string): never {
  const message = `this method needs the constraint's ${member}, and it has none; ${advice}`;
  throw new DrsubError({ code: 'missing-capability', plugin, message });
}

export function requireFinite(vector: Vector, what: string, plugin: string): void {
  const i = firstNonFinite(vector);
  if (i >= 0)
    throw new DrsubError({ code: 'non-finite', plugin, message: `coordinate ${i} of ${what} is ${vector[i]}` });
}
