// Every sentence about a result is computed here, from the result.
import type { Choice, Ending, Entrant, Measure, Race, Standing } from './messages.ts';
import { figure, percent } from './numbers.ts';

export interface Caption {
  readonly headline: string;
  readonly detail: string;
}

/** Values that differ by less than this share of their size differ only by rounding. */
const ROUNDING = 1e-9;

const areLevel = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), Math.abs(b));

const lowered = (title: string): string => title.charAt(0).toLowerCase() + title.slice(1);

/** Who has the larger value, and by how much. */
function compare(first: Entrant, second: Entrant): Caption {
  if (areLevel(first.value, second.value)) {
    return {
      headline: `${first.title} and ${lowered(second.title)} are level.`,
      detail: `Both reach ${figure(first.value)}.`,
    };
  }
  const [ahead, behind] = first.value > second.value ? [first, second] : [second, first];
  const lead = ahead.value - behind.value;
  let digits = 5;
  const shown = ({ value }: Entrant): string => figure(value, 'halfExpand', digits);
  while (shown(ahead) === shown(behind)) digits++;
  // A share of nothing, or of less, means nothing.
  const share = behind.value > 0 ? `, or ${percent(lead / behind.value)}` : '';
  return {
    headline: `${ahead.title} is ahead by ${figure(lead, 'halfExpand', 3)}${share}.`,
    detail: `It reaches ${shown(ahead)}, and ${lowered(behind.title)} reaches ${shown(behind)}.`,
  };
}

/** A bound and a gap are rounded outwards, so that neither flatters the answer. */
export function readingsOf(
  { best, bound, gap }: Standing,
  { unit, goal }: Measure,
  optimal = false,
): Record<'best' | 'bound' | 'gap', string> {
  const found = figure(best) + unit;
  if (optimal) return { best: found, bound: found, gap: '0%' };
  return {
    best: found,
    bound: bound === null ? 'none yet' : figure(bound, goal === 'least' ? 'floor' : 'ceil') + unit,
    gap: gap === null ? 'unknown' : percent(gap, 'ceil'),
  };
}

function aboutChoice({ standing, optimal, stopped, rival }: Choice, measure: Measure): Caption {
  const { best, bound, gap } = readingsOf(standing, measure, optimal);
  const verdict = standing.gap === null ? 'Not proven close to the best.' : `At most ${gap} from the best.`;
  const limit =
    standing.bound === null ? '' : ` No choice can go ${measure.goal === 'least' ? 'below' : 'above'} ${bound}.`;
  const against = rival
    ? ` ${rival.title} gives ${figure(rival.value)}. ${compare({ title: 'This choice', value: standing.best }, rival).headline}`
    : '';
  return {
    headline: optimal ? 'Proven optimal.' : `${stopped ? 'Stopped early. ' : ''}${verdict}`,
    detail: `${measure.name}: ${best}.${optimal ? ' No choice does better.' : limit}${against}`,
  };
}

function aboutRace({ lanes: [plain, boosted], optimum, stopped }: Race): Caption {
  const { headline, detail } = compare(plain, boosted);
  const best = `The best possible is ${figure(optimum)}.`;
  return stopped
    ? { headline: `Stopped early. ${headline}`, detail: `${detail} That might have changed. ${best}` }
    : { headline, detail: `${detail} ${best}` };
}

/** `measure` is missing if the run ended before its problem was posed. */
export function captionOf(ending: Ending, measure: Measure | undefined): Caption {
  if (ending.type === 'failure') return { headline: 'That could not be solved.', detail: ending.text };
  if (ending.type === 'stopped' || !measure) return { headline: 'Stopped before there was an answer.', detail: '' };
  return ending.type === 'race' ? aboutRace(ending) : aboutChoice(ending, measure);
}
