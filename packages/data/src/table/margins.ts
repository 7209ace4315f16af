// The margins of a pivot table. Read as an item, a total would be the best of all.
import type { Place, Source } from '../source.ts';
import { quote } from '../wording.ts';

const MARGIN = /^(?:(?:grand )?totals?|sum|average|mean)$/i;

export const isMargin = (id: string): boolean => MARGIN.test(id);

/** pandas calls its margins "All". That is a common word, so it counts only for the last row or column. */
export const isLastMargin = (id: string): boolean => isMargin(id) || id === 'All' || id === 'ALL';

export const warnOfMargin = (id: string, source: Source, place?: Place): void =>
  source.warn(`left out ${quote(id)}, as a summary of the others`, place);
