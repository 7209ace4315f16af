import { createRandom, type Algorithm, type Guarantee, type Need, type Objective } from '@drsub/core';
import { settingsOf, type Setting } from '../wiring/settings.ts';
import { Builder } from './builder.ts';
import type { Registry } from './registry.ts';

/** What an algorithm declares with its default options. */
export interface MethodInfo {
  readonly name: string;
  readonly settings: readonly Setting[];
  readonly needs: readonly Need[];
  readonly takesTransform: boolean;
  /** Under its default transforms, for monotone objectives and others, on down-closed sets and others. */
  readonly guarantees: readonly Pick<Guarantee, 'formula' | 'assumes'>[];
}

/** The algorithms that can be made with no options and no problem. */
export function describeMethods(registry: Registry): MethodInfo[] {
  const builder = new Builder(registry, createRandom(0), () => undefined);
  return builder.namesOf('algorithm').flatMap((name) => {
    try {
      return [describe(name, builder.build(builder.plan('algorithm', name, ['algorithm'])), builder)];
    } catch {
      return [];
    }
  });
}

function describe(name: string, algorithm: Algorithm, builder: Builder): MethodInfo {
  const cases = [true, false].flatMap((monotone) => [false, true].map((downClosed) => ({ monotone, downClosed })));
  const all = cases.flatMap(({ monotone, downClosed }) => {
    const objective: Objective = { dimension: 1, monotone, gamma: 1, value: () => 0 };
    const described = algorithm.defaultTransform?.(objective, { downClosed });
    const transform = described
      ? builder.build(builder.plan('transform', described, ['transform']), { objective })
      : undefined;
    return (algorithm.guarantees?.(transform) ?? []).map(({ formula, assumes }) => ({ formula, assumes }));
  });
  return {
    name,
    settings: [...new Set([algorithm, ...(algorithm.learners ?? [])].flatMap(settingsOf))],
    needs: algorithm.needs ?? [],
    takesTransform: algorithm.defaultTransform !== undefined,
    guarantees: [...new Map(all.map((guarantee) => [JSON.stringify(guarantee), guarantee])).values()],
  };
}
