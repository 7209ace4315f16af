import { parseOptions, type Issue, type Objective, type Plugin, type Plugins } from '@drsub/core';
import { checkLength, overlay, refuse } from '@drsub/core/internal';
import { createRuntime } from '@drsub/runtime';
import { runOptions } from '@drsub/runtime/internal';
import { others, type ByMembers, type Known, type SolveOptions } from '../front-door.ts';
import { algorithmOf } from './algorithm.ts';
import { explainShortfall, inDistance, type SelectResult } from './answer.ts';
import { constraintOf } from './constraint.ts';
import { retold } from './errors.ts';
import type { SelectInput } from './input.ts';
import { limitsOf } from './limits.ts';
import { ownGoal, usersGoal } from './objective.ts';
import { essentials } from './plugins.ts';
import { itemsOf, requestOf, warnOfOrder } from './request.ts';

export interface Select<BuiltIn extends Plugin> {
  /** Chooses items, and proves how far from the best its choice can be. It rejects with a `DrsubError` that names the option. */
  <const Own extends Plugin | Plugins = []>(
    input: ByMembers<SelectInput<Known<BuiltIn, Own>>>,
    options?: SolveOptions<Own>,
  ): Promise<SelectResult>;
}

/** `select` over some built-ins, which are loaded only for a request that names a plugin. */
export const selectWith =
  (loadBuiltIns: () => Promise<Plugins>) =>
  async (input: unknown, { plugins = [], ...given }: SolveOptions = {}): Promise<SelectResult> => {
    const started = performance.now();
    const { timeLimit, onWarning, ...options } = parseOptions(runOptions, others(given), 'select');
    const warnings = new Set<string>();
    const warn = (message: string): void => {
      if (!warnings.has(message)) onWarning?.(message);
      warnings.add(message);
    };

    const request = requestOf(input);
    const { kind, seed, cut, constraint: further } = request;
    const data = kind && { kind, items: itemsOf(kind, request[kind], { ...request, warn }) };
    if (data) warnOfOrder(request, data.kind, data.items, warn);
    const builtIns = request.objective === undefined && further === undefined ? essentials : await loadBuiltIns();
    const runtime = createRuntime({ builtIns, plugins: [plugins] });

    // With data the limits are checked first, so that a fault in one costs no waiting.
    const known = data && labelsFor(data.items.count, request.labels ?? data.items.labels);
    const checked = known && limitsOf(request, known, warn);
    const goal =
      data && known && request.objective === undefined
        ? ownGoal(data.kind, data.items, known)
        : usersGoal(
            request.objective ?? '',
            request,
            ([builtIns, plugins] as unknown[]).flat(Infinity) as Plugin[],
            data,
          );
    try {
      const { directory, signal } = options;
      const made = await runtime.make('objective', goal.objective, { seed, directory, signal, onWarning: warn });
      const labels = known ?? labelsFor(made.dimension, request.labels ?? made.labels);
      const limits = checked ?? limitsOf(request, labels, warn);
      const problem = {
        objective: labelled(made, labels),
        constraint: constraintOf(limits, labels.length, further),
        algorithm: algorithmOf(request, made, goal.leastTotal),
        rounding: 'auto',
        seed,
      };
      const left = timeLimit && Math.max(0, timeLimit - (performance.now() - started) / 1000);
      const { selection, ...result } = (await runtime.solve(problem, {
        ...options,
        timeLimit: left,
        onWarning: warn,
      })) as SelectResult;

      const { indices } = selection;
      const { spending } = limits;
      const isFinished = result.status !== 'aborted' && !cut;
      const shortfall =
        isFinished &&
        explainShortfall(indices.length, labels.length, limits, {
          monotone: made.monotone,
          further: further !== undefined,
        });
      if (shortfall) warn(shortfall);
      const measured = {
        ...selection,
        measure: goal.measure,
        ...(goal.distances && inDistance(selection, goal.distances(), warn)),
        ...(spending && { totalCost: indices.reduce((sum, item) => sum + spending.costs[item], 0) }),
      };
      return { ...result, selection: measured, warnings: [...warnings] };
    } catch (error) {
      throw retold(error, (issue) => goal.retell(aboutFurther(issue)));
    }
  };

function labelsFor(count: number, labels: readonly string[] | undefined): readonly string[] {
  if (labels) checkLength(labels.length, count, 'one for each item', undefined, ['labels']);
  return Array.from({ length: count }, (_, item) => String(labels?.[item] ?? item));
}

function labelled(objective: Objective, labels: readonly string[]): Objective {
  if (objective.dimension === labels.length) return overlay(objective, { labels });
  refuse(['objective'], `has ${objective.dimension} items, but the data has ${labels.length}`, 'size-mismatch');
}

/** The limits have been checked, so a fault in their intersection with the user's constraint lies with that one. */
function aboutFurther(issue: Issue): Issue {
  const { path = [], plugin } = issue;
  if (path[0] !== 'constraint') return issue;
  const inner =
    path[1] === 'constraints' || path[1] === 'constraint'
      ? path.slice(typeof path[2] === 'number' ? 3 : 2)
      : path.slice(1);
  return { ...issue, path: ['constraint', ...inner], plugin: plugin === 'intersection' ? undefined : plugin };
}
