import { DrsubError, type Constraint, type Vector } from '@drsub/core';
import { describeValue, firstNonFinite, overlay } from '@drsub/core/internal';

/**
 * A set as its factory hands it out: its operators refuse a vector of the wrong length, or one that is not finite, which
 * a search would hide. A warm vector of the wrong length is passed over. The parts inside a set need no such check.
 */
export function checked(plugin: string, set: Constraint): Constraint {
  const { dimension } = set;
  const project = set.project.bind(set);
  const maximize = set.maximize?.bind(set);
  const maximizeBelow = set.maximizeBelow?.bind(set);
  const boundMaximum = set.boundMaximum?.bind(set);
  let warmLength: number | undefined;
  const usable = (warm?: Vector): Vector | undefined =>
    warm && warm.length === (warmLength ??= set.warmStart?.().length ?? 0) ? warm : undefined;
  const check = (input: Vector, out: Vector, name: string): void => {
    checkSize(input, dimension, name, plugin);
    checkSize(out, dimension, 'output', plugin);
    if (out === input)
      throw new DrsubError({ code: 'invalid-input', plugin, message: `the output must not be the ${name}` });
    const bad = firstNonFinite(input);
    if (bad >= 0) refuseEntry(input, bad, name, plugin);
  };
  return overlay(set, {
    project(y, out, warm) {
      check(y, out, 'point to project');
      project(y, out, usable(warm));
    },
    ...(maximize && {
      maximize(direction, out, warm) {
        check(direction, out, 'direction');
        maximize(direction, out, usable(warm));
      },
    }),
    ...(boundMaximum && {
      boundMaximum(direction, out, warm) {
        check(direction, out, 'direction');
        return boundMaximum(direction, out, usable(warm));
      },
    }),
    ...(maximizeBelow && {
      maximizeBelow(direction, ceiling, out, warm) {
        check(direction, out, 'direction');
        checkSize(ceiling, dimension, 'ceiling', plugin);
        // A ceiling of ∞ is no limit.
        for (let i = 0; i < dimension; i++) if (!(ceiling[i] > -Infinity)) refuseEntry(ceiling, i, 'ceiling', plugin);
        maximizeBelow(direction, ceiling, out, usable(warm));
      },
    }),
  });
}

function checkSize(vector: Vector | undefined, dimension: number, name: string, plugin: string): void {
  if (vector?.length === dimension) return;
  const got = vector?.length ?? describeValue(vector);
  const message = `the ${name} must be a Float64Array of length ${dimension}, got ${got}`;
  throw new DrsubError({ code: 'size-mismatch', plugin, message });
}

function refuseEntry(vector: Vector, index: number, name: string, plugin: string): never {
  const message = `coordinate ${index} of the ${name} is ${describeValue(vector[index])}`;
  throw new DrsubError({ code: 'non-finite', plugin, message });
}
