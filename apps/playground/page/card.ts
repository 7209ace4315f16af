import type { Finish } from '../src/messages.ts';
import { figure, html } from './dom.ts';
import { boundOf, type Track } from './run.ts';

/** Rounded down, so that 100% is said only of what is within rounding error of it. */
const percent = (share: number): string => `${Math.floor(1000 * share + 1e-6) / 10}%`;

function verdictOf(finish: Finish, optimum: number | undefined): string {
  const { value } = finish.selection ?? finish;
  if (optimum !== undefined) return `${percent(value / optimum)} of the optimum`;
  const bound = boundOf(finish);
  if (bound === null) return 'No bound is proven';
  if (finish.selection?.optimal) return `Proven optimal: the bound is ${figure(bound)}`;
  return `${percent(value / bound)} of its proven bound, ${figure(bound)}`;
}

function answerOf(finish: Finish, optimum: number | undefined): HTMLElement[] {
  const { selection, guarantee } = finish;
  const answer = [
    html('p', 'value', figure((selection ?? finish).value)),
    html('p', 'verdict', verdictOf(finish, optimum)),
    html(
      'p',
      'aside',
      guarantee === null ? 'No guarantee on this problem' : `Long-run guarantee: ${percent(guarantee)} of the optimum`,
    ),
  ];
  if (!selection) return answer;
  const items = html('ul', 'items');
  for (const item of selection.items) items.append(html('li', '', item));
  return [...answer, html('p', 'aside', `Rounded from a point worth ${figure(finish.value)}:`), items];
}

/** A method's name, and its answer once there is one to show. */
export function card({ lane, title, finish }: Track, optimum: number | undefined, revealed: boolean): HTMLElement {
  const body = finish && revealed ? answerOf(finish, optimum) : [html('p', 'value', '–')];
  return html('article', lane, html('h2', '', title), ...body);
}
