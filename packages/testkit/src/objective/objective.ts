import type { Objective, Random, Vector } from '@drsub/core';
import { maximaOf } from '@drsub/core/internal';
import { repeated, unchanged, writesCleanly, written } from '../calls.ts';
import { drawPoint } from '../draws.ts';
import { runProperties, trial, type Property, type Verdict } from '../property.ts';
import { anyFailed, type Check } from '../report.ts';
import { declarations } from './declarations.ts';
import { drawsAreUnbiased, matchesDifferences } from './gradient.ts';
import { probeOf } from './probe.ts';
import { relaxationsLieAbove } from './relaxation.ts';
import { hasGrain, isSumOfMaxima, termsSumToGradient, tracksValue } from './shortcuts.ts';
import { checkWiden } from './widen.ts';

export function checkObjective(objective: Objective, random: Random): Check[] {
  const { dimension, estimated, terms, grain } = objective;
  const maxima = maximaOf(objective);
  const gradient = objective.gradient?.bind(objective);
  const track = objective.track?.bind(objective);
  const atPoints = (name: string, test: (x: Vector, other: Vector) => Verdict): Property => ({
    name,
    trials: 30,
    draw(stream, index) {
      const other = drawPoint(dimension, stream, index + 2);
      return trial({ x: drawPoint(dimension, stream, index) }, ({ x }) => test(x, other));
    },
  });
  const answers = (x: Vector): number[] => [
    objective.value(x),
    ...(gradient && !estimated ? written(gradient, x) : []),
  ];

  const basic = [
    atPoints('value', (x) => {
      const given = x.slice();
      const value = objective.value(given);
      if (Number.isFinite(value)) return unchanged('value()', x, given);
      return { expected: 'value() returns a finite number', found: String(value) };
    }),
    gradient && atPoints('gradient', (x) => writesCleanly('gradient()', gradient, x)),
    atPoints('deterministic', (x, other) => {
      const first = answers(x.slice());
      if (first.some(Number.isNaN)) return 'undecided';
      // Solvers reuse one buffer, which defeats a cache that knows points by identity.
      const buffer = other.slice();
      answers(buffer);
      buffer.set(x);
      return repeated('the same value and gradient after a call at another point', first, answers(buffer));
    }),
  ];
  const checks = runProperties(random, basic, () => {
    const probe = probeOf(objective, random.split('scale'));
    return [
      gradient && (estimated ? drawsAreUnbiased : matchesDifferences)(probe, gradient),
      ...declarations(probe),
      track && tracksValue(probe, track),
      terms && termsSumToGradient(probe, terms),
      grain !== undefined && hasGrain(probe, grain),
      maxima && isSumOfMaxima(probe, maxima),
      ...relaxationsLieAbove(probe, 1),
    ];
  });
  if (!objective.widen || anyFailed(checks)) return checks;
  return [...checks, ...checkWiden(objective, objective.widen.bind(objective), random.split('widen'))];
}
