// Some items of an objective are set apart, and the rest make the items of a new one.
import type { Objective, Vector } from '@drsub/core';
import { LabelIndex, checkLength, describeValue, firstRepeat } from '@drsub/core/internal';
import * as z from 'zod';
import { invalid, labelled } from '../inputs.ts';

export const itemsOption = z.array(z.union([z.number(), z.string()]));

export class Split {
  readonly plugin: string;
  /** The old numbers of the items that are set apart. */
  readonly apart: readonly number[];
  /** The old number of each item that is left. */
  readonly rest: Int32Array;
  /** The new number of each old item, or −1 for one that is set apart. */
  readonly placeOf: Int32Array;
  readonly labels: Objective['labels'];

  constructor(
    plugin: string,
    whole: Objective,
    named: { readonly option: string; readonly items: readonly (number | string)[] },
    labels: Objective['labels'],
  ) {
    const { option, items } = named;
    const names = Array.from({ length: whole.dimension }, (_, item) => String(whole.labels?.[item] ?? item));
    const index = new LabelIndex(names);
    this.plugin = plugin;
    this.apart = items.map((item, place) => index.indexOf(item, [option, place]));
    const repeat = firstRepeat(this.apart.map(String));
    if (repeat >= 0) invalid(plugin, [option, repeat], `${describeValue(items[repeat])} is listed twice`);
    if (items.length === whole.dimension) invalid(plugin, [option], 'holds every item, so none is left to choose');

    this.placeOf = new Int32Array(whole.dimension);
    this.rest = new Int32Array(whole.dimension - items.length);
    for (const item of this.apart) this.placeOf[item] = -1;
    for (let item = 0, count = 0; item < whole.dimension; item++) {
      if (this.placeOf[item] === 0) this.rest[(this.placeOf[item] = count++)] = item;
    }
    // Items whose numbers shift keep the old ones as their labels.
    const isNamed = whole.labels !== undefined || this.rest.some((item, place) => item !== place);
    const kept = isNamed ? Array.from(this.rest, (item) => names[item]) : undefined;
    this.labels = labelled(plugin, labels ?? kept, this.rest.length).labels;
  }

  /** A vector over the old items, with `level` for those set apart. */
  spread(x: Vector, level: number, out: Vector = new Float64Array(this.placeOf.length)): Vector {
    const { rest } = this;
    for (let place = 0; place < rest.length; place++) out[rest[place]] = x[place];
    for (const item of this.apart) out[item] = level;
    return out;
  }

  /** The entries of the items that are left. */
  gather(whole: Vector, out: Vector = new Float64Array(this.rest.length)): Vector {
    const { rest } = this;
    for (let place = 0; place < rest.length; place++) out[place] = whole[rest[place]];
    return out;
  }

  /** g on the box that is [0, upper] for the items that are left. */
  widened(g: Objective, upper: Vector): Objective {
    checkLength(upper.length, this.rest.length, 'one for each coordinate', this.plugin, ['upper']);
    return g.widen?.(this.spread(upper, 1)) ?? g;
  }
}
