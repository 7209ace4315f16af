import { quote } from '../output/text.ts';
import { refuse } from './refuse.ts';
import type { Titles } from './titles.ts';

const loosely = (name: string): string => name.toLowerCase().replace(/^0+(?=.)/, '');

function refuseUnknown(flag: string, name: string, labels: readonly string[], titles: Titles | undefined): never {
  const wanted = loosely(name);
  const known = labels.flatMap((label) => titles?.get(label) ?? []);
  const near =
    labels.find((label) => loosely(label) === wanted) ??
    known.find((title) => wanted !== '' && loosely(title).startsWith(wanted));
  const ids = `its ids look like ${labels.slice(0, 3).map(quote).join(', ')}`;
  const advice = titles ? ', and no title matches either' : '; to use titles, give --names';
  refuse(flag, `the file has no item ${quote(name)}; ${near ? `did you mean ${quote(near)}?` : ids + advice}`);
}

/** For each title, the items that have it. */
function indexTitles(labels: readonly string[], titles: Titles | undefined): Map<string, number[]> {
  const index = new Map<string, number[]>();
  labels.forEach((label, item) => {
    const title = titles?.get(label)?.normalize();
    if (title === undefined) return;
    const items = index.get(title) ?? [];
    items.push(item);
    index.set(title, items);
  });
  return index;
}

/** The items that a flag's values name. A value is one id if there is such an id, or else one title, or else a list. */
export function findItems(
  flag: string,
  values: readonly string[] | undefined,
  labels: readonly string[],
  titles?: Titles,
): Set<number> {
  if (!values) return new Set();
  const byId = new Map(labels.map((label, item) => [label.normalize(), item]));
  const byTitle = indexTitles(labels, titles);
  function find(text: string): number | undefined {
    const name = text.trim().normalize();
    if (byId.has(name)) return byId.get(name);
    const items = byTitle.get(name) ?? [];
    if (items.length <= 1) return items.at(0);
    const ids = items.slice(0, 5).map((item) => quote(labels[item]));
    refuse(flag, `${items.length} items have the title ${quote(name)}; give the id of one: ${ids.join(', ')}`);
  }
  const findEach = (list: string): number[] =>
    list.split(',').map((name) => find(name) ?? refuseUnknown(flag, name.trim(), labels, titles));
  return new Set(values.flatMap((value) => find(value) ?? findEach(value)));
}
