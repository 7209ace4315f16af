import type { Bounds, Constraint, SetBuilder } from '@drsub/core';
import { overlay } from '@drsub/core/internal';
import { blame, blaming, placed, type Source } from '../parts/blame.ts';
import { checkEntries, checkedVector, finite, guardWriter, type Calls, type Meter, type Writer } from './checks.ts';
import { boundsByProbing, firstOutside } from './extent.ts';

/** The constraint as methods see it: counted, with known bounds, and stopping the run at a point outside them. */
export function guardConstraint(
  constraint: Constraint,
  source: Source,
  { calls, deadline }: Meter,
  known?: Bounds,
): Constraint {
  const { dimension, sets, bounds: declared } = constraint;
  const project: Writer = constraint.project.bind(constraint);
  const maximize = constraint.maximize?.bind(constraint);
  const maximizeBelow = constraint.maximizeBelow?.bind(constraint);
  const boundMaximum = constraint.boundMaximum?.bind(constraint);
  const lowestPoint = constraint.lowestPoint?.bind(constraint);
  const [atProbe, atFit, atCeiling, atBound] = Array.from({ length: 4 }, () => deadline.checkpoint());
  const probe: Writer = (y, out) => {
    atProbe();
    return project(y, out);
  };
  const bounds: Bounds =
    known ??
    (declared
      ? {
          lower: checkedVector(source, 'bounds.lower', declared.lower, dimension),
          upper: checkedVector(source, 'bounds.upper', declared.upper, dimension),
        }
      : boundsByProbing(guardWriter(source, 'project()', probe), dimension, source));

  const counted = (write: Writer, method: string, kind: keyof Calls): Writer => {
    const guarded = guardWriter(source, method, write, (_source, _method, out) => {
      const i = firstOutside(out, bounds);
      if (i < 0) return;
      checkEntries(source, method, out);
      const range = `[${bounds.lower[i]}, ${bounds.upper[i]}]`;
      const message = `its ${kind} put coordinate ${i} at ${out[i]}, outside ${range}: its "bounds" must hold the whole set`;
      throw placed({ code: 'plugin-failed', ...source, message });
    });
    const checkpoint = deadline.checkpoint();
    return (input, out, warm) => {
      checkpoint();
      calls[kind]++;
      guarded(input, out, warm);
    };
  };

  return overlay(constraint, {
    bounds,
    sets:
      sets &&
      overlay(sets, {
        build: () =>
          guardBuilder(
            blaming(source, () => sets.build()),
            source,
            atFit,
          ),
      }),
    project: counted(project, 'project()', 'projection'),
    maximize: maximize && counted(maximize, 'maximize()', 'maximization'),
    maximizeBelow:
      maximizeBelow &&
      ((direction, ceiling, out, warm) => {
        atCeiling();
        calls.maximization++;
        blaming(source, () => maximizeBelow(direction, ceiling, out, warm));
      }),
    boundMaximum:
      boundMaximum &&
      ((direction, out, warm) => {
        atBound();
        calls.maximization++;
        const bound = blaming(source, () => boundMaximum(direction, out, warm));
        checkEntries(source, 'boundMaximum()', out);
        return bound === Infinity ? bound : finite(source, 'boundMaximum()', bound);
      }),
    lowestPoint: lowestPoint && (() => checkedVector(source, 'lowestPoint()', blaming(source, lowestPoint), dimension)),
  });
}

function guardBuilder(builder: SetBuilder, source: Source, checkpoint: () => void): SetBuilder {
  return {
    fits(item) {
      checkpoint();
      try {
        return builder.fits(item);
      } catch (error) {
        throw blame(source, error);
      }
    },
    add(item) {
      try {
        builder.add(item);
      } catch (error) {
        throw blame(source, error);
      }
    },
    remove(item) {
      try {
        builder.remove(item);
      } catch (error) {
        throw blame(source, error);
      }
    },
  };
}
