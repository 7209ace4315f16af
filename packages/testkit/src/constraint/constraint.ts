import type { Constraint, Random } from '@drsub/core';
import { repeated, writesCleanly, written, type Writer } from '../calls.ts';
import { isFault, runProperties, trial, type Property } from '../property.ts';
import type { Check } from '../report.ts';
import { declarations } from './declarations.ts';
import { operators } from './operators.ts';
import { familyOfSets, setRules } from './sets.ts';
import { drawNearBounds, sampleOf } from './sample.ts';

export function checkConstraint(constraint: Constraint, random: Random): Check[] {
  if (constraint.setsOnly && constraint.sets) {
    return runProperties(random, familyOfSets(constraint.dimension, constraint.sets, constraint.setsOnly.relaxation));
  }
  const wellBehaved = (name: string, write: Writer): Property => ({
    name,
    trials: 30,
    draw(stream, index) {
      const other = drawNearBounds(constraint, stream, index + 1);
      return trial({ y: drawNearBounds(constraint, stream, index) }, ({ y }) => {
        const clean = writesCleanly(`${name}()`, write, y);
        if (isFault(clean)) return clean;
        const first = written(write, y);
        written(write, other.slice());
        return repeated('no memory, so the same answer after another call', first, written(write, y, 1));
      });
    },
  });
  const basic = [
    wellBehaved('project', (y, out) => constraint.project(y, out)),
    constraint.maximize && wellBehaved('maximize', constraint.maximize.bind(constraint)),
  ];
  return runProperties(random, basic, () => {
    const sample = sampleOf(constraint, random.split('survey'));
    return [...operators(sample), ...declarations(sample), ...setRules(sample)];
  });
}
