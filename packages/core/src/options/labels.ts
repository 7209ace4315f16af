// Options that name items, by index or by label.
import { describeValue, type Path } from '../errors.ts';
import { once } from '../once.ts';
import { refuse } from './reader.ts';
import { suggest } from './suggest.ts';

/** Beyond this many labels, the search for a likely one would keep the user waiting. */
const MOST_COMPARED = 100_000;

/** Finds items among labels. An accent may be one character with its letter, or two: both spellings are one label. */
export class LabelIndex {
  readonly labels: readonly string[];
  readonly #exact = once(() => new Map(this.labels.map((label, item) => [label, item])));
  readonly #composed = once(() => new Map(this.labels.map((label, item) => [label.normalize(), item])));

  constructor(labels: readonly string[]) {
    this.labels = labels;
  }

  find(label: string): number | undefined {
    return this.#exact().get(label) ?? this.#composed().get(label.normalize());
  }

  /** The index of an item, where text is a label and a number an index. */
  indexOf(item: string | number, path: Path): number {
    const { labels } = this;
    if (typeof item === 'string') return this.find(item) ?? refuse(path, this.#explainMissing(item));
    if (Number.isInteger(item) && item >= 0 && item < labels.length) return item;
    const hint = this.find(String(item)) === undefined ? '' : `; for the label, write "${item}"`;
    refuse(path, `${item} is not an item: they are numbered from 0 to ${labels.length - 1}${hint}`);
  }

  #explainMissing(label: string): string {
    const hint = suggest(label, this.labels.slice(0, MOST_COMPARED));
    const samples = `The labels look like ${this.labels.slice(0, 3).map(describeValue).join(', ')}.`;
    return `no item has the label ${describeValue(label)}. ${hint.startsWith('Did') ? hint : samples}`;
  }
}
