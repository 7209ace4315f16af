import type { Algorithm, Oracle, Transform } from '@drsub/core';
import { checkCurveFits } from '@drsub/core/internal';
import { guardTransform } from '../guards/observation.ts';
import { blaming, called, placed, type Source } from '../parts/blame.ts';
import type { Builder } from '../parts/builder.ts';
import { bestRatio } from './guarantee.ts';
import { TASKS, methodFor, obstaclesTo, type Task } from './needs.ts';
import { settingsOf } from './settings.ts';
import type { Stage } from './stage.ts';

export interface WiredMethod {
  readonly algorithm: Algorithm;
  readonly source: Source;
  readonly transform: Transform | undefined;
  readonly transformName: string | undefined;
  readonly guarantee: number | null;
}

/** What a method is chosen for. */
interface Purpose {
  readonly builder: Builder;
  readonly task: Task;
  readonly stage: Stage;
  readonly oracle: Oracle;
}

const MOST_SUGGESTED = 3;

/** Makes a method and its transform. One that does not fit is refused, with the names of some that do. */
export function wireMethod(description: unknown, transform: unknown, purpose: Purpose): WiredMethod {
  const plan = purpose.builder.plan('algorithm', description, ['algorithm']);
  const { source } = plan;
  const algorithm = methodFor(purpose.builder.build(plan), purpose.task);
  const obstacles = obstaclesTo(algorithm, purpose.task, purpose.stage.constraint);
  if (obstacles.length === 0) return complete(algorithm, source, transform, purpose);
  const fitting = fittingMethods(algorithm, purpose).map((name) => `"${name}"`);
  const advice = fitting.length > 0 ? `. Methods that fit: ${fitting.join(', ')}` : '';
  throw placed({
    code: 'missing-capability',
    ...source,
    message: `this method ${obstacles.join('; it also ')}${advice}`,
  });
}

function complete(
  algorithm: Algorithm,
  source: Source,
  given: unknown,
  { builder, task, stage, oracle }: Purpose,
): WiredMethod {
  if (given !== undefined && !algorithm.defaultTransform) {
    const cure = source.plugin ? 'choose a method that does' : 'give the method a defaultTransform()';
    const message = `${called('method', source)} takes no transform: leave it out, or ${cure}`;
    throw placed({ code: 'invalid-input', path: ['transform'], message });
  }
  const problem = { downClosed: stage.constraint.downClosed, minimax: task === 'minimax' };
  const description = given ?? algorithm.defaultTransform?.(stage.objective, problem);
  const plan = description === undefined ? undefined : builder.plan('transform', description, ['transform']);
  const transform = plan && guardTransform(builder.build(plan), plan.source);
  if (plan && transform?.curve) {
    if (!algorithm.followsCurves) {
      const message = `this transform has a curve, and ${called('method', source)} does not declare followsCurves`;
      throw placed({ code: 'missing-capability', ...plan.source, message });
    }
    blaming(plan.source, () => checkCurveFits(transform, stage.constraint));
  }
  const guarantee = blaming(source, () =>
    bestRatio(algorithm.guarantees?.(transform) ?? [], { ...stage.uncounted, oracle }),
  );
  return { algorithm, source, transform, transformName: plan?.source.plugin, guarantee };
}

/** The methods that fit with their default options, best guarantee first, and like the refused one where any is. */
function fittingMethods(refused: Algorithm, purpose: Purpose): string[] {
  const { builder, task, stage } = purpose;
  const { settings } = TASKS[task];
  const wanted = settings.find((setting) => settingsOf(refused).includes(setting)) ?? settings[0];
  const fitting = builder.namesOf('algorithm').flatMap((name) => {
    try {
      const plan = builder.plan('algorithm', name, ['algorithm']);
      const algorithm = methodFor(builder.build(plan), task);
      if (!settingsOf(algorithm).includes(wanted) || obstaclesTo(algorithm, task, stage.constraint).length > 0)
        return [];
      return [{ name, ratio: complete(algorithm, plan.source, undefined, purpose).guarantee ?? 0 }];
    } catch {
      // A method that needs options is no ready alternative.
      return [];
    }
  });
  return fitting
    .sort((a, b) => b.ratio - a.ratio)
    .slice(0, MOST_SUGGESTED)
    .map(({ name }) => name);
}
