import type { Plugin, Plugins } from '@drsub/core';
import { wasCutShort } from '@drsub/runtime/internal';
import type { ByMembers, Known, SolveOptions } from '../front-door.ts';
import { answerOf, type SelectResult } from './answer.ts';
import { callOf } from './call.ts';
import { dataOf } from './data.ts';
import type { SelectInput } from './input.ts';
import { rowsWhere } from './kinds/served.ts';
import { limitsOf } from './limits.ts';
import { plainGoalOf, type Goal, type Make } from './objective.ts';
import { nameOf, runtimesOf } from './parts.ts';
import { requestOf } from './request.ts';
import { aimOf, solverOf, type Solved } from './solver.ts';

export interface Select<BuiltIn extends Plugin> {
  /** Chooses items, and proves how far from the best its choice can be. It rejects with a `DrsubError` that names the option. */
  <const Own extends Plugin | Plugins = []>(
    input: ByMembers<SelectInput<Known<BuiltIn, Own>>>,
    options?: SolveOptions<Own>,
  ): Promise<SelectResult>;
}

/** `select` over a catalogue of parts, which is loaded only for a request that may need it. */
export const selectWith =
  (loadCatalogue: () => Promise<Plugins>) =>
  async (input: unknown, options: unknown = {}): Promise<SelectResult> => {
    const { plugins, warn, ...call } = callOf(options);
    const request = requestOf(input);
    const { directory, signal, threads } = call.options();
    const data = await dataOf(request, warn, threads);

    const { seed } = request;
    const runtimeFor = runtimesOf(request, plugins, loadCatalogue);
    const make: Make = async (kind, description, within) =>
      (await runtimeFor(description)).make(kind, description, { within, seed, directory, signal, onWarning: warn });
    const means = { runtimeFor, make, warn, options: call.options };

    const { query, scores, avoid, objective } = request;
    const isPlain = [query, scores, avoid, nameOf(objective)].every((given) => given === undefined);
    const goal = await (isPlain ? plainGoalOf : (await import('./relevance.ts')).goalOf)(request, data, means);
    // The limits go before the data's own objective is made, so that a fault in one costs no waiting.
    const limits = limitsOf(request, goal.labels, warn);

    async function solveFor(goal: Goal): Promise<SelectResult> {
      const solver = await solverOf(request, goal, limits, means);
      const solved = await (goal.cover && request.reach !== undefined
        ? (await import('./reach.ts')).fewestItems(solver, goal.cover, request, limits, warn)
        : solver.run(aimOf(request, goal, solver.objective)));
      if (goal.strictly && !wasCutShort(solved) && missesRows(goal, solved)) return solveFor(goal.strictly());
      solved.warnings.forEach(warn);
      return answerOf(solved, { request, data, goal, limits, fills: solver.fills }, warn);
    }
    return { ...(await solveFor(goal)), warnings: call.warnings() };
  };

function missesRows({ median }: Goal, { selection }: Solved): boolean {
  const nearest = median?.nearest(selection.indices);
  return median !== undefined && rowsWhere(median.served, (row) => nearest?.indices[row] === -1).length > 0;
}
