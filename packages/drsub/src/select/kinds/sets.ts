import { describeValue, isList, isRecord, once, readSparse, refuse } from '@drsub/core/internal';
import type { Data } from '@drsub/data';
import { numberedSets } from '@drsub/objectives/internal';
import { pairsOf } from '../by-label.ts';
import { isMatrixObject, listsOf } from '../matrices.ts';
import { covering, firstCovering } from './covers.ts';
import type { Items, Reader, Served, Settings } from './items.ts';
import { servedOf } from './served.ts';

type Incidence = Pick<Data<'sets'>, 'sets'> & Pick<Served, 'labels' | 'weights'>;

function fromIncidence({ sets, ...rows }: Incidence, settings: Settings, lists?: readonly unknown[]): Items {
  const served = once(() => servedOf({ count: sets.columns, noun: 'element', ...rows }, settings));
  return {
    count: sets.rows,
    served,
    assign: (chosen) => firstCovering(sets, chosen),
    aim: () => covering(sets, served(), 'covered by'),
    offers: { sets: () => lists ?? listsOf(sets, rows.labels) },
  };
}

/** The elements are those that the lists name, and those that only `weights` has: they count, though nothing covers them. */
function incidenceOf(lists: readonly unknown[], { weights }: Settings): Incidence {
  const weighed = !weights
    ? []
    : isList(weights)
      ? Array.from(weights, (_, element) => element)
      : Array.from(pairsOf(weights), ([key]) => String(key));
  const { sets, elements } = numberedSets(lists, weighed);
  if (weights && isList(weights) && elements.length > weights.length) {
    const advice = `an array of ${weights.length} serves the whole numbers below that`;
    refuse(['weights'], `has no entry for the element ${describeValue(elements[weights.length])}: ${advice}`);
  }
  return { sets, labels: elements };
}

/** Whether some sets are more likely the rows of a matrix of zeros and ones. */
const areIndicators = (lists: readonly unknown[]): boolean =>
  lists.every(
    (list) => isList(list) && list.length > 2 && Array.from(list).every((element) => element === 0 || element === 1),
  );

export const sets: Reader<Data<'sets'>> = {
  fromArrays(input, settings) {
    if (isMatrixObject(input)) return fromIncidence({ sets: readSparse(input) }, settings);
    if (!Array.isArray(input)) refuse([], `expected a list of elements for each item, got ${describeValue(input)}`);
    if (input.length > 0 && areIndicators(input)) {
      settings.warn('`sets` lists only the elements 0 and 1; if it is a matrix, give it as { rows, columns, values }');
    }
    const lists = Array.from(input, (set: unknown) =>
      isRecord(set) && Symbol.iterator in set ? [...(set as Iterable<unknown>)] : set,
    );
    return fromIncidence(incidenceOf(lists, settings), settings, lists);
  },
  fromFile: ({ sets, labels, elements, weights }, settings) => ({
    ...fromIncidence({ sets, labels: elements, weights }, settings),
    labels,
  }),
};
