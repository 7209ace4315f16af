// What the oracles that wrap another have in common.
import { slot, type Context, type Description, type Oracle } from '@drsub/core';
import { readyMade } from '@drsub/core/internal';
import { exact } from './exact.ts';

export const innerOption = slot('oracle').optional().describe('The oracle to wrap; `exact` by default.');

export const innerOf = (oracle: Description<'oracle'> | undefined, plugin: string): Oracle =>
  readyMade<'oracle'>(oracle ?? exact(), plugin, ['oracle']);

/** A plugin's options, with the description of the inner oracle replaced by the oracle. */
export const withInner = <Options extends { oracle?: Description<'oracle'> }>(
  { oracle, ...others }: Options,
  context: Context,
): Omit<Options, 'oracle'> & { oracle?: Oracle } => ({
  ...others,
  oracle: oracle === undefined ? undefined : context.resolve('oracle', oracle),
});

/** The inner oracle's deviation as a wrapper changes it, or nothing where it is not known. */
export function deviationOf(
  inner: Oracle,
  change: (deviation: number, dimension: number) => number,
): Oracle['deviation'] {
  const deviation = inner.deviation?.bind(inner);
  return deviation && ((dimension) => change(deviation(dimension), dimension));
}
