import { DrsubError, isDrsubError, simulate, solve, type Plugins, type Result } from 'drsub';
import type { Job, MethodRun, Trial } from '../model.ts';
import { withInstances } from '../plugins/index.ts';
import type { Stars } from '../plugins/movies.ts';
import { comparisonOf, problemOf, scenarioOf, type Parts, type Setup } from './calls.ts';
import { digestFiles } from './digest.ts';
import { Hindsights } from './hindsights.ts';
import { settingOf, type SuiteProblem } from './schema.ts';
import { Stopwatch } from './stopwatch.ts';

export interface Payload {
  readonly problem: SuiteProblem;
  readonly methods: readonly (Parts & { readonly label: string })[];
  /** Of the first trial. */
  readonly seed: number;
  readonly stars?: Stars;
  /** The hash of each data file that the suite names, and the folder that their paths start from. */
  readonly files: Readonly<Record<string, string | null>>;
  readonly directory?: string;
  /** A hash of all that the comparator depends on, but the seed. */
  readonly instance: string;
}

type Measured = Pick<MethodRun, 'curve' | 'seconds'> & Pick<Result, 'calls'>;

/** A method that plans more steps than this has no real plan, and its curve ends where it does. */
const LONGEST_PLAN = 100_000;

/** Runs every method of a suite on the instance of one trial. */
export async function runTrial(job: Job, plugins: Plugins, hindsights = new Hindsights()): Promise<Trial> {
  const payload = job.payload as unknown as Payload;
  const { problem, directory } = payload;
  await checkFiles(payload);
  const options = { plugins: withInstances(plugins, payload.stars), directory };
  const setup = { problem, seed: payload.seed + job.trial, options };
  const hindsight =
    settingOf(problem) === 'online' ? await hindsightOf(setup, payload.instance, hindsights) : undefined;

  const methods: MethodRun[] = [];
  for (const method of payload.methods) {
    const { label } = method;
    const measuring = hindsight ? measureOnline(setup, method, hindsight) : measureOffline(setup, method);
    const { curve, seconds, calls } = await measuring.catch((error: unknown) => {
      if (!isDrsubError(error)) throw error;
      const issues = error.issues.map((issue) => ({ ...issue, message: `${issue.message}, in the run of ${label}` }));
      throw new DrsubError(issues, { cause: error });
    });
    const { observation: gradients, projection: projections, maximization: maximizations } = calls;
    methods.push({ label, curve, seconds, gradients, projections, maximizations });
  }
  return { version: 1, suite: job.suite, trial: job.trial, fingerprint: job.fingerprint, methods };
}

async function checkFiles({ files, directory }: Payload): Promise<void> {
  for (const [file, digest] of Object.entries(await digestFiles(Object.keys(files), directory))) {
    if (digest === files[file]) continue;
    const message = `${JSON.stringify(file)} is missing here, or has changed since the run began`;
    throw new DrsubError({ code: 'unreadable-file', message });
  }
}

function hindsightOf(setup: Setup, instance: string, hindsights: Hindsights): Promise<number[]> {
  return hindsights.get(`${instance} ${setup.seed}`, async () => {
    const { hindsight } = await simulate({ ...comparisonOf(setup), everyRound: true }, setup.options);
    return hindsight;
  });
}

async function measureOnline(setup: Setup, method: Parts, hindsight: number[]): Promise<Measured> {
  const stopwatch = new Stopwatch();
  const options = { ...setup.options, plugins: setup.options.plugins.map((plugin) => stopwatch.watch(plugin)) };
  const { averageRegret, calls } = await simulate({ ...scenarioOf(setup, method), hindsight }, options);
  return { curve: averageRegret, seconds: stopwatch.seconds, calls };
}

/** Scoring a step can cost more than taking it, so the curve comes from one run and the time from a second. */
async function measureOffline(setup: Setup, method: Parts): Promise<Measured> {
  const problem = problemOf(setup, method);
  const curve: number[] = [];
  let planned = 0;
  const { calls } = await solve(problem, {
    ...setup.options,
    onProgress({ iteration, iterations, value }) {
      if (iteration === 0 && iterations <= LONGEST_PLAN) planned = iterations;
      curve.push(value + 0);
    },
  });
  // A method that converges early stays where it is, and its curves have one length in all trials.
  while (curve.length <= planned) curve.push(curve[curve.length - 1]);

  const ends: number[] = [];
  const onProgress = (): void => void ends.push(performance.now());
  await solve(problem, { ...setup.options, onProgress, progressInterval: Number.MAX_VALUE });
  return { curve, seconds: (ends[ends.length - 1] - ends[0]) / 1000, calls };
}
