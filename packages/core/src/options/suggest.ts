import { distance } from 'fastest-levenshtein';
import { describeValue } from '../errors.ts';

const simplify = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');

/** The end of a message about an unknown name: the likely intention, or else what there is to choose from. */
export function suggest(written: string, known: readonly string[]): string {
  const typed = simplify(written.slice(0, 100));
  const [nearest] = known
    .map((name) => ({ name, edits: distance(typed, simplify(name)) }))
    .filter(({ name, edits }) => {
      const slip = edits <= Math.max(2, typed.length / 3) && edits < Math.max(typed.length, name.length);
      return slip || (typed.length >= 3 && simplify(name).startsWith(typed));
    })
    .sort((a, b) => a.edits - b.edits)
    .map(({ name }): string | undefined => name);
  if (nearest !== undefined) return `Did you mean ${describeValue(nearest)}?`;
  return known.length === 0 ? 'It takes none.' : `Choose from: ${known.join(', ')}.`;
}
