import { definePlugin, parseOptions, slot, type Maxima, type Objective, type ReadyMade } from '@drsub/core';
import { describes, maximaOf, once, readyMade } from '@drsub/core/internal';
import * as z from 'zod';
import { assemble, type Members } from '../combine/assemble.ts';
import { combination } from '../combine/combination.ts';
import { labelsOption } from '../inputs.ts';
import { held } from './held.ts';
import { changedMaxima } from './maxima.ts';
import { Split, itemsOption } from './split.ts';

const plugin = 'mutual-information';

const options = z.strictObject({
  objective: slot('objective').describe('The function g, over the items of the query and the rest.'),
  query: itemsOption.min(1).describe('Q: the items of g that a set is to tell about, by index or label.'),
  labels: labelsOption.describe('A name for each item that is left.'),
});

/** The options of `mutualInformation`. */
export type MutualInformationOptions = ReadyMade<z.input<typeof options>>;

/**
 * g(S) + g(Q) − g(S ∪ Q) − g(∅), over the items outside Q in their old order (Iyer, Khargonkar, Bilmes and Asnani,
 * 2021). It rises if g is submodular, but is itself submodular only for some g.
 */
export function mutualInformation(input: MutualInformationOptions): Objective {
  const { objective, query, labels } = parseOptions(options, input, plugin);
  const g = readyMade<'objective'>(objective, plugin, ['objective']);
  return informationOf(g, new Split(plugin, g, { option: 'query', items: query }, labels));
}

interface Information {
  readonly g: Objective;
  readonly split: Split;
  /** What a set adds to nothing, less what it adds to Q. */
  readonly difference: Objective;
  /** Present if g is a sum of maxima. Its costs cancel. */
  readonly maxima: () => Maxima | undefined;
}

function informationOf(g: Objective, split: Split): Objective {
  const parts = [
    { objective: held(g, split, 0), weight: 1 },
    { objective: held(g, split, 1), weight: -1 },
  ];
  const difference = combination(plugin, parts, { dimension: split.rest.length });
  const maxima = once(() => {
    const own = maximaOf(g);
    return own && describes(own, g) ? changedMaxima(own, split, Math.min) : undefined;
  });
  return assemble(MEMBERS, { g, split, difference, maxima });
}

const ofDifference =
  <Member extends keyof Objective>(member: Member) =>
  ({ difference }: Information): Objective[Member] =>
    difference[member];

/** An item adds no more to S ∪ Q than to S. */
const rises = ({ g }: Information): boolean => g.gamma === 1;

const MEMBERS: Members<Information> = {
  dimension: ofDifference('dimension'),
  labels: ({ split }) => split.labels,
  value: ofDifference('value'),
  gradient: ofDifference('gradient'),

  monotone: rises,
  nonNegative: rises,
  multilinear: ofDifference('multilinear'),
  estimated: ofDifference('estimated'),
  // The table speaks of the sets alone, which settle no function but a multilinear one.
  gamma: ({ g, maxima }) => (g.multilinear && maxima() ? 1 : undefined),
  smoothness: ofDifference('smoothness'),
  size: ofDifference('size'),
  grain: ({ g }) => g.grain,
  unroundedGains: ({ g }) => g.unroundedGains,

  widen: ({ g, split }) => g.widen && ((upper) => informationOf(split.widened(g, upper), split)),
  track: ofDifference('track'),
  terms: ofDifference('terms'),
  maxima: ({ maxima }) => maxima(),
  maximaLessCosts: () => undefined,
  // It would take a convex function under the conditional gain.
  concaveRelaxation: () => undefined,
  minimax({ g: { minimax }, split, difference }) {
    if (!minimax || !difference.minimax) return undefined;
    return { ...difference.minimax, at: (minimizer) => informationOf(minimax.at(minimizer), split) };
  },
};

export const mutualInformationPlugin = definePlugin({
  kind: 'objective',
  name: plugin,
  description: 'How much of the value of some query items of another objective a set shares.',
  options,
  create: (given, context) => mutualInformation({ ...given, objective: context.resolve('objective', given.objective) }),
});
