// The runtime alone knows whether plugins, options and sizes fit, so each run is begun once, and stopped at once.
import { DrsubError, isDrsubError, simulate, solve, type Issue, type Path } from 'drsub';
import { comparisonOf, partsOf, problemOf, proofOf, scenarioOf, type Parts, type Setup } from './calls.ts';
import { settingOf } from './schema.ts';

/** A method, and where its file wrote it. */
interface Placed extends Parts {
  readonly path: Path;
}

async function faultsOf(run: Promise<unknown>): Promise<readonly Issue[]> {
  try {
    await run;
    return [];
  } catch (error) {
    if (!isDrsubError(error)) throw error;
    // A run that fails is its trial's to report, and must not hold back the others.
    return error.badInput ? error.issues : [];
  }
}

/** Ends a run that is set up, before its first step or round: as the first progress report, or as the comparator. */
function halt(): never {
  throw new DrsubError({ code: 'plugin-failed', message: 'the dry run is over' });
}

/** The faults of a problem and its methods, each at its path in the suite. */
export async function dryRun(setup: Setup, methods: readonly Placed[]): Promise<Issue[]> {
  const online = settingOf(setup.problem) === 'online';
  const { options } = setup;
  const issues: Issue[] = [];
  for (const method of methods) {
    const run = online
      ? simulate({ ...scenarioOf(setup, method), comparator: { start: halt } }, options)
      : solve(problemOf(setup, method), { ...options, onProgress: halt });
    for (const issue of await faultsOf(run)) {
      const { path = [] } = issue;
      const own = path.length === 0 || Object.hasOwn(partsOf(method), path[0]);
      issues.push({ ...issue, path: [...(own ? method.path : ['problem']), ...path] });
    }
  }
  const proof = proofOf(setup);
  const reference = online
    ? simulate(comparisonOf(setup), options)
    : proof && solve(proof, { ...options, onProgress: halt });
  for (const issue of reference ? await faultsOf(reference) : []) {
    // Each is wired as the algorithm of a run of its own.
    const name = online ? 'comparator' : 'prover';
    const path = (issue.path ?? []).map((key, depth) => (depth === 0 && key === 'algorithm' ? name : key));
    issues.push({ ...issue, path: ['problem', ...path] });
  }
  return issues;
}
