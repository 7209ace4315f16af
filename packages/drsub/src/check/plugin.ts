import { isDrsubError, type Kind, type Parts, type Plugin } from '@drsub/core';
import { messageOf } from '@drsub/core/internal';
import type { Runtime } from '@drsub/runtime';
import { checkPart, type Report } from '@drsub/testkit';
import { sampleProblem } from '@drsub/testkit/internal';
import type { Attempt, PluginCheck } from './result.ts';

const ADVICE =
  'Give options that work: add .meta({ examples: [{ … }] }) to its schema, or pass them (--options JSON, --dimension N).';

/** One plugin under test. */
interface Subject {
  readonly runtime: Runtime;
  readonly plugin: Plugin;
  readonly seed: number;
}

type Made = { readonly attempt: Attempt; readonly part: Parts[Kind] };
type Refusal = PluginCheck['refused'][number];

/** The part from the first attempt that the plugin takes, or else its first refusal. A malformed part is thrown. */
async function makeFirst({ runtime, plugin, seed }: Subject, attempts: readonly Attempt[]): Promise<Made | Refusal> {
  const refusals: Refusal[] = [];
  for (const attempt of attempts) {
    try {
      const description = { ...attempt.options, type: plugin.name };
      const within = sampleProblem(attempt.dimension);
      return { attempt, part: await runtime.make(plugin.kind, description, { within, seed }) };
    } catch (error) {
      if (isDrsubError(error) && error.code === 'invalid-plugin') throw error;
      refusals.push({ ...attempt, error: messageOf(error) });
    }
  }
  return refusals[0];
}

/** A part may set its own dimension, whatever was asked for. */
function dimensionOf({ attempt, part }: Made): number {
  if ('dimension' in part) return part.dimension;
  if (!('objective' in part)) return attempt.dimension;
  try {
    const { dimension } = part.objective(0);
    return Number.isInteger(dimension) ? dimension : attempt.dimension;
  } catch {
    // The sequence's own checks report this.
    return attempt.dimension;
  }
}

async function checkMade({ runtime, plugin, seed }: Subject, { attempt, part }: Made): Promise<Report> {
  const within = sampleProblem(attempt.dimension);
  const wanted = 'defaultTransform' in part ? part.defaultTransform?.(within.objective) : undefined;
  const transform = wanted ? await runtime.make('transform', wanted, { within, seed }) : undefined;
  return checkPart(plugin.kind, part, { seed, dimension: attempt.dimension, transform });
}

/** Checks one part for each list of attempts, and stops at the first that fails. */
export async function checkPlugin(subject: Subject, planned: readonly Attempt[][]): Promise<PluginCheck> {
  const { kind, name } = subject.plugin;
  const cases: (Attempt & Report)[] = [];
  const refused: Refusal[] = [];
  const ending = (status: PluginCheck['status'], reason?: string): PluginCheck => ({
    kind,
    name,
    status,
    reason,
    cases,
    refused,
  });
  const seen = new Set<string>();
  for (const attempts of planned) {
    let made: Made | Refusal;
    try {
      made = await makeFirst(subject, attempts);
    } catch (error) {
      return ending('failed', messageOf(error));
    }
    if ('error' in made) {
      refused.push(made);
      continue;
    }
    const tried = { ...made.attempt, dimension: dimensionOf(made) };
    // Given options are the same in every case, and need not be JSON.
    const key = `${tried.dimension} ${tried.source === 'given' ? '' : JSON.stringify(tried.options)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    try {
      cases.push({ ...tried, ...(await checkMade(subject, made)) });
    } catch (error) {
      return ending('unchecked', messageOf(error));
    }
    if (cases.some(({ passed }) => !passed)) return ending('failed');
  }
  return cases.length > 0 ? ending('passed') : ending('unchecked', `it could not be made. ${ADVICE}`);
}
