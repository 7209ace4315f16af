import type { Plugin, Plugins } from '@drsub/core';
import { createRuntime } from '@drsub/runtime';
import type { ByMembers, Known, SolveOptions } from '../front-door.ts';
import { algorithmOf } from './algorithm.ts';
import { selectionOf, type SelectResult } from './answer.ts';
import { callOf } from './call.ts';
import { aboutLimits, constraintOf, furtherConstraint } from './constraint.ts';
import { dataOf } from './data.ts';
import { retelling } from './errors.ts';
import type { SelectInput } from './input.ts';
import { limitsOf } from './limits.ts';
import { goalOf, type Make } from './objective.ts';
import { essentials } from './plugins.ts';
import { requestOf } from './request.ts';

export interface Select<BuiltIn extends Plugin> {
  /** Chooses items, and proves how far from the best its choice can be. It rejects with a `DrsubError` that names the option. */
  <const Own extends Plugin | Plugins = []>(
    input: ByMembers<SelectInput<Known<BuiltIn, Own>>>,
    options?: SolveOptions<Own>,
  ): Promise<SelectResult>;
}

/** `select` over some built-ins, which are loaded only for a request that may name a plugin. */
export const selectWith =
  (loadBuiltIns: () => Promise<Plugins>) =>
  async (input: unknown, options: unknown = {}): Promise<SelectResult> => {
    const { plugins, warn, ...call } = callOf(options);
    const request = requestOf(input);
    const data = dataOf(request, warn);

    const { seed } = request;
    const { directory, signal } = call.options();
    const builtIns = (request.objective ?? request.constraint) === undefined ? essentials : await loadBuiltIns();
    const runtime = createRuntime({ builtIns, plugins });
    const make: Make = (kind, description, within) =>
      runtime.make(kind, description, { within, seed, directory, signal, onWarning: warn });

    const goal = await goalOf(request, data, { plugins: [builtIns, plugins], make, warn });
    // The limits go before the data's own objective is made, so that a fault in one costs no waiting.
    const limits = limitsOf(request, goal.labels, warn);
    const objective = await goal.make();
    const further = await furtherConstraint(request, objective, limits, make);
    const problem = {
      objective,
      constraint: constraintOf(limits, objective.dimension, further),
      algorithm: algorithmOf(request, objective, goal.leastTotal),
      rounding: 'auto',
      seed,
    };

    const { selection, ...result } = (await retelling(runtime.solve(problem, call.options()), (issue) =>
      issue.path?.[0] === 'objective' ? goal.retell(issue) : aboutLimits(issue, request),
    )) as SelectResult;
    const run = { request, goal, limits, status: result.status, monotone: objective.monotone };
    return { ...result, selection: selectionOf(selection, run, warn), warnings: call.warnings() };
  };
