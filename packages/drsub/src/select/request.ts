// From what a caller wrote to a checked request, and to the items of its data.
import { DrsubError } from '@drsub/core';
import { checkOptions, describeValue, isList, isRecord, refuse } from '@drsub/core/internal';
import { within } from './errors.ts';
import { inputSchema, type Request } from './input.ts';
import { KINDS, KIND_NAMES, type Items, type KindName, type Settings } from './kinds.ts';

const option = (name: string): string => `\`${name}\``;

/** What a reader of `drsub/data` returns. Only `readRatings` leaves out the kind. */
type Read = Record<string, unknown> & { readonly kind?: KindName; readonly labels: string[] };

const isRead = (value: unknown): value is Read =>
  isRecord(value) && typeof value.summary === 'string' && Array.isArray(value.labels);

/** `{ ...data, k }` means `{ [data.kind]: data, k }`. */
function gathered(input: Record<string, unknown>): Record<string, unknown> {
  if (!isRead(input)) return input;
  const {
    kind = 'ratings',
    summary,
    guessed,
    utility,
    features,
    offset,
    sets,
    elements,
    adjacency,
    edges,
    ...options
  } = input;
  return { ...options, [kind]: input };
}

export function requestOf(input: unknown): Request & { readonly kind?: KindName } {
  if (!isRecord(input))
    refuse(
      [],
      `select takes an object with the data and the limits, such as { features, k }, got ${describeValue(input)}`,
    );
  const { value: request, issues } = checkOptions(inputSchema, gathered(input), {});
  if (!request || issues.length > 0) throw new DrsubError(issues);
  const kinds = KIND_NAMES.filter((name) => request[name] !== undefined);
  const kind = kinds.at(0);
  if (kinds.length > 1) refuse([kinds[1]], `give one kind of data, but there is ${option(kinds[0])} too`);
  if (!kind && request.objective === undefined) {
    refuse(
      [],
      `there is nothing to choose from: give ${KIND_NAMES.map(option).join(', ')} or an ${option('objective')}`,
    );
  }
  for (const owner of KIND_NAMES) {
    const foreign = KINDS[owner].settings?.find(
      (setting) => request[setting] && !(kind && KINDS[kind].settings?.includes(setting)),
    );
    if (foreign) refuse([foreign], `this applies to ${option(owner)} only`);
  }
  if (request.cut && request.objective !== undefined)
    refuse(['cut'], `a cut is an objective: give this or ${option('objective')}`);
  for (const [first, second] of [
    ['costs', 'budget'],
    ['groups', 'perGroup'],
  ] as const) {
    const [given, missing] = request[first] === undefined ? [second, first] : [first, second];
    if (request[given] !== undefined && request[missing] === undefined)
      refuse([missing], `this is required beside ${option(given)}`);
  }
  const { k, budget, perGroup, constraint, objective, cut } = request;
  if (!cut && [k, budget, perGroup, constraint, objective].every((limit) => limit === undefined)) {
    refuse(['k'], 'say how many items to choose, or set a limit with `budget`, `perGroup` or `constraint`');
  }
  return { ...request, kind };
}

/** A list of ratings or edges does not show the order of its items, so an array beside it may have another. */
export function warnOfOrder(request: Request, kind: KindName, { labels }: Items, warn: Settings['warn']): void {
  if (!labels || request.labels || isRead(request[kind]) || labels.every((label, item) => label === String(item)))
    return;
  for (const name of ['costs', 'groups'] as const) {
    if (!isList(request[name])) continue;
    const order = labels.slice(0, 3).map(describeValue).join(', ');
    warn(
      `${option(name)} is read in the order of the sorted ids (${order}, …); give it by label, or set the order with \`labels\``,
    );
  }
}

export function itemsOf(kind: KindName, input: unknown, settings: Settings): Items {
  return within(kind, () => {
    if (isRead(input) && (input.kind ?? 'ratings') !== kind) refuse([], `this was read as ${input.kind ?? 'ratings'}`);
    const items = isRead(input)
      ? { ...KINDS[kind].fromFile(input as never, settings), labels: input.labels }
      : KINDS[kind].fromArrays(input, settings);
    return items.count > 0 ? items : refuse([], 'has no items');
  });
}
