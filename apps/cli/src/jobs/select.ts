import { count, type Outcome } from '@drsub/terminal';
import type { Result } from 'drsub';
import type { SelectRequest } from '../commands/select.ts';
import { readItemTables } from '../input/item-tables.ts';
import { type Choice, readChoice } from '../input/kinds.ts';
import { openTitles } from '../input/titles.ts';
import type { Report } from '../output/selection.ts';
import { limitsPlugin } from '../select/constraint.ts';
import { asDistance } from '../select/distance.ts';
import { type Limits, limitsOf } from '../select/limits.ts';
import type { Session } from '../thread/messages.ts';
import { runTask, type Task } from './run.ts';

/** Why a selection is smaller than the user will expect, if it is. */
function explainShortfall(size: number, itemCount: number, limits: Limits): string | undefined {
  const { k, excluded, spending, quota } = limits;
  if (size === 0 && spending) return `no item fits --budget ${spending.budget}`;
  if (k === undefined || size >= k) return undefined;
  if (size + excluded.size === itemCount) {
    const source = excluded.size > 0 ? '--exclude leaves' : 'the file has';
    return `-k is ${k}, but ${source} only ${count(size, 'item')}, so all are chosen`;
  }
  const flags = [spending && '--budget', quota && '--per-group'].filter((flag) => flag !== undefined).join(' or ');
  return `-k is ${k}, but beside the ${size} chosen, any further item would break ${flags}`;
}

function annotate(result: Result, { labels, distances }: Choice, { spending }: Limits, { warn }: Session): Report {
  const { selection } = result;
  if (!selection) return result;
  const named = new Set(selection.items);
  const chosen = [...labels.keys()].filter((item) => named.has(labels[item]));
  const totalCost = spending && chosen.reduce((sum, item) => sum + spending.costs[item], 0);
  const measured = distances ? asDistance(selection, new Set(chosen), distances, warn) : selection;
  return { ...result, selection: { ...measured, ...(spending && { totalCost }) } };
}

async function prepare(request: SelectRequest, session: Session): Promise<Task> {
  // The small files go first, so that a fault in one costs no waiting.
  const tables = await readItemTables(request, session);
  const choice = await readChoice(request, session);
  const { objective, labels, measure } = choice;
  const titles = (await openTitles(request, request.file, session))?.(labels);
  const limits = limitsOf(request, tables, labels, session.warn, titles);
  const plugin = limitsPlugin(limits, labels.length);
  return {
    problem: { objective, constraint: plugin.name, rounding: 'auto' },
    plugins: [plugin],
    dataFile: request.file,
    titleSource: () => titles,
    measure,
    tables,
    annotate(result) {
      const filled = !request.cut && result.status !== 'aborted';
      const shortfall = filled && explainShortfall(result.selection?.items.length ?? 0, labels.length, limits);
      if (shortfall) session.warn(shortfall);
      return annotate(result, choice, limits, session);
    },
  };
}

export function selectJob(request: SelectRequest, user: Session): Promise<Outcome> {
  return runTask((session) => prepare(request, session), request, user);
}
