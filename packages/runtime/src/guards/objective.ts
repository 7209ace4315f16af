import type { Objective, SetTracker, Vector } from '@drsub/core';
import { firstRepeat, overlay } from '@drsub/core/internal';
import { blame, blaming, placed, type Source } from '../parts/blame.ts';
import { finite, guardWriter, isSame, type Calls, type Meter } from './checks.ts';

/** The objective as methods see it: counted, and stopping the run at its first NaN or infinity. */
export function guardObjective(objective: Objective, source: Source, { calls, deadline }: Meter): Objective {
  const [atValue, atGradient, atMarginal, atChange] = Array.from({ length: 4 }, () => deadline.checkpoint());
  const gradient = objective.gradient && guardWriter(source, 'gradient()', objective.gradient.bind(objective));
  const track = objective.track?.bind(objective);
  let count = 0;
  return overlay(objective, {
    value(x) {
      atValue();
      calls.value++;
      // Watching takes a copy, so it is done at the second call, the fourth, the eighth and so on.
      const watched = ++count > 1 && (count & (count - 1)) === 0;
      try {
        return finite(source, 'value()', watched ? valueUnchanged(objective, x, source) : objective.value(x));
      } catch (error) {
        throw blame(source, error);
      }
    },
    gradient:
      gradient &&
      ((x, out) => {
        atGradient();
        calls.gradient++;
        gradient(x, out);
      }),
    track: track && (() => guardTracker(blaming(source, track), source, calls, atMarginal, atChange)),
  });
}

function valueUnchanged(objective: Objective, x: Vector, source: Source): number {
  const before = x.slice();
  const value = objective.value(x);
  if (isSame(before, x)) return value;
  throw placed({ code: 'invalid-plugin', ...source, message: 'value() changed its argument: work on a copy' });
}

function guardTracker(
  tracker: SetTracker,
  source: Source,
  calls: Calls,
  atMarginal: () => void,
  atChange: () => void,
): SetTracker {
  return overlay(tracker, {
    value: () => blaming(source, () => finite(source, "its tracker's value()", tracker.value())),
    marginal(item) {
      atMarginal();
      calls.marginal++;
      try {
        return finite(source, "its tracker's marginal()", tracker.marginal(item));
      } catch (error) {
        throw blame(source, error);
      }
    },
    add(item) {
      atChange();
      try {
        tracker.add(item);
      } catch (error) {
        throw blame(source, error);
      }
    },
    remove(item) {
      atChange();
      try {
        tracker.remove(item);
      } catch (error) {
        throw blame(source, error);
      }
    },
  });
}

/** A name for each coordinate, as text: the objective's own, or the indices. */
export interface Labels {
  of(item: number): string;
  /** A new list. */
  all(): string[];
}

export function labelsOf({ labels, dimension }: Objective, source: Source): Labels {
  if (!labels) return { of: String, all: () => Array.from({ length: dimension }, (_, i) => String(i)) };
  const texts = [...labels].map(String);
  if (texts.length === dimension && firstRepeat(texts) < 0) return { of: (item) => texts[item], all: () => [...texts] };
  throw placed({ code: 'invalid-plugin', ...source, message: `its labels must be ${dimension} distinct names` });
}
