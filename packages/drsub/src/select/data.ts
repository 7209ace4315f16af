// From the data of a request to its items.
import { describeValue, isList, refuse } from '@drsub/core/internal';
import type { Warn } from './call.ts';
import { option, within } from './errors.ts';
import { isRead, type Items } from './kinds/items.ts';
import { KINDS, KIND_NAMES, type KindName } from './kinds/kinds.ts';
import type { Request } from './schema.ts';

export interface Data extends Items {
  readonly kind: KindName;
}

const kindOfRead = (value: unknown): KindName | undefined =>
  isRead(value) ? KIND_NAMES.find((name) => name === (value.kind ?? 'ratings')) : undefined;

/** `{ ...data, k }` means `{ [data.kind]: data, k }`. */
export function gathered(input: Record<string, unknown>): Record<string, unknown> {
  const kind = kindOfRead(input);
  if (!kind) return input;
  // Beside sites, the data's labels are those of the served rows.
  const members = ['kind', 'summary', 'guessed', 'rowLabels', ...KINDS[kind].members, input.sites ? 'labels' : ''];
  const options = Object.entries(input).filter(([name]) => !members.includes(name));
  return { ...Object.fromEntries(options), [kind]: input };
}

export async function dataOf(request: Request, warn: Warn, threads?: number): Promise<Data | undefined> {
  const { kind } = request;
  if (!kind) return undefined;
  const [input, settings] = [request[kind], { ...request, warn, threads }];
  const read = kindOfRead(input);
  const { fromFile, fromArrays } = await KINDS[kind].load();
  return within(kind, () => {
    if (read && read !== kind) refuse([], `this was read as ${read}`);
    const items = read ? fromFile(input as never, settings) : fromArrays(input, settings);
    if (items.count === 0) refuse([], 'has no items');
    if (items.labels && !request.labels && !read && !request.sites) warnOfOrder(request, items.labels, warn);
    return { ...items, kind };
  });
}

/** A list of ratings or edges does not show the order of its items, so a position in it may not be the one meant. */
function warnOfOrder(request: Request, labels: readonly string[], warn: Warn): void {
  if (labels.every((label, item) => label === String(item))) return;
  const order = `the sorted ids (${labels.slice(0, 3).map(describeValue).join(', ')}, …)`;
  const ids = new Set(labels);
  for (const name of ['costs', 'groups', 'scores', 'include', 'exclude'] as const) {
    const given = request[name];
    const isByItem = name !== 'include' && name !== 'exclude';
    if (isByItem && isList(given)) {
      warn(`${option(name)} is read in the order of ${order}; give it by label, or set the order with \`labels\``);
    } else if (given && Symbol.iterator in given) {
      const named = Array.from(given as Iterable<unknown>, (entry) => (isByItem ? (entry as unknown[])[0] : entry));
      const id = named.find((item): item is number => typeof item === 'number' && ids.has(String(item)));
      if (id === undefined) continue;
      warn(`${option(name)} takes ${id} for a position among ${order}; for the id, write "${id}"`);
    }
  }
}
